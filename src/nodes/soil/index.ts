import type { NodeDefinition } from "../../graph/node.ts";
import { exportModel } from "./exportModel.ts";
import { halfSpaceLibrary } from "./halfSpaceLibrary.ts";
import { importLibrary } from "./importLibrary.ts";
import { importModel } from "./importModel.ts";
import { invertSoil } from "./invertSoil.ts";
import { soilContours } from "./soilContours.ts";
import { soilModel } from "./soilModel.ts";
import { syntheticSoilLine } from "./syntheticSoilLine.ts";

export const soilNodes = [
  halfSpaceLibrary,
  importLibrary,
  soilModel,
  soilContours,
  exportModel,
  importModel,
  syntheticSoilLine,
  invertSoil,
] satisfies NodeDefinition[];
