import { help } from "./help/index.ts";
import { offline } from "./offline/index.ts";
import { replay } from "./replay/index.ts";
import type { Feature } from "./shell/feature.ts";
import { teaching } from "./teaching/index.ts";

export const FEATURES: Readonly<Record<string, Feature>> = { replay, teaching, help, offline };
