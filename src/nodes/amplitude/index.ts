import type { NodeDefinition } from "../../graph/node.ts";
import { arithmetic } from "./arithmetic.ts";
import { formula } from "./formula.ts";
import { gain } from "./gain.ts";
import { levelLines } from "./levelLines.ts";

export const amplitudeNodes = [gain, levelLines, arithmetic, formula] satisfies NodeDefinition[];
