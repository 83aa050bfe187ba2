import type { NodeViewsByType } from "../shared/nodeViews.ts";
import { PicksDock } from "./PicksDock.tsx";

export const interpretationViews: NodeViewsByType = { picks: { Dock: PicksDock } };
