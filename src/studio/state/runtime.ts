import { catalogue } from "../../nodes/index.ts";
import { type SpawnWorker, WorkerPool } from "../../runtime/pool.ts";
import { Runtime } from "../../runtime/runtime.ts";
import { PLUGINS } from "../replay/plugins.ts";

/** More would mostly cost memory: each has its own copy of the code. */
const MAX_WORKERS = 8;

/** A worker's name is all that it knows before its first message. */
const name = PLUGINS.length > 0 ? JSON.stringify({ plugins: PLUGINS, base: document.baseURI }) : "";

const spawn: SpawnWorker = (onDeath) => {
  const worker = new Worker(new URL("../worker.ts", import.meta.url), { type: "module", name });
  worker.addEventListener("error", (event) => onDeath(event.message || "its script could not be loaded"));
  worker.addEventListener("messageerror", () => onDeath("its result could not be received"));
  return { endpoint: worker, terminate: () => worker.terminate() };
};

export const runtime: Runtime = new Runtime({
  catalogue,
  spareSlots: true,
  executor: new WorkerPool(spawn, Math.min(MAX_WORKERS, navigator.hardwareConcurrency || 2)),
});
