import type { NodeDefinition } from "../../graph/node.ts";
import { alignTraces } from "./alignTraces.ts";
import { crop } from "./crop.ts";
import { mute } from "./mute.ts";
import { resample } from "./resample.ts";
import { zeroTime } from "./zeroTime.ts";

export const timeNodes = [zeroTime, alignTraces, crop, resample, mute] satisfies NodeDefinition[];
