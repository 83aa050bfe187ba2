import { randomUUID } from "node:crypto";
import { join, resolve } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import type { Queue } from "bullmq";
import { pipelineToJson } from "../../graph/save.ts";
import { failedRun, type RunEntry } from "../../replay/runReport.ts";
import { Cancelled } from "../../runtime/job.ts";
import { isWithin, realPlace } from "../disk.ts";
import type { Batch } from "../localRuns.ts";
import { VERSION } from "../package.ts";
import { namedPlugins } from "../plugins.ts";
import { isRunEntry } from "../records.ts";
import type { Task } from "../runTask.ts";
import { addressText, connect, QUEUE_NAME, type QueueJob } from "./connection.ts";

const POLL_MS = 200;
const JOBS_AT_ONCE = 200;
/** Polls between the slower checks. */
const CHECK_EVERY = 25;
/** Results that nobody collects, because `run` was killed, go after this long. */
const KEPT = { age: 24 * 3600 };

async function jobMaker(batch: Batch, guarded: readonly string[]): Promise<(task: Task) => QueueJob> {
  const out = await realPlace(batch.out);
  const atRisk: string[] = [];
  for (const path of guarded) {
    const place = await realPlace(path);
    if (isWithin(out, place)) atRisk.push(place);
  }
  return (task) => ({
    version: VERSION,
    plugins: namedPlugins(batch.plugins),
    pipeline: pipelineToJson(batch.recipe.given),
    needsFigure: batch.needsFigure,
    out: resolve(batch.out),
    protect: atRisk.filter((path) => isWithin(join(out, task.folder), path)),
    task: { ...task, files: task.files.map((file) => ({ ...file, path: resolve(file.path) })) },
  });
}

function failure({ folder, files }: Task, cause: string): RunEntry {
  const inputs = files.map(({ slot, path }) => ({ slot, path, sha256: null }));
  return { ...failedRun(inputs, [cause]), folder };
}

/** A job that has ended, with its files named as the user named them. */
async function outcomeOf(queue: Queue<QueueJob>, id: string, task: Task): Promise<RunEntry> {
  const job = await queue.getJob(id);
  const run: unknown = job?.returnvalue;
  if (!isRunEntry(run)) {
    const cause = job?.failedReason ?? "Redis has lost this run. Run again with --resume.";
    const killed =
      "Every worker that took this run stopped before its end. It may need more memory than they have.";
    return failure(task, cause.includes("stalled") ? killed : cause);
  }
  const given = new Map(task.files.map(({ path }) => [resolve(path), path]));
  return {
    ...run,
    inputs: run.inputs.map((input) => ({ ...input, path: given.get(input.path) ?? input.path })),
  };
}

/** Hands the runs to workers, and waits for them. It asks in turns, since events can be missed in an outage. */
export async function runOnQueue(
  batch: Batch,
  address: URL,
  guarded: readonly string[],
  warn: (message: string) => void = () => {},
): Promise<void> {
  const { bullmq, connection } = await connect(address, warn);
  const queue = new bullmq.Queue<QueueJob>(QUEUE_NAME, { connection }).on("error", () => {});
  const name = randomUUID();
  const pending = new Map(batch.tasks.map((task, index) => [`${name}-${index}`, task]));
  const collect = async (id: string): Promise<void> => {
    const task = pending.get(id);
    if (!task) return;
    await batch.finish(task, await outcomeOf(queue, id, task));
    pending.delete(id);
    await queue.remove(id);
  };
  try {
    const jobOf = await jobMaker(batch, guarded);
    for (let from = 0, all = [...pending]; from < all.length; from += JOBS_AT_ONCE) {
      const jobs = all.slice(from, from + JOBS_AT_ONCE).map(([jobId, task]) => ({
        name: "run",
        data: jobOf(task),
        opts: { jobId, removeOnComplete: KEPT, removeOnFail: KEPT },
      }));
      await queue.addBulk(jobs);
    }
    for (let turn = 1, hadWorkers = true; pending.size > 0; turn++) {
      await pause(POLL_MS);
      if (batch.signal?.aborted) throw new Cancelled();
      for (const id of await queue.getRanges(["completed", "failed"], 0, -1)) await collect(id);
      if (turn % CHECK_EVERY !== 0) continue;
      if ((await queue.count()) === 0)
        for (const id of pending.keys()) if (!(await queue.getJob(id))) await collect(id);
      const hasWorkers: boolean = (await queue.getWorkersCount()) > 0;
      if (hadWorkers && !hasWorkers && pending.size > 0)
        warn(
          `No worker is connected. Start one: groundwire worker --queue ${addressText(address)} --root FOLDER`,
        );
      hadWorkers = hasWorkers;
    }
  } finally {
    // Runs that no worker has begun are taken back.
    await Promise.allSettled(Array.from(pending.keys(), (id) => queue.remove(id)));
    await queue.close();
    connection.disconnect();
  }
}
