import type { NodeDefinition } from "../../graph/node.ts";
import { fdtdModel } from "./fdtdModel.ts";
import { fieldEffects } from "./fieldEffects.ts";
import { groundModel } from "./groundModel.ts";
import { modelOverlay } from "./modelOverlay.ts";
import { mysterySite } from "./mysterySite.ts";
import { rayModel } from "./rayModel.ts";
import { waveField } from "./waveField.ts";

export const modellingNodes = [
  groundModel,
  mysterySite,
  rayModel,
  fdtdModel,
  waveField,
  fieldEffects,
  modelOverlay,
] satisfies NodeDefinition[];
