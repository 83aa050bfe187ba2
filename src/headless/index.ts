// The library under Node: everything in ../index.ts, plus files and worker threads.
import { provideFigureAssets } from "../figures/rasterise.ts";
import { loadFigureAssets } from "./figureAssets.ts";

export * from "../index.ts";
export type { ReplayReport } from "../replay/runReport.ts";
export { readInputFiles } from "./inputs.ts";
export { readPipeline } from "./pipelines.ts";
export { loadPlugins, type Plugins } from "./plugins.ts";
export { type ReplayOptions, replay } from "./replay.ts";
export { createRuntime } from "./threads.ts";

provideFigureAssets(loadFigureAssets);
