import type { NodeViewsByType } from "../shared/nodeViews.ts";
import { GainDock } from "./GainDock.tsx";

export const amplitudeViews: NodeViewsByType = { gain: { Dock: GainDock } };
