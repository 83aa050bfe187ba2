import type { NodeDefinition } from "../../graph/node.ts";
import { depthShift } from "./depthShift.ts";
import { dipoleField } from "./dipoleField.ts";
import { exportField } from "./exportField.ts";
import { fieldViewer } from "./fieldViewer.ts";
import { importField } from "./importField.ts";
import { importSnapshots } from "./importSnapshots.ts";
import { radiationPattern } from "./radiationPattern.ts";
import { reflectorProperties } from "./reflectorProperties.ts";
import { systemResponse } from "./systemResponse.ts";
import { teTmSpectra } from "./teTmSpectra.ts";

export const waveFieldsNodes = [
  dipoleField,
  importSnapshots,
  teTmSpectra,
  depthShift,
  systemResponse,
  reflectorProperties,
  radiationPattern,
  fieldViewer,
  importField,
  exportField,
] satisfies NodeDefinition[];
