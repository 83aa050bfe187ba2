import "./plan.css";

export { CropDock, CutDock } from "./DrawingDocks.tsx";
export { DroppedDock } from "./DroppedDock.tsx";

export { PlanDock } from "./PlanDock.tsx";
export { FeaturesPanel, SmallPlan, VolumePanel } from "./VolumeDock.tsx";
