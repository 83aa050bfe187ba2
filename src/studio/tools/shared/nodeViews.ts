import type { ComponentType } from "react";
import type { ValueKind, ValueOf } from "../../../data/value.ts";
import type { PipelineNode } from "../../../graph/pipeline.ts";

/** What a node type shows in place of the usual views of its first output. */
export interface NodeViews {
  /** In the dock. It usually wraps `Pane`, with a tool or with panels beside it. */
  readonly Dock?: ComponentType<{ node: PipelineNode }>;
  readonly Thumbnail?: ComponentType<{ node: PipelineNode }>;
}

/** By node type. */
export type NodeViewsByType = Readonly<Record<string, NodeViews | undefined>>;

/** How a kind of value is shown, whichever node made it: large in the dock, or `small` on a card. */
export type ValueViewsByKind = {
  readonly [Kind in ValueKind]?: ComponentType<{ value: ValueOf<Kind>; small?: boolean }>;
};
