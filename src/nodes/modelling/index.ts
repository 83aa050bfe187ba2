import type { NodeDefinition } from "../../graph/node.ts";
import { fdtdModel } from "./fdtdModel.ts";
import { fieldEffects } from "./fieldEffects.ts";
import { groundModel } from "./groundModel.ts";
import { modelOverlay } from "./modelOverlay.ts";
import { rayModel } from "./rayModel.ts";
import { waveField } from "./waveField.ts";

export const modellingNodes: NodeDefinition[] = [
  groundModel,
  rayModel,
  fdtdModel,
  waveField,
  fieldEffects,
  modelOverlay,
];
