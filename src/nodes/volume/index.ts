import type { NodeDefinition } from "../../graph/node.ts";

export const volumeNodes: NodeDefinition[] = [];
