import { availableParallelism } from "node:os";
import { dirname, join } from "node:path";
import { InputError } from "../../data/errors.ts";
import { loadPipeline } from "../../graph/load.ts";
import type { RunEntry } from "../../replay/runReport.ts";
import { replayTargets } from "../../replay/targets.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import { isWithin, realPlace, SafeWriter } from "../disk.ts";
import { isFolder } from "../inputs.ts";
import { VERSION } from "../package.ts";
import { UsageError } from "../plans.ts";
import type { Plugins } from "../plugins.ts";
import { recipeKeyOf, runTask } from "../runTask.ts";
import { createRuntime } from "../threads.ts";
import { connect, QUEUE_NAME, type QueueJob, queueAddress } from "./connection.ts";

export interface WorkerOptions {
  readonly queue: string;
  /** It writes nowhere else. */
  readonly root: string;
  /** Folders that it may read besides. */
  readonly read: readonly string[];
  readonly plugins: Plugins;
  readonly jobs?: number;
  /** How long it may be silent before its runs go to another worker. */
  readonly lockSeconds: number;
  onStart(this: void, job: QueueJob): void;
  onRun(this: void, run: RunEntry): void;
  onWarning(this: void, message: string): void;
}

/** A run is given up once this many workers have died on it. */
const MOST_DEATHS = 3;

async function checkWithin(folders: readonly string[], path: string, cure: string): Promise<void> {
  const place = await realPlace(path);
  if (folders.some((folder) => isWithin(folder, place))) return;
  throw new InputError(`${path} is outside what this worker was given (${folders.join(", ")}). ${cure}.`);
}

/** Links are followed first, so that none leads out of the folder. */
class ConfinedWriter extends SafeWriter {
  private readonly root: string;

  constructor(root: string) {
    super();
    this.root = root;
  }

  checkFolder(folder: string): Promise<void> {
    return checkWithin([this.root], folder, "Choose an --out under the worker's --root");
  }

  override async check(path: string): Promise<void> {
    await this.checkFolder(dirname(path));
    await super.check(path);
  }
}

function checkSameCode({ version, plugins }: QueueJob, own: Plugins): void {
  if (version !== VERSION)
    throw new InputError(
      `A worker has Groundwire ${VERSION}, and the run is from ${version}. Install the same on both.`,
    );
  const lacking = plugins.find(({ sha256 }) => !own.files.some((file) => file.sha256 === sha256));
  if (lacking)
    throw new InputError(
      `A worker lacks the plugin ${lacking.name}, or has another version. Start it with --plugin.`,
    );
}

async function runJob(
  job: QueueJob,
  runtime: Runtime,
  folders: string[],
  plugins: Plugins,
): Promise<RunEntry> {
  const { task, out, needsFigure } = job;
  checkSameCode(job, plugins);
  const writer = new ConfinedWriter(folders[0]);
  for (const folder of [out, join(out, task.folder)]) await writer.checkFolder(folder);
  await writer.protect(job.protect);
  const checkInput = (path: string): Promise<void> =>
    checkWithin(folders, path, "Move it there, or start the worker with --read");
  for (const { path } of task.files) await checkInput(path);
  const recipe = replayTargets(loadPipeline(job.pipeline, runtime.catalogue), runtime.catalogue, needsFigure);
  return runTask(task, {
    runtime,
    recipe,
    recipeKey: recipeKeyOf(recipe, job.plugins),
    writer,
    out,
    checkInput,
  });
}

/** Takes runs from a queue until `stop` is called, which waits for those under way. */
export async function serveQueue(options: WorkerOptions): Promise<{ stop(): Promise<void> }> {
  const { plugins, jobs = availableParallelism(), onWarning } = options;
  const address = queueAddress(options.queue);
  const folders: string[] = [];
  for (const folder of [options.root, ...options.read]) {
    if (!(await isFolder(folder)))
      throw new UsageError(`${folder} is not a folder. Check that it is mounted.`);
    folders.push(await realPlace(folder));
  }
  const { bullmq, connection } = await connect(address, onWarning);
  const runtime = createRuntime({ jobs, plugins });
  const lockMs = 1000 * options.lockSeconds;
  const worker = new bullmq.Worker<QueueJob, RunEntry>(
    QUEUE_NAME,
    async ({ data }) => {
      options.onStart(data);
      const run = await runJob(data, runtime, folders, plugins);
      options.onRun(run);
      return run;
    },
    {
      connection,
      concurrency: jobs,
      lockDuration: lockMs,
      stalledInterval: lockMs,
      maxStalledCount: MOST_DEATHS - 1,
    },
  );
  worker.on("failed", (_, { message }) => onWarning(message));
  // An outage is told once, by the connection.
  worker.on("error", ({ message }) => connection.status === "ready" && onWarning(message));
  await worker.waitUntilReady();
  return {
    async stop() {
      await worker.close(connection.status !== "ready");
      connection.disconnect();
      runtime.dispose();
    },
  };
}
