import type { NodeDefinition } from "../../graph/node.ts";
import { exportNode } from "./export.ts";
import { sectionViewer } from "./sectionViewer.ts";

export const outputNodes: NodeDefinition[] = [sectionViewer, exportNode];
