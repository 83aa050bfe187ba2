import type { Owner } from "../data/marks.ts";
import type { ParamValues } from "../graph/params.ts";
import { type Group, splitReference } from "../graph/pipeline.ts";
import type { Strays } from "./lineRows.ts";
import { NodeFailure, type NodeRun } from "./nodeRun.ts";
import { memberNames } from "./strands.ts";

/** `idle` was not asked for, `passed` handed its input on, and `blocked` waits on a node that failed. */
export type NodeState = "idle" | "waiting" | "running" | "done" | "passed" | "failed" | "blocked";

export interface NodeStatus {
  readonly state: NodeState;
  readonly progress: number;
  /** Wall time of the node's own work, whenever that was done. */
  readonly ms: number;
  /** Nothing had to be computed for this evaluation. */
  readonly cached: boolean;
  readonly warnings: readonly string[];
  /** This node's own failures. With a survey, the other members go on. */
  readonly errors: readonly string[];
  /** Why the chosen member has no result, here or upstream. */
  readonly failure?: NodeFailure;
  readonly derived: ParamValues;
  readonly notes: Readonly<Record<string, string>>;
  /** For a node with marks: the lines that it runs on. */
  readonly lines?: readonly Owner[];
}

export const IDLE_STATUS: NodeStatus = {
  state: "idle",
  progress: 0,
  ms: 0,
  cached: false,
  warnings: [],
  errors: [],
  derived: {},
  notes: {},
};

/** Each message once, with the members that it is about unless it names them or holds for all. */
function byMember(runs: readonly NodeRun[], messagesOf: (run: NodeRun) => readonly string[]): string[] {
  const names = memberNames(runs.map(({ label }) => label));
  const subjects = new Map<string, string[]>();
  runs.forEach((run, index) => {
    for (const message of messagesOf(run))
      subjects.set(message, [...(subjects.get(message) ?? []), names[index]]);
  });
  return Array.from(subjects, ([message, members]) => {
    if (members.length === runs.length || members.every((name) => message.includes(name))) return message;
    const more = members.length > 3 ? ` and ${members.length - 3} more` : "";
    return `${members.slice(0, 3).join(", ")}${more}: ${message}`;
  });
}

export function statusOf(
  id: string,
  known: { runs: readonly NodeRun[]; strays?(): Strays } | NodeFailure | undefined,
  member: number,
): NodeStatus {
  if (!known) return IDLE_STATUS;
  if (known instanceof NodeFailure) {
    const own = known.node === id;
    return {
      ...IDLE_STATUS,
      state: own ? "failed" : "blocked",
      failure: known,
      errors: own ? [known.message] : [],
    };
  }
  const { runs } = known;
  if (runs.length === 0) return { ...IDLE_STATUS, state: "passed", cached: true };
  const chosen = runs[Math.min(member, runs.length - 1)];
  const { failure, record } = chosen;
  const strays = known.strays?.();
  const stateOf = (): NodeState => {
    if (runs.some(({ progress }) => progress !== null)) return "running";
    if (runs.some(({ wanted }) => wanted)) return "waiting";
    if (failure) return failure.node === id ? "failed" : "blocked";
    return record ? "done" : "idle";
  };
  return {
    state: stateOf(),
    progress:
      runs.reduce((sum, run) => sum + (run.progress ?? Number(run.record !== undefined)), 0) / runs.length,
    ms: runs.reduce((sum, run) => sum + (run.record?.ms ?? 0), 0),
    cached: runs.some((run) => run.record) && !runs.some(({ ran }) => ran),
    warnings: [...(strays?.warnings ?? []), ...byMember(runs, (run) => run.record?.report?.warnings ?? [])],
    errors: byMember(runs, (run) => (run.failure?.node === id ? [run.failure.message] : [])),
    failure,
    derived: record?.report?.derived ?? {},
    notes: { ...record?.report?.notes, ...strays?.notes },
    ...(strays && { lines: strays.lines }),
  };
}

const BY_URGENCY: readonly NodeState[] = ["running", "waiting", "failed", "blocked", "done", "passed"];

/** What a group has to say, from the statuses of the nodes in it. */
export function groupStatus({ exposed }: Group, inside: ReadonlyMap<string, NodeStatus>): NodeStatus {
  const asked = [...inside.values()].filter(({ state }) => state !== "idle");
  const named = (kind: "warnings" | "errors"): string[] =>
    [...inside].flatMap(([id, status]) => status[kind].map((message) => `${id}: ${message}`));
  const derived = Object.entries(exposed).flatMap(([name, reference]) => {
    const [id, param] = splitReference(reference);
    const value = inside.get(id)?.derived[param];
    return value === undefined ? [] : [[name, value] as const];
  });
  return {
    state: BY_URGENCY.find((state) => asked.some((status) => status.state === state)) ?? "idle",
    progress: asked.reduce((sum, { progress }) => sum + progress / asked.length, 0),
    ms: asked.reduce((sum, { ms }) => sum + ms, 0),
    cached: asked.length > 0 && asked.every(({ cached }) => cached),
    warnings: named("warnings"),
    errors: named("errors"),
    failure: asked.find(({ failure }) => failure)?.failure,
    derived: Object.fromEntries(derived),
    notes: {},
  };
}
