import { totalmem } from "node:os";
import { parentPort, workerData } from "node:worker_threads";
import { setMachineMemory } from "../data/samples.ts";
import { provideFigureAssets } from "../figures/rasterise.ts";
import { serveJobs } from "../runtime/worker.ts";
import { endpointOf } from "./endpoint.ts";
import { loadFigureAssets } from "./figureAssets.ts";
import { type PluginFile, reloadPlugins } from "./plugins.ts";

setMachineMemory(Math.min(totalmem(), process.constrainedMemory() || Infinity));
provideFigureAssets(loadFigureAssets);
const catalogue = await reloadPlugins((workerData ?? []) as PluginFile[]);
if (parentPort) serveJobs(endpointOf(parentPort), catalogue);
