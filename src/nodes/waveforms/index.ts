import type { NodeDefinition } from "../../graph/node.ts";

export const waveformsNodes: NodeDefinition[] = [];
