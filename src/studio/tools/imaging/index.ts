import type { NodeViewsByType } from "../shared/nodeViews.ts";
import { ScanDock } from "./ScanViews.tsx";

export const imagingViews: NodeViewsByType = {
  "velocity-scan": { Dock: ScanDock, thumbnail: "table" },
};
