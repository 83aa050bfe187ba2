import type { NodeDefinition } from "../../graph/node.ts";
import { calibrateDepth } from "./calibrateDepth.ts";
import { directWaves } from "./directWaves.ts";
import { dixLayersNode } from "./dixLayers.ts";
import { semblance } from "./semblance.ts";
import { timeToDepth } from "./timeToDepth.ts";
import { topography } from "./topography.ts";
import { velocityFit } from "./velocityFit.ts";
import { waterContent } from "./waterContent.ts";

export const velocityNodes = [
  velocityFit,
  calibrateDepth,
  directWaves,
  semblance,
  dixLayersNode,
  waterContent,
  timeToDepth,
  topography,
] satisfies NodeDefinition[];
