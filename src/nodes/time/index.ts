import type { NodeDefinition } from "../../graph/node.ts";
import { zeroTime } from "./zeroTime.ts";

export const timeNodes: NodeDefinition[] = [zeroTime];
