import type { NodeViewsByType, ValueViewsByKind } from "../shared/nodeViews.ts";
import { ModelDock } from "./ModelDock.tsx";
import { FdtdDock, WaveFieldDock } from "./RunBar.tsx";
import { WaveFieldPlayer } from "./WaveFieldPlayer.tsx";
import "./modelling.css";

export const modellingViews: NodeViewsByType = {
  "ground-model": { Dock: ModelDock },
  "fdtd-model": { Dock: FdtdDock },
  "wave-field": { Dock: WaveFieldDock },
};

export const modellingValueViews: ValueViewsByKind = { wavefield: { Panel: WaveFieldPlayer } };
