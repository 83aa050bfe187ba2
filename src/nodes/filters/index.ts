import type { NodeDefinition } from "../../graph/node.ts";
import { backgroundRemoval } from "./backgroundRemoval.ts";
import { dewow } from "./dewow.ts";
import { firBandPass } from "./firBandPass.ts";

export const filtersNodes: NodeDefinition[] = [dewow, backgroundRemoval, firBandPass];
