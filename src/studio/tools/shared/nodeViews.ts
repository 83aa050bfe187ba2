import type { ComponentType, ReactNode } from "react";
import type { Value, ValueKind, ValueOf } from "../../../data/value.ts";
import type { PipelineNode } from "../../../graph/pipeline.ts";

/** What is a node type's own. Its values are shown by their kinds. */
interface NodeViews {
  /** In the dock. It usually wraps `Pane`, with a tool or with panels beside it. */
  readonly Dock?: ComponentType<{ node: PipelineNode }>;
  /** The output that its card shows, if not the first. */
  readonly thumbnail?: string;
}

/** By node type. */
export type NodeViewsByType = Readonly<Record<string, NodeViews | undefined>>;

export interface ValueProps<Of extends Value = Value> {
  value: Of;
  /** The node on show, and the value's "node.port", where it is a result of the user's pipeline. */
  node?: PipelineNode;
  reference?: string;
  /** For the head of a panel, and what goes under that head. */
  heading?: ReactNode;
  children?: ReactNode;
}

/** For the kinds that have controls of their own, in place of the plain view in their entry. */
export type ValueViewsByKind = {
  readonly [Kind in ValueKind]?: Partial<
    Record<"Panel" | "Thumbnail", ComponentType<ValueProps<ValueOf<Kind>>>>
  >;
};
