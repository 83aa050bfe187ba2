import type { NodeViewsByType, ValueViewsByKind } from "../shared/nodeViews.ts";
import { ModelDock, ModelValue } from "./ModelDock.tsx";
import { FdtdDock } from "./RunBar.tsx";
import { WaveFieldDock, WaveFieldThumbnail } from "./WaveFieldDock.tsx";
import "./modelling.css";

export const modellingViews: NodeViewsByType = {
  "ground-model": { Dock: ModelDock },
  "fdtd-model": { Dock: FdtdDock },
  "wave-field": { Dock: WaveFieldDock, Thumbnail: WaveFieldThumbnail },
};

export const modellingValueViews: ValueViewsByKind = { model: ModelValue };
