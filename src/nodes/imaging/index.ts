import type { NodeDefinition } from "../../graph/node.ts";
import { migrate } from "./migrate.ts";

export const imagingNodes: NodeDefinition[] = [migrate];
