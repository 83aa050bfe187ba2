import type { NodeDefinition } from "../../graph/node.ts";
import { concatenate } from "./concatenate.ts";
import { editMetadata } from "./editMetadata.ts";
import { selectLines } from "./selectLines.ts";

export const surveyNodes = [selectLines, concatenate, editMetadata] satisfies NodeDefinition[];
