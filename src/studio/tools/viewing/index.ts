import type { NodeViewsByType } from "../nodeViews.ts";

export const viewingViews: NodeViewsByType = {};
