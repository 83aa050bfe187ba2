import type { NodeViewsByType, ValueViewsByKind } from "../shared/nodeViews.ts";
import { ContourDock } from "./ContourDock.tsx";
import { ProfileDock } from "./ProfileDock.tsx";
import { SoilPicture } from "./SoilPicture.tsx";
import "./soil.css";

export const soilViews: NodeViewsByType = {
  "soil-contours": { Dock: ContourDock },
  "invert-soil": { Dock: ProfileDock },
};

export const soilValueViews: ValueViewsByKind = { "soil-library": SoilPicture, "soil-model": SoilPicture };
