import type { NodeViewsByType } from "../nodeViews.ts";
import { DirectWavesDock } from "./DirectWavesDock.tsx";
import { DixDock } from "./DixDock.tsx";
import { FitDock } from "./FitDock.tsx";
import { PicksDock } from "./PicksDock.tsx";

export const interpretationViews: NodeViewsByType = {
  "velocity-fit": { Dock: FitDock },
  "direct-waves": { Dock: DirectWavesDock },
  "dix-layers": { Dock: DixDock },
  picks: { Dock: PicksDock },
};
