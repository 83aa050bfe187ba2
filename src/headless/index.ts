// The library under Node: everything in ../index.ts, plus files and worker threads.
import { createRequire } from "node:module";
import { provideFigureAssets } from "../figures/rasterise.ts";
import { provideEpsgIndex } from "../io/crs/epsgIndex.ts";
import { loadFigureAssets } from "./figureAssets.ts";

export * from "../index.ts";
export type { ReplayReport } from "../replay/runReport.ts";
export { readInputFiles } from "./inputs.ts";
export { readPipeline } from "./pipelines.ts";
export { loadPlugins, type Plugins } from "./plugins.ts";
export { type ReplayOptions, replay } from "./replay.ts";
export { createRuntime } from "./threads.ts";

provideFigureAssets(loadFigureAssets);
provideEpsgIndex(() => createRequire(import.meta.url)("epsg-index/all.json"));
