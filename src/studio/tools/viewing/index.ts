import type { NodeViewsByType } from "../nodeViews.ts";
import { CompareDock } from "./CompareDock.tsx";

export const viewingViews: NodeViewsByType = { compare: { Dock: CompareDock } };
