import type { NodeViewsByType } from "../nodeViews.ts";

export const imagingViews: NodeViewsByType = {};
