import type { NodeDefinition } from "../../graph/node.ts";
import { envelope } from "./envelope.ts";
import { variogram } from "./variogram.ts";

export const attributesNodes = [envelope, variogram] satisfies NodeDefinition[];
