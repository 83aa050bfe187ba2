import type { NodeViewsByType } from "../nodeViews.ts";
import { CompareDock } from "./CompareDock.tsx";

export const outputViews: NodeViewsByType = { compare: { Dock: CompareDock } };
