import "./plan.css";

export { CropDock, CutDock } from "./DrawingDocks.tsx";
export { DroppedDock } from "./DroppedDock.tsx";
export { FeaturesBody } from "./FeatureList.tsx";
export { PlanDock } from "./PlanDock.tsx";
export { PlanThumbnail, VolumeBody, VolumeDock } from "./VolumeDock.tsx";
