import type { NodeViewsByType, ValueViewsByKind } from "../nodeViews.ts";
import { OverlayDock } from "./OverlayDock.tsx";

export const waveformsViews: NodeViewsByType = { "waveform-viewer": { Dock: OverlayDock } };

export const waveformsValueViews: ValueViewsByKind = {};
