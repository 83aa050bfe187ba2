import { type Command, InvalidArgumentError, Option } from "commander";
import { messageOf } from "../data/errors.ts";
import { setParam, setParamText } from "../graph/edits.ts";
import type { Catalogue } from "../graph/node.ts";
import type { Pipeline } from "../graph/pipeline.ts";
import { pipelinePath, readPipeline } from "../headless/pipelines.ts";
import { UsageError } from "../headless/plans.ts";
import { loadPlugins } from "../headless/plugins.ts";
import { type ReplayOptions, replay } from "../headless/replay.ts";
import type { ReadOptions } from "../io/reading/reader.ts";
import { importNode } from "../nodes/index.ts";
import type { Shard } from "../replay/recordNames.ts";
import { summaryOf } from "../replay/runReport.ts";
import { progressShower, sayRun } from "./runMessages.ts";
import { onInterrupt } from "./signals.ts";
import {
  assignment,
  EXIT_FAILED,
  jobsOption,
  type PluginFlags,
  pluginOption,
  say,
  showStatus,
  withReadOptions,
} from "./terminal.ts";

interface RunFlags
  extends PluginFlags,
    ReadOptions,
    Pick<ReplayOptions, "out" | "together" | "each" | "jobs" | "resume" | "report" | "shard" | "queue"> {
  input?: [string, string][];
  set?: [string, string][];
}

/** How long an interrupted replay has to tidy up, should Redis or a disk not answer. */
const STOPPING_MS = 5000;

function shardOf(text: string): Shard {
  const [index, count] = /^(\d{1,6})\/(\d{1,6})$/.exec(text)?.slice(1).map(Number) ?? [];
  if (count > 0 && index <= count) return { index, count };
  throw new InvalidArgumentError("Write it as i/n, with i from 1 to n, such as 3/8.");
}

/** Sets the flags that are Import's parameters, on every Import. */
function withImportFlags(pipeline: Pipeline, catalogue: Catalogue, flags: ReadOptions): Pipeline {
  const imports = pipeline.nodes.filter(({ type }) => type === importNode.type);
  let result = pipeline;
  for (const [name, value] of Object.entries(flags)) {
    if (!Object.hasOwn(importNode.params, name) || value === "auto") continue;
    if (imports.length === 0)
      throw new UsageError(`The pipeline has no Import node to take ${name}. Use --set.`);
    for (const { id } of imports) result = setParam(result, catalogue, `${id}.${name}`, value);
  }
  return result;
}

async function run(
  path: string,
  files: string[],
  { input = [], set = [], plugin = [], ...flags }: RunFlags,
): Promise<void> {
  const plugins = await loadPlugins(plugin);
  let pipeline = withImportFlags(await readPipeline(path, plugins.catalogue), plugins.catalogue, flags);
  for (const [name, value] of set) {
    try {
      pipeline = setParamText(pipeline, plugins.catalogue, name, value);
    } catch (error) {
      throw new UsageError(`--set ${name}=${value}: ${messageOf(error)}`);
    }
  }
  const inputs = Object.fromEntries(
    input.map(([slot]) => [slot, input.filter(([each]) => each === slot).map(([, file]) => file)]),
  );
  const controller = new AbortController();
  onInterrupt(() => {
    showStatus("");
    say("Stopped. Give the same command with --resume to go on from here.");
    controller.abort();
    setTimeout(() => process.exit(), STOPPING_MS).unref();
  });
  try {
    const { runs } = await replay(pipeline, {
      ...flags,
      files,
      inputs,
      plugins,
      protect: [pipelinePath(path)],
      signal: controller.signal,
      onRun: sayRun,
      onProgress: progressShower(),
      onWarning: (message) => say(`warning: ${message}`),
    }).finally(() => showStatus(""));
    if (runs.length !== 1) say(summaryOf(runs));
    if (runs.some(({ status }) => status !== "ok")) process.exitCode = EXIT_FAILED;
  } catch (error) {
    if (!controller.signal.aborted) throw error;
  }
}

export function addRun(program: Command): void {
  const command = program
    .command("run")
    .description("replay a pipeline, once for each file")
    .argument("<pipeline>", "a pipeline file, an exported figure, or the name of a bundled recipe")
    .argument(
      "[files...]",
      "recordings or globs, whose sidecars are found beside them; a folder or a ZIP is one survey",
    )
    .requiredOption("--out <dir>", "folder for the exports and run.json")
    .option("--together", "bind all the files as one survey")
    .option("--each", "make a run of each recording in a folder")
    .option("--input <slot=file>", "bind a file to a named slot (repeatable)", assignment)
    .option("--set <name=value>", "set an exposed parameter or node.param (repeatable)", assignment)
    .addOption(jobsOption())
    .option("--resume", "skip the runs that are finished, unless their files or the recipe changed")
    .option("--report", "also write report.html")
    .option("--shard <i/n>", "do only the i-th of every n runs", shardOf)
    .addOption(
      new Option("--queue <redis://host:port>", "hand the runs to `groundwire worker` processes").conflicts(
        "jobs",
      ),
    )
    .addOption(pluginOption());
  withReadOptions(command).action(run);
}
