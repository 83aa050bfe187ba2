import type { NodeDefinition } from "../../graph/node.ts";
import { picks } from "./picks.ts";

export const interpretationNodes = [picks] satisfies NodeDefinition[];
