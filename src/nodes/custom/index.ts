import type { NodeDefinition } from "../../graph/node.ts";
import { formula } from "./formula.ts";

export const customNodes: NodeDefinition[] = [formula];
