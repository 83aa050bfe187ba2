import type { NodeDefinition } from "../../graph/node.ts";

export const soilNodes: NodeDefinition[] = [];
