import type { NodeViewsByType } from "../nodeViews.ts";
import { GainDock } from "./GainDock.tsx";

export const amplitudeViews: NodeViewsByType = { gain: { Dock: GainDock } };
