import { baseName } from "../../data/files.ts";
import { loadPipeline } from "../../graph/load.ts";
import type { Pipeline } from "../../graph/pipeline.ts";
import { catalogue } from "../../nodes/index.ts";

const TEXTS = import.meta.glob<string>("../../../pipelines/lessons/*.json", {
  query: "?raw",
  import: "default",
  eager: true,
});

/** The course, by the number that each file's name starts with. Import it on demand. */
export const COURSE: ReadonlyMap<number, Pipeline> = new Map(
  Object.keys(TEXTS)
    .sort()
    .map((path) => [
      Number.parseInt(baseName(path), 10),
      loadPipeline(TEXTS[path], catalogue, baseName(path)),
    ]),
);
