import type { NodeDefinition } from "../../graph/node.ts";
import { importNode } from "./import.ts";
import { importTable } from "./importTable.ts";
import { syntheticGather } from "./syntheticGather.ts";
import { syntheticHill } from "./syntheticHill.ts";
import { syntheticLine } from "./syntheticLine.ts";
import { syntheticSite } from "./syntheticSite.ts";
import { syntheticTrack } from "./syntheticTrack.ts";

export const sourcesNodes = [
  importNode,
  importTable,
  syntheticLine,
  syntheticTrack,
  syntheticHill,
  syntheticGather,
  syntheticSite,
] satisfies NodeDefinition[];
