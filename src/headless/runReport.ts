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
