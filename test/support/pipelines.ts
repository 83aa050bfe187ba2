import { readFileSync } from "node:fs";
import { toInputFile } from "../../src/data/hash.ts";
import { loadPipeline } from "../../src/graph/load.ts";
import { catalogue } from "../../src/nodes/index.ts";

export const documentOf = (nodes, rest = {}) => ({
  format: "groundwire-pipeline",
  version: 1,
  nodes,
  ...rest,
});
export const pipelineOf = (nodes, types = catalogue) => loadPipeline(documentOf(nodes), types);
export const recipe = (name) => loadPipeline(readFileSync(`pipelines/${name}.json`, "utf8"), catalogue);
export const bound = async (files, slot = "line") =>
  new Map([[slot, await Promise.all(files.map(toInputFile))]]);
