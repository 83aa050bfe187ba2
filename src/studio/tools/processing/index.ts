import type { NodeViewsByType } from "../nodeViews.ts";

export const processingViews: NodeViewsByType = {};
