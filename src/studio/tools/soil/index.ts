import type { NodeViewsByType } from "../shared/nodeViews.ts";
import { ContourDock } from "./ContourDock.tsx";
import { ProfileDock } from "./ProfileDock.tsx";

export const soilViews: NodeViewsByType = {
  "soil-contours": { Dock: ContourDock },
  "invert-soil": { Dock: ProfileDock },
};
