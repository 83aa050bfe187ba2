import type { NodeDefinition } from "../../graph/node.ts";
import { arithmetic } from "./arithmetic.ts";
import { gain } from "./gain.ts";

export const amplitudeNodes: NodeDefinition[] = [gain, arithmetic];
