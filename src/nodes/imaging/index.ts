import type { NodeDefinition } from "../../graph/node.ts";
import { medium } from "./medium.ts";
import { migrate } from "./migrate.ts";
import { velocityScan } from "./velocityScan.ts";

export const imagingNodes = [medium, migrate, velocityScan] satisfies NodeDefinition[];
