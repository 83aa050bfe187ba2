import { existsSync, readdirSync } from "node:fs";
import { InputError } from "../data/errors.ts";
import { extensionOf, stemOf } from "../data/files.ts";
import { loadPipeline, MAX_PIPELINE_BYTES } from "../graph/load.ts";
import type { Catalogue } from "../graph/node.ts";
import type { Pipeline } from "../graph/pipeline.ts";
import { figurePipeline, isFigure } from "../graph/provenance.ts";
import { textReader } from "../io/matrix/textReader.ts";
import { readerByExtension } from "../io/reading/formats.ts";
import { catalogue as builtIn } from "../nodes/index.ts";
import { readBytes } from "./disk.ts";
import { packagePath } from "./package.ts";

/** A path as it is, or the path of the bundled recipe of that name. */
export function pipelinePath(pathOrName: string): string {
  const name = /^(?:pipelines[/\\])?((?:lessons[/\\])?[\w-]+)(?:\.json)?$/.exec(pathOrName)?.[1];
  const bundled = name && packagePath("pipelines", `${name}.json`);
  return !existsSync(pathOrName) && bundled && existsSync(bundled) ? bundled : pathOrName;
}

/** A better message than the file's own, where a recipe's name is mistyped or left out. */
function misnamed(path: string): InputError | null {
  if ((readerByExtension(path) ?? textReader) !== textReader)
    return new InputError(
      `${path} is named like a recording, and is not a pipeline. Give the pipeline first, as in: groundwire run standard-2d ${path}`,
    );
  if (!/^[\w -]+$/.test(path) || existsSync(path)) return null;
  const recipes = readdirSync(packagePath("pipelines")).filter((name) => extensionOf(name) === "json");
  return new InputError(
    `There is no file or bundled recipe "${path}". The recipes are: ${recipes.map(stemOf).sort().join(", ")}.`,
  );
}

/** Reads a pipeline file, the pipeline in an exported figure, or a bundled recipe such as "standard-2d". */
export async function readPipeline(pathOrName: string, catalogue: Catalogue = builtIn): Promise<Pipeline> {
  if (isFigure(pathOrName))
    return figurePipeline({ name: pathOrName, bytes: await readBytes(pathOrName) }, catalogue);
  const path = pipelinePath(pathOrName);
  try {
    return loadPipeline(await readBytes(path, MAX_PIPELINE_BYTES), catalogue, pathOrName);
  } catch (error) {
    throw misnamed(path) ?? error;
  }
}
