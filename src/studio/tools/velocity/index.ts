import type { NodeViewsByType } from "../shared/nodeViews.ts";
import { DirectWavesDock } from "./DirectWavesDock.tsx";
import { DixDock } from "./DixDock.tsx";
import { FitDock } from "./FitDock.tsx";

export const velocityViews: NodeViewsByType = {
  "velocity-fit": { Dock: FitDock },
  "direct-waves": { Dock: DirectWavesDock },
  "dix-layers": { Dock: DixDock },
};
