import { join } from "node:path";
import type { Pipeline } from "../graph/pipeline.ts";
import { pipelineToJson } from "../graph/save.ts";
import { upgradedPipeline } from "../graph/upgrade.ts";
import { htmlReport } from "../replay/htmlReport.ts";
import { Pace, type Progress } from "../replay/progress.ts";
import { journalName, reportName, type Shard } from "../replay/recordNames.ts";
import {
  HTML_REPORT_NAME,
  REPORT_NAME,
  type ReplayReport,
  type RunEntry,
  reportJson,
} from "../replay/runReport.ts";
import { replayTargets } from "../replay/targets.ts";
import type { Runtime } from "../runtime/runtime.ts";
import { realPlace, SafeWriter } from "./disk.ts";
import { sha256Of } from "./inputs.ts";
import { type Batch, runHere } from "./localRuns.ts";
import { VERSION } from "./package.ts";
import { sweepPartials } from "./partials.ts";
import { type InputOptions, planRuns, UsageError } from "./plans.ts";
import { NO_PLUGINS, namedPlugins, type Plugins } from "./plugins.ts";
import { queueAddress } from "./queue/connection.ts";
import { runOnQueue } from "./queue/submit.ts";
import { finishedRuns, intactOutput, Journal, joinedShards } from "./records.ts";
import { recipeKeyOf, type Task } from "./runTask.ts";

export interface ReplayOptions extends InputOptions {
  readonly out: string;
  /** Other files that must not be overwritten. */
  readonly protect?: readonly string[];
  readonly jobs?: number;
  /** Used in place of a new runtime, and left running. */
  readonly runtime?: Runtime;
  readonly plugins?: Plugins;
  /** Skips the runs whose files, recipe and outputs are as an earlier replay into `out` left them. */
  readonly resume?: boolean;
  /** Also writes report.html. */
  readonly report?: boolean;
  /** Does only every `count`th run. */
  readonly shard?: Shard;
  /** The address of a Redis, through which `groundwire worker` processes are given the runs. */
  readonly queue?: string;
  /** Stops the replay, which then rejects with `Cancelled`. */
  readonly signal?: AbortSignal;
  onRun?(this: void, run: RunEntry): void;
  onProgress?(this: void, progress: Progress): void;
}

const PROGRESS_EVERY_MS = 500;

function isInShard(place: number, { index, count }: Shard = { index: 1, count: 1 }): boolean {
  if (![index, count].every(Number.isInteger) || count < 1 || index < 0 || index > count)
    throw new UsageError(`There is no shard ${index} of ${count}. Give one from 1 to the count.`);
  return (place + 1) % count === index % count;
}

/** Results are passed over only in a subfolder, since a folder of results may itself be meant as input. */
async function warnOfMixing({ out, files = [], onWarning }: ReplayOptions): Promise<void> {
  if ((await Promise.all(files.map(realPlace))).includes(await realPlace(out)))
    onWarning?.(
      `${out} is both input and output, so the next run on it will take these results for recordings. Choose another --out, such as ${join(out, "results")}.`,
    );
}

/** Runs a pipeline on files, and writes its exports and run.json. A file that fails does not stop the others. */
export async function replay(given: Pipeline, options: ReplayOptions): Promise<ReplayReport> {
  const { out, shard, signal, plugins = NO_PLUGINS, report: needsFigure = false, onProgress } = options;
  const { catalogue } = options.runtime ?? plugins;
  const pipeline = upgradedPipeline(given, catalogue);
  const address = options.queue === undefined ? undefined : queueAddress(options.queue);
  const plans = await planRuns(pipeline, catalogue, options);
  await warnOfMixing(options);
  const recipe = replayTargets(pipeline, catalogue, needsFigure);
  const recipeKey = recipeKeyOf(recipe, plugins.files);
  const earlier = options.resume ? await finishedRuns(out) : undefined;
  const tasks = plans
    .filter((_, place) => isInShard(place, shard))
    .map((plan): Task => ({ ...plan, earlier: earlier?.get(plan.folder) ?? [] }));

  const writer = new SafeWriter();
  const inputs = plans.flatMap(({ files }) => files.map(({ path }) => path));
  const guarded = [
    ...new Set([...inputs, ...(options.protect ?? []), ...plugins.files.map(({ path }) => path)]),
  ];
  await writer.protect(guarded);
  for (const name of [REPORT_NAME, reportName(shard), journalName(shard)])
    await writer.check(join(out, name));
  const journal = await Journal.open(join(out, journalName(shard)));
  await sweepPartials(out);

  const ended = new Map<Task, RunEntry>();
  const pace = new Pace(tasks.length);
  const finish: Batch["finish"] = async (task, run) => {
    ended.set(task, run);
    await journal.add(run);
    pace.finish(run.resumed);
    options.onRun?.(run);
  };
  const batch = { tasks, recipe, recipeKey, needsFigure, plugins, writer, out, signal, pace, finish };
  const timer = onProgress && setInterval(() => onProgress(pace.progress), PROGRESS_EVERY_MS);
  let reported = false;
  try {
    await (address ? runOnQueue(batch, address, guarded, options.onWarning) : runHere(batch, options));
    const used = plugins.files.length > 0 ? namedPlugins(plugins) : undefined;
    const head = { version: VERSION, pipeline: pipelineToJson(pipeline), plugins: used };
    const own = tasks.map((task) => ended.get(task) as RunEntry);
    let runs: RunEntry[] | null = own;
    if (shard) {
      const id = sha256Of(JSON.stringify([recipeKey, inputs]));
      await writer.write(join(out, reportName(shard)), reportJson({ ...head, batch: id, runs }));
      runs = await joinedShards(out, id, shard.count);
    }
    if (runs) await writer.write(join(out, REPORT_NAME), reportJson({ ...head, runs }));
    reported = true;
    if (runs && options.report) {
      const page = await htmlReport({
        ...head,
        pipeline,
        catalogue,
        runs,
        read: (output) => intactOutput(out, output),
      });
      await writer.write(join(out, HTML_REPORT_NAME), page);
    }
    return { ...head, runs: own };
  } finally {
    clearInterval(timer);
    await journal.close(reported);
  }
}
