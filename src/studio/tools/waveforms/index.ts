import type { NodeViewsByType } from "../shared/nodeViews.ts";
import { OverlayDock } from "./OverlayDock.tsx";
import { RankingDock, RankingThumbnail } from "./RankingViews.tsx";

export const waveformsViews: NodeViewsByType = {
  "waveform-viewer": { Dock: OverlayDock },
  "compare-waveforms": { Dock: RankingDock, Thumbnail: RankingThumbnail },
};
