import type { NodeViewsByType, ValueViewsByKind } from "../nodeViews.ts";

export const soilViews: NodeViewsByType = {};

export const soilValueViews: ValueViewsByKind = {};
