import type { NodeViewsByType } from "../nodeViews.ts";
import { ModelDock, ModelThumbnail } from "./ModelDock.tsx";
import { FdtdDock } from "./RunBar.tsx";
import { WaveFieldDock, WaveFieldThumbnail } from "./WaveFieldDock.tsx";
import "./modelling.css";

export const modellingViews: NodeViewsByType = {
  "ground-model": { Dock: ModelDock, Thumbnail: ModelThumbnail },
  "fdtd-model": { Dock: FdtdDock },
  "wave-field": { Dock: WaveFieldDock, Thumbnail: WaveFieldThumbnail },
};
