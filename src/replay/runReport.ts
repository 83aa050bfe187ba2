import { countOf } from "../data/units.ts";
import type { ParamValues } from "../graph/params.ts";
import type { PipelineNode } from "../graph/pipeline.ts";
import type { Evaluation } from "../runtime/evaluation.ts";
import type { NodeState } from "../runtime/status.ts";

export interface NodeEntry {
  readonly id: string;
  readonly type: string;
  readonly state: NodeState;
  /** Wall time in this run: 0 if cached. */
  readonly ms: number;
  readonly cached: boolean;
  /** With the values that `"auto"` took; for a survey, on its first member. */
  readonly params: ParamValues;
  readonly notes: Readonly<Record<string, string>>;
  readonly members?: readonly { readonly member: string; readonly derived: ParamValues }[];
}

export interface RunEntry {
  readonly inputs: readonly {
    readonly slot: string;
    readonly path: string;
    readonly sha256: string | null;
  }[];
  readonly status: "ok" | "failed";
  readonly errors: readonly string[];
  readonly warnings: readonly string[];
  /** Paths are relative to the output folder. */
  readonly outputs: readonly { readonly node: string; readonly path: string; readonly sha256: string }[];
  readonly nodes: readonly NodeEntry[];
  /** Where its outputs go, below the output folder; "" for a lone run. */
  readonly folder?: string;
  /** A hash of all that decides its outputs, by which a resume knows it. */
  readonly key?: string;
  /** It was finished earlier, and has not been run again. */
  readonly resumed?: boolean;
}

/** The content of run.json. */
export interface ReplayReport {
  /** Of Groundwire. */
  readonly version: string;
  /** As it ran, so it can be saved and replayed. */
  readonly pipeline: object;
  readonly plugins?: readonly { readonly name: string; readonly sha256: string }[];
  /** In the report of a shard: the same in every shard of one batch. */
  readonly batch?: string;
  readonly runs: readonly RunEntry[];
}

/** What a replay leaves in its output folder. */
export const REPORT_NAME = "run.json";
export const HTML_REPORT_NAME = "report.html";

export function reportJson(report: ReplayReport): string {
  return `${JSON.stringify(report, null, 2)}\n`;
}

export function failedRun(inputs: RunEntry["inputs"], errors: readonly string[]): RunEntry {
  return { inputs, status: "failed", errors, warnings: [], outputs: [], nodes: [] };
}

export function nodeEntry({ id, type, params }: PipelineNode, evaluation: Evaluation): NodeEntry {
  const { state, ms, cached, derived, notes } = evaluation.status(id);
  const members = evaluation.derivedByMember(id);
  return {
    id,
    type,
    state,
    ms: cached ? 0 : Math.round(ms * 100) / 100,
    cached: cached && state !== "passed",
    params: { ...params, ...derived },
    notes,
    members: members.length > 1 ? members : undefined,
  };
}

/** "5 runs: 4 ok, 1 failed". */
export function summaryOf(runs: readonly RunEntry[]): string {
  const count = (test: (run: RunEntry) => unknown): number => runs.filter(test).length;
  const counts = {
    ok: count(({ status, resumed }) => status === "ok" && !resumed),
    "up to date": count(({ resumed }) => resumed),
    failed: count(({ status }) => status === "failed"),
    "with warnings": count(({ warnings }) => warnings.length),
  };
  const parts = Object.entries(counts).flatMap(([label, each]) => (each > 0 ? `${each} ${label}` : []));
  return `${countOf(runs.length, "run")}: ${parts.join(", ") || "none done"}`;
}
