import type { NodeViewsByType } from "../shared/nodeViews.ts";
import { CompareDock } from "./CompareDock.tsx";

export const outputViews: NodeViewsByType = { compare: { Dock: CompareDock } };
