import type { NodeViewsByType, ValueViewsByKind } from "../nodeViews.ts";

export const planViews: NodeViewsByType = {};

export const planValueViews: ValueViewsByKind = {};
