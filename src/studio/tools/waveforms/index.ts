import type { NodeViewsByType } from "../shared/nodeViews.ts";
import { OverlayDock } from "./OverlayDock.tsx";
import { RankingDock } from "./RankingDock.tsx";

export const waveformsViews: NodeViewsByType = {
  "waveform-viewer": { Dock: OverlayDock },
  "compare-waveforms": { Dock: RankingDock, thumbnail: "overlay" },
};
