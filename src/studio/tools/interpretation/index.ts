import type { NodeViewsByType } from "../nodeViews.ts";

export const interpretationViews: NodeViewsByType = {};
