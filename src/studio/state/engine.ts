// Keeps what is on screen up to date with the pipeline. Views say what they want, and only that is computed.

import { useEffect } from "react";
import { create } from "zustand";
import type { Value } from "../../data/value.ts";
import { nodesIn } from "../../graph/groups.ts";
import { previewValue } from "../../graph/kinds/index.ts";
import { definitionOf, type Pipeline, type PipelineNode, slotsOf } from "../../graph/pipeline.ts";
import { catalogue } from "../../nodes/index.ts";
import type { Evaluation } from "../../runtime/evaluation.ts";
import { Cancelled } from "../../runtime/job.ts";
import { NodeFailure } from "../../runtime/nodeRun.ts";
import { groupStatus, IDLE_STATUS, type NodeStatus } from "../../runtime/status.ts";
import { useDocument } from "./document.ts";
import { notifyError } from "./notices.ts";
import { runtime } from "./runtime.ts";
import { useSession } from "./session.ts";

/** During a drag, a run younger than this may finish. Cancelling on every move would never show a picture. */
const PATIENCE_MS = 250;
const DRAWING_MS = 50;

/** Marks a reference as wanted for a thumbnail. No id begins with it. */
const SMALL = "~";
/** Thumbnails are handed out a few to a frame, since all that change in one frame are drawn in one task. */
const THUMBNAILS_PER_FRAME = 2;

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
let current:
  | {
      evaluation: Evaluation;
      started: number;
      pending: number;
      asked: Set<string>;
      holdsThumbnails?: boolean;
    }
  | undefined;
let outdated: number | undefined;
let publishing = 0;

const thumbnailsDue = new Map<string, Shown>();

/** Made-up data that meets a recording gives a result that looks real. */
function standInWarnings(pipeline: Pipeline, node: PipelineNode): string[] {
  const source = node.bypass ? undefined : definitionOf(node, catalogue)?.source;
  const { bindings } = useDocument.getState();
  if (!source || !slotsOf(pipeline, catalogue).some((slot) => bindings.get(slot)?.length)) return [];
  return [
    `The slot "${node.params[source.slotParam] as string}" has no file, so what is wired into this node is used with your data. To use your own, drop a file on the node.`,
  ];
}

function statusesNow(): Map<string, NodeStatus> {
  const before = useEngine.getState().statuses;
  const { member } = useSession.getState();
  const { pipeline } = useDocument.getState();
  const statuses = new Map<string, NodeStatus>();
  const set = (id: string, status: NodeStatus): void => {
    const old = before.get(id);
    const same = old && old.failure === status.failure && JSON.stringify(old) === JSON.stringify(status);
    statuses.set(id, same ? old : status);
  };
  for (const node of pipeline.nodes) {
    const { id } = node;
    const [old, found] = [before.get(id), current?.evaluation.status(id, member) ?? IDLE_STATUS];
    const status = found.state === "passed" ? { ...found, warnings: standInWarnings(pipeline, node) } : found;
    // Keeping the last findings while it reruns stops the inspector from jumping under the pointer.
    const reruns = old && (status.state === "waiting" || status.state === "running");
    set(id, reruns ? { ...old, state: status.state, progress: status.progress } : status);
  }
  // Grouping starts no evaluation, so the current one may not know of a group.
  for (const group of pipeline.groups ?? []) {
    const inside = nodesIn(pipeline, [group.id]).map(
      ({ id }) => [id, statuses.get(id) ?? IDLE_STATUS] as const,
    );
    set(group.id, groupStatus(group, new Map(inside)));
  }
  return statuses;
}

function publishNow(): void {
  publishing = 0;
  const due = [...thumbnailsDue].slice(0, THUMBNAILS_PER_FRAME);
  for (const [key] of due) thumbnailsDue.delete(key);
  useEngine.setState(({ shown }) => ({
    shown: due.length > 0 ? new Map([...shown, ...due]) : shown,
    statuses: statusesNow(),
    busy:
      outdated !== undefined ||
      (current?.pending ?? 1) > 0 ||
      current?.holdsThumbnails === true ||
      thumbnailsDue.size > 0,
  }));
  if (thumbnailsDue.size > 0) publish();
}

/** Once a frame, but after it: rendering the cards and drawing the pictures are then two short tasks. */
function publish(): void {
  publishing ||= requestAnimationFrame(() => setTimeout(publishNow));
}

