import type { NodeViewsByType } from "../nodeViews.ts";

export const modellingViews: NodeViewsByType = {};
