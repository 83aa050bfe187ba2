import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { type SpawnWorker, WorkerPool } from "../runtime/pool.ts";
import { Runtime } from "../runtime/runtime.ts";
import { endpointOf } from "./endpoint.ts";
import { packagePath } from "./package.ts";
import { NO_PLUGINS, type PluginFile, type Plugins } from "./plugins.ts";

export function spawnThread(script: string, plugins: readonly PluginFile[] = []): SpawnWorker {
  return (onDeath) => {
    // A worker would inherit flags such as --input-type, which stop it from starting.
    const worker = new Worker(script, { execArgv: [], workerData: plugins });
    worker.on("error", (error: Error) => onDeath(error.message));
    worker.on("exit", (code) => onDeath(`exit code ${code}`));
    return { endpoint: endpointOf(worker), terminate: () => void worker.terminate() };
  };
}

/** A runtime with the built-in nodes on worker threads, by default one per core. Call `dispose` when done. */
export function createRuntime({
  jobs = availableParallelism(),
  cacheBytes,
  plugins: { files, catalogue } = NO_PLUGINS,
}: {
  jobs?: number;
  cacheBytes?: number;
  plugins?: Plugins;
} = {}): Runtime {
  const spawn = spawnThread(packagePath("dist/lib/headless/worker.js"), files);
  return new Runtime({ catalogue, executor: new WorkerPool(spawn, Math.max(1, jobs)), cacheBytes });
}
