import type { NodeViewsByType } from "../shared/nodeViews.ts";
import { MediumDock, MediumThumbnail } from "./MediumViews.tsx";
import { ScanDock, ScanThumbnail } from "./ScanViews.tsx";

export const imagingViews: NodeViewsByType = {
  medium: { Dock: MediumDock, Thumbnail: MediumThumbnail },
  "velocity-scan": { Dock: ScanDock, Thumbnail: ScanThumbnail },
};
