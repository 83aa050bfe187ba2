import type { NodeViewsByType, ValueViewsByKind } from "../nodeViews.ts";

export const waveFieldsViews: NodeViewsByType = {};

export const waveFieldsValueViews: ValueViewsByKind = {};
