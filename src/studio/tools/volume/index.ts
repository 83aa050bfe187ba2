import { MapDock } from "../geometry/MapDock.tsx";
import { later } from "../shared/later.tsx";
import type { NodeViewsByType, ValueViewsByKind } from "../shared/nodeViews.ts";

const load = (): Promise<typeof import("./views.ts")> => import("./views.ts");

export const volumeViews: NodeViewsByType = {
  "survey-layout": { Dock: MapDock, thumbnail: "tracks" },
  "drop-traces": { Dock: later(async () => (await load()).DroppedDock) },
  "crop-volume": { Dock: later(async () => (await load()).CropDock) },
  "cut-section": { Dock: later(async () => (await load()).CutDock) },
  "plan-viewer": { Dock: later(async () => (await load()).PlanDock) },
};

export const volumeValueViews: ValueViewsByKind = {
  volume: {
    Panel: later(async () => (await load()).VolumePanel),
    Thumbnail: later(async () => (await load()).SmallPlan),
  },
  features: { Panel: later(async () => (await load()).FeaturesPanel) },
};
