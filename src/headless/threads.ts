import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { catalogue } from "../nodes/index.ts";
import { type SpawnWorker, WorkerPool } from "../runtime/pool.ts";
import { Runtime } from "../runtime/runtime.ts";
import { endpointOf } from "./endpoint.ts";
import { packagePath } from "./package.ts";

export function spawnThread(script: string): SpawnWorker {
  return (onDeath) => {
    // A worker would inherit flags such as --input-type, which stop it from starting.
    const worker = new Worker(script, { execArgv: [] });
    worker.on("error", (error: Error) => onDeath(error.message));
    worker.on("exit", (code) => onDeath(`exit code ${code}`));
    return { endpoint: endpointOf(worker), terminate: () => void worker.terminate() };
  };
}

/** A runtime with the built-in nodes on worker threads, by default one per core. Call `dispose` when done. */
export function createRuntime({
  jobs = availableParallelism(),
  cacheBytes,
}: {
  jobs?: number;
  cacheBytes?: number;
} = {}): Runtime {
  const executor = new WorkerPool(spawnThread(packagePath("dist/lib/headless/worker.js")), Math.max(1, jobs));
  return new Runtime({ catalogue, executor, cacheBytes });
}
