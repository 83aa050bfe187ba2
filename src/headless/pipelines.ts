import { existsSync } from "node:fs";
import { loadPipeline, MAX_PIPELINE_BYTES } from "../graph/load.ts";
import type { Catalogue } from "../graph/node.ts";
import type { Pipeline } from "../graph/pipeline.ts";
import { figurePipeline, isFigure } from "../graph/provenance.ts";
import { catalogue as builtIn } from "../nodes/index.ts";
import { readBytes } from "./disk.ts";
import { packagePath } from "./package.ts";

/** A path as it is, or the path of the bundled recipe of that name. */
export function pipelinePath(pathOrName: string): string {
  const name = /^(?:pipelines[/\\])?((?:lessons[/\\])?[\w-]+)(?:\.json)?$/.exec(pathOrName)?.[1];
  const bundled = name && packagePath("pipelines", `${name}.json`);
  return !existsSync(pathOrName) && bundled && existsSync(bundled) ? bundled : pathOrName;
}

/** Reads a pipeline file, the pipeline in an exported figure, or a bundled recipe such as "standard-2d". */
export async function readPipeline(pathOrName: string, catalogue: Catalogue = builtIn): Promise<Pipeline> {
  if (isFigure(pathOrName))
    return figurePipeline({ name: pathOrName, bytes: await readBytes(pathOrName) }, catalogue);
  return loadPipeline(await readBytes(pipelinePath(pathOrName), MAX_PIPELINE_BYTES), catalogue, pathOrName);
}