async function fetchShown(key: string): Promise<void> {
  const run = current;
  if (!run || run.asked.has(key)) return;
  run.asked.add(key);
  run.pending++;
  if (!useEngine.getState().busy) useEngine.setState({ busy: true });
  const small = key.startsWith(SMALL);
  const reference = small ? key.slice(SMALL.length) : key;
  let result: Omit<Shown, "stale"> = { members: [] };
  try {
    result = { members: await run.evaluation.members(reference) };
    const value = await run.evaluation.member(reference, useSession.getState().member);
    result = { ...result, value: small ? previewValue(value) : value };
  } catch (error) {
    if (error instanceof NodeFailure) result = { ...result, failure: error };
    else if (!(error instanceof Cancelled)) notifyError(error);
  }
  run.pending--;
  if (run !== current) return;
  if (wanted.has(key)) {
    const fresh = { ...result, stale: outdated !== undefined };
    const isNews = fresh.value !== useEngine.getState().shown.get(key)?.value;
    if (small && isNews) thumbnailsDue.set(key, fresh);
    else {
      thumbnailsDue.delete(key);
      useEngine.setState(({ shown }) => ({ shown: new Map(shown).set(key, fresh) }));
    }
  }
  publish();
  if (outdated !== undefined && run.pending === 0) restart();
}

/** The viewers get a head start, so that later steps do not take the processor while those are being drawn. */
async function fetchAll(run: NonNullable<typeof current>): Promise<void> {
  const pause = (ms: number): Promise<void> => new Promise((resume) => setTimeout(resume, ms));
  const large = [...wanted.keys()].filter((key) => !key.startsWith(SMALL)).map(fetchShown);
  run.holdsThumbnails = true;
  if (large.length > 0)
    await Promise.race([Promise.all(large).then(() => pause(DRAWING_MS)), pause(PATIENCE_MS)]);
  run.holdsThumbnails = false;
  if (run !== current) return;
  for (const key of wanted.keys()) void fetchShown(key);
  publish();
}

function restart(): void {
  clearTimeout(outdated);
  outdated = undefined;
  current?.evaluation.cancel();
  const { pipeline, bindings } = useDocument.getState();
  const evaluation = runtime.evaluate(pipeline, bindings, publish);
  current = { evaluation, started: performance.now(), pending: 0, asked: new Set() };
  void fetchAll(current);
  publish();
}

function invalidate(): void {
  for (const [key, each] of thumbnailsDue) thumbnailsDue.set(key, { ...each, stale: true });
  useEngine.setState(({ shown }) => ({
    busy: true,
    shown: new Map([...shown].map(([key, each]) => [key, { ...each, stale: true }])),
  }));
  const patience = current && current.pending > 0 ? current.started + PATIENCE_MS - performance.now() : 0;
  if (patience <= 0 || useDocument.getState().gesture === null) restart();
  else outdated ??= window.setTimeout(restart, patience);
}

/** Everything that a node's result depends on: not its position, its title or how it is shown. */
function substanceOf(node: PipelineNode): string {
  const specs = definitionOf(node, catalogue)?.params;
  const params = Object.entries(node.params).filter(([name]) => !specs?.[name]?.view);
  return JSON.stringify([node.id, node.type, node.version, node.inputs, node.bypass, params]);
}

function differs({ nodes }: Pipeline, { nodes: old }: Pipeline): boolean {
  return (
    nodes.length !== old.length ||
    nodes.some((node, index) => node !== old[index] && substanceOf(node) !== substanceOf(old[index]))
  );
}

export function startEngine(): void {
  useDocument.subscribe(({ pipeline, bindings }, before) => {
    if (pipeline === before.pipeline && bindings === before.bindings) return;
    if (bindings !== before.bindings || differs(pipeline, before.pipeline)) invalidate();
    else if (pipeline.groups !== before.pipeline.groups) publish();
  });
  useSession.subscribe((now, before) => {
    if (now.member !== before.member) invalidate();
  });
  restart();
}

function release(key: string): void {
  const count = (wanted.get(key) ?? 1) - 1;
  if (count > 0) return void wanted.set(key, count);
  wanted.delete(key);
  current?.asked.delete(key);
  thumbnailsDue.delete(key);
  useEngine.setState(({ shown }) => {
    const rest = new Map(shown);
    rest.delete(key);
    return { shown: rest };
  });
}

/** Keeps the value at a reference in `shown`, until the function that it returns is called. */
export function want(key: string): () => void {
  wanted.set(key, (wanted.get(key) ?? 0) + 1);
  void fetchShown(key);
  return () => release(key);
}

/** The value at a reference, computed for as long as the component asks for it. */
export function useShown(reference: string | undefined): Shown {
  useEffect(() => (reference ? want(reference) : undefined), [reference]);
  return useEngine(({ shown }) => (reference && shown.get(reference)) || NOTHING);
}

/** As `useShown`, for a thumbnail: of a very long line it holds only some traces. */
export function usePreview(reference: string | undefined): Shown {
  return useShown(reference && SMALL + reference);
}

export function useStatus(id: string): NodeStatus {
  return useEngine(({ statuses }) => statuses.get(id) ?? IDLE_STATUS);
}
