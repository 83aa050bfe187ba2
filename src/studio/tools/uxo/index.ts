import type { NodeViewsByType, ValueViewsByKind } from "../nodeViews.ts";

export const uxoViews: NodeViewsByType = {};

export const uxoValueViews: ValueViewsByKind = {};
