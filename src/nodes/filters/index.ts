import type { NodeDefinition } from "../../graph/node.ts";
import { backgroundRemoval } from "./backgroundRemoval.ts";
import { butterworth } from "./butterworth.ts";
import { daubechies } from "./daubechies.ts";
import { deconvolution } from "./deconvolution.ts";
import { dewow } from "./dewow.ts";
import { dipFilter } from "./dipFilter.ts";
import { editTraces } from "./editTraces.ts";
import { firBandPass } from "./firBandPass.ts";
import { smooth } from "./smooth.ts";
import { stack } from "./stack.ts";
import { svdFilter } from "./svdFilter.ts";

export const filtersNodes = [
  dewow,
  backgroundRemoval,
  firBandPass,
  butterworth,
  smooth,
  dipFilter,
  svdFilter,
  deconvolution,
  daubechies,
  stack,
  editTraces,
] satisfies NodeDefinition[];
