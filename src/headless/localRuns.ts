import { stat } from "node:fs/promises";
import { availableParallelism } from "node:os";
import type { Pace } from "../replay/progress.ts";
import type { RunEntry } from "../replay/runReport.ts";
import { Cancelled } from "../runtime/job.ts";
import { DEFAULT_CACHE_BYTES, type Runtime } from "../runtime/runtime.ts";
import { eachMember } from "../runtime/strands.ts";
import type { Plugins } from "./plugins.ts";
import { runTask, type Task, type TaskSetting } from "./runTask.ts";
import { createRuntime } from "./threads.ts";

/** What it takes to do the runs of a replay, here or on a queue. */
export interface Batch extends Pick<TaskSetting, "recipe" | "recipeKey" | "writer" | "out" | "signal"> {
  readonly tasks: readonly Task[];
  readonly needsFigure: boolean;
  readonly plugins: Plugins;
  readonly pace: Pace;
  finish(this: void, task: Task, run: RunEntry): Promise<void>;
}

const LEAST_CACHE_BYTES = 128 << 20;
/** Samples take twice the room as floats, and a long recipe has a dozen results or more. */
const CACHE_BYTES_PER_FILE_BYTE = 32;

/** Room for the runs under way. A finished line's results are not asked for again, so more would only fill up. */
async function cacheBytesFor(tasks: readonly Task[], jobs: number): Promise<number | undefined> {
  if (tasks.length < 2) return undefined;
  let largestBytes = 0;
  for (const { files } of tasks) {
    let bytes = 0;
    for (const { path } of files) {
      const stats = await stat(path).catch(() => null);
      bytes += stats?.isDirectory() ? Infinity : (stats?.size ?? 0);
    }
    largestBytes = Math.max(largestBytes, bytes);
  }
  const wantedBytes = CACHE_BYTES_PER_FILE_BYTE * largestBytes * (jobs + 1);
  return Math.min(DEFAULT_CACHE_BYTES, Math.max(LEAST_CACHE_BYTES, wantedBytes));
}

export async function runHere(
  batch: Batch,
  { jobs = availableParallelism(), runtime: given }: { jobs?: number; runtime?: Runtime },
): Promise<void> {
  const { tasks, plugins, pace, signal } = batch;
  const runtime = given ?? createRuntime({ jobs, plugins, cacheBytes: await cacheBytesFor(tasks, jobs) });
  const errors: unknown[] = [];
  const work = async (task: Task): Promise<void> => {
    if (signal?.aborted) throw new Cancelled();
    let share = (): number => 0;
    const onStart = (own: () => number): void => {
      share = own;
      pace.running.add(share);
    };
    const run = await runTask(task, { ...batch, runtime, onStart }).finally(() => pace.running.delete(share));
    await batch.finish(task, run);
  };
  // After an error, the runs under way are waited for, so that none is writing when the caller goes on.
  await eachMember(tasks, runtime.workers, async (task) => {
    if (errors.length === 0) await work(task).catch((error: unknown) => errors.push(error));
  });
  if (!given) runtime.dispose();
  if (errors.length > 0) throw errors[0];
}
