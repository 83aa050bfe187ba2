import { MapDock, MapThumbnail } from "../geometry/MapDock.tsx";
import { later } from "../shared/later.tsx";
import type { NodeViewsByType, ValueViewsByKind } from "../shared/nodeViews.ts";

const load = (): Promise<typeof import("./views.ts")> => import("./views.ts");
const volume = { Dock: later(async () => (await load()).VolumeDock) };
const map = { Dock: MapDock, Thumbnail: MapThumbnail };

export const volumeViews: NodeViewsByType = {
  "survey-layout": map,
  "drop-traces": { Dock: later(async () => (await load()).DroppedDock) },
  volume,
  "migrate-volume": volume,
  slices: volume,
  destripe: volume,
  "smooth-volume": volume,
  "export-slices": volume,
  "export-volume": volume,
  "crop-volume": { Dock: later(async () => (await load()).CropDock) },
  "cut-section": { Dock: later(async () => (await load()).CutDock) },
  "plan-viewer": {
    Dock: later(async () => (await load()).PlanDock),
    Thumbnail: later(async () => (await load()).PlanThumbnail),
  },
};

export const volumeValueViews: ValueViewsByKind = {
  volume: later(async () => (await load()).VolumeBody),
  features: later(async () => (await load()).FeaturesBody),
};
