import type { NodeDefinition } from "../../graph/node.ts";
import { grid } from "./grid.ts";

export const geometryNodes: NodeDefinition[] = [grid];
