import type { NodeViewsByType, ValueViewsByKind } from "../nodeViews.ts";

export const waveformsViews: NodeViewsByType = {};

export const waveformsValueViews: ValueViewsByKind = {};
