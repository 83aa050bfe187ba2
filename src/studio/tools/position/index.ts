import type { NodeViewsByType } from "../nodeViews.ts";

export const positionViews: NodeViewsByType = {};
