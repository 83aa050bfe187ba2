// Keeps what is on screen up to date with the pipeline. Views say what they want, and only that is computed.
import { useEffect } from "react";
import { create } from "zustand";
import type { Value } from "../../data/value.ts";
import { definitionOf, type Pipeline } from "../../graph/pipeline.ts";
import { catalogue } from "../../nodes/index.ts";
import type { Evaluation } from "../../runtime/evaluation.ts";
import { Cancelled } from "../../runtime/job.ts";
import { NodeFailure } from "../../runtime/nodeRun.ts";
import { IDLE_STATUS, type NodeStatus } from "../../runtime/status.ts";
import { useDocument } from "./document.ts";
import { notifyError } from "./notices.ts";
import { runtime } from "./runtime.ts";
import { useSession } from "./session.ts";

/** During a drag, a run younger than this may finish. Cancelling on every move would never show a picture. */
const PATIENCE_MS = 250;

export interface Shown {
  readonly value?: Value;
  readonly failure?: NodeFailure;
  readonly members: readonly string[];
  /** The value is from before the last edit. */
  readonly stale: boolean;
}

const NOTHING: Shown = { members: [], stale: true };

interface EngineState {
  /** By "node" or "node.port". */
  readonly shown: ReadonlyMap<string, Shown>;
  readonly statuses: ReadonlyMap<string, NodeStatus>;
  readonly busy: boolean;
}

export const useEngine = create<EngineState>(() => ({ shown: new Map(), statuses: new Map(), busy: true }));

const wanted = new Map<string, number>();
let current: { evaluation: Evaluation; started: number; pending: number; asked: Set<string> } | undefined;
let outdated: number | undefined;
let publishing = 0;

function publishStatuses(): void {
  publishing ||= requestAnimationFrame(() => {
    publishing = 0;
    const before = useEngine.getState().statuses;
    const { member } = useSession.getState();
    const statuses = useDocument.getState().pipeline.nodes.map(({ id }) => {
      const old = before.get(id);
      let status = current?.evaluation.status(id, member) ?? IDLE_STATUS;
      // Keeping the last findings while it reruns stops the inspector from jumping under the pointer.
      if (old && (status.state === "waiting" || status.state === "running"))
        status = { ...old, state: status.state, progress: status.progress };
      return [
        id,
        old && JSON.stringify(old) === JSON.stringify(status) && !status.failure ? old : status,
      ] as const;
    });
    useEngine.setState({
      statuses: new Map(statuses),
      busy: outdated !== undefined || (current?.pending ?? 0) > 0,
    });
  });
}

async function fetchShown(reference: string): Promise<void> {
  const run = current;
  if (!run || run.asked.has(reference)) return;
  run.asked.add(reference);
  run.pending++;
  useEngine.setState({ busy: true });
  let result: Omit<Shown, "stale"> = { members: [] };
  try {
    result = { members: await run.evaluation.members(reference) };
    result = { ...result, value: await run.evaluation.member(reference, useSession.getState().member) };
  } catch (error) {
    if (error instanceof NodeFailure) result = { ...result, failure: error };
    else if (!(error instanceof Cancelled)) notifyError(error);
  }
  run.pending--;
  if (run !== current) return;
  if (wanted.has(reference)) {
    useEngine.setState(({ shown }) => ({
      shown: new Map([...shown, [reference, { ...result, stale: outdated !== undefined }]]),
    }));
  }
  publishStatuses();
  if (outdated !== undefined && run.pending === 0) restart();
}

function restart(): void {
  clearTimeout(outdated);
  outdated = undefined;
  current?.evaluation.cancel();
  const evaluation = runtime.evaluate(
    useDocument.getState().pipeline,
    useSession.getState().bindings,
    publishStatuses,
  );
  current = { evaluation, started: performance.now(), pending: 0, asked: new Set() };
  for (const reference of wanted.keys()) void fetchShown(reference);
  publishStatuses();
}

function invalidate(): void {
  useEngine.setState(({ shown }) => ({
    busy: true,
    shown: new Map([...shown].map(([key, each]) => [key, { ...each, stale: true }])),
  }));
  const patience = current && current.pending > 0 ? current.started + PATIENCE_MS - performance.now() : 0;
  if (patience <= 0 || useDocument.getState().gesture === null) restart();
  else outdated ??= window.setTimeout(restart, patience);
}

/** Everything that results depend on: not positions, titles or how things are shown. */
function substanceOf({ nodes }: Pipeline): string {
  return JSON.stringify(
    nodes.map((node) => {
      const params = definitionOf(node, catalogue)?.params;
      return [
        node.id,
        node.type,
        node.inputs,
        node.bypass,
        Object.entries(node.params).filter(([name]) => !params?.[name].view),
      ];
    }),
  );
}

export function startEngine(): void {
  useDocument.subscribe((now, before) => {
    if (now.pipeline !== before.pipeline && substanceOf(now.pipeline) !== substanceOf(before.pipeline))
      invalidate();
  });
  useSession.subscribe((now, before) => {
    if (now.bindings !== before.bindings || now.member !== before.member) invalidate();
  });
  restart();
}

function release(reference: string): void {
  const count = (wanted.get(reference) ?? 1) - 1;
  if (count > 0) return void wanted.set(reference, count);
  wanted.delete(reference);
  current?.asked.delete(reference);
  useEngine.setState(({ shown }) => ({ shown: new Map([...shown].filter(([key]) => key !== reference)) }));
}

/** The value at a reference, computed for as long as the component asks for it. */
export function useShown(reference: string | undefined): Shown {
  useEffect(() => {
    if (!reference) return undefined;
    wanted.set(reference, (wanted.get(reference) ?? 0) + 1);
    void fetchShown(reference);
    return () => release(reference);
  }, [reference]);
  return useEngine(({ shown }) => (reference && shown.get(reference)) || NOTHING);
}

export function useStatus(id: string): NodeStatus {
  return useEngine(({ statuses }) => statuses.get(id) ?? IDLE_STATUS);
}
