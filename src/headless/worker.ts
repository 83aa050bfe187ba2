import { parentPort } from "node:worker_threads";
import { provideFigureAssets } from "../figures/rasterise.ts";
import { catalogue } from "../nodes/index.ts";
import { serveJobs } from "../runtime/worker.ts";
import { endpointOf } from "./endpoint.ts";
import { loadFigureAssets } from "./figureAssets.ts";

provideFigureAssets(loadFigureAssets);
if (parentPort) serveJobs(endpointOf(parentPort), catalogue);
