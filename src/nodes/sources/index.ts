import type { NodeDefinition } from "../../graph/node.ts";
import { importNode } from "./import.ts";
import { syntheticLine } from "./syntheticLine.ts";

export const sourcesNodes: NodeDefinition[] = [importNode, syntheticLine];
