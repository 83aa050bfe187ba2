import type { NodeDefinition } from "../../graph/node.ts";
import { destagger } from "./destagger.ts";
import { dropTraces } from "./dropTraces.ts";
import { elevationFile } from "./elevationFile.ts";
import { elevations } from "./elevations.ts";
import { exportTracks } from "./exportTracks.ts";
import { grid } from "./grid.ts";
import { mapViewer } from "./mapViewer.ts";
import { positionShift } from "./positionShift.ts";
import { project } from "./project.ts";
import { reverseLine } from "./reverseLine.ts";
import { surveyLayout } from "./surveyLayout.ts";

export const geometryNodes = [
  grid,
  project,
  positionShift,
  reverseLine,
  elevations,
  elevationFile,
  surveyLayout,
  destagger,
  dropTraces,
  mapViewer,
  exportTracks,
] satisfies NodeDefinition[];
