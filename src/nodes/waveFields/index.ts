import type { NodeDefinition } from "../../graph/node.ts";

export const waveFieldsNodes: NodeDefinition[] = [];
