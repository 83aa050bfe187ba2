import type { Command } from "commander";
import { messageOf } from "../data/errors.ts";
import { countOf } from "../data/units.ts";
import { setParamText } from "../graph/edits.ts";
import { pipelinePath, readPipeline } from "../headless/pipelines.ts";
import { replay, UsageError } from "../headless/replay.ts";
import type { RunEntry } from "../headless/runReport.ts";
import { catalogue } from "../nodes/index.ts";
import { assignment, EXIT_FAILED, say, wholeNumber } from "./terminal.ts";

interface RunFlags {
  out: string;
  together?: boolean;
  input?: [string, string][];
  set?: [string, string][];
  jobs?: number;
}

function reportRun({ inputs, warnings, errors, outputs, status }: RunEntry, together: boolean): void {
  const subject = together && inputs.length > 0 ? "survey" : (inputs[0]?.path ?? "synthetic data");
  for (const warning of warnings) say(`warning: ${subject}: ${warning}`);
  for (const error of errors) say(`error: ${subject}: ${error}`);
  const written =
    outputs.length > 4 ? countOf(outputs.length, "file") : outputs.map(({ path }) => path).join(", ");
  say(`${status}: ${subject}${written ? ` → ${written}` : ""}`);
}

export function addRun(program: Command): void {
  program
    .command("run")
    .description("replay a pipeline, once for each file")
    .argument("<pipeline>", "a pipeline file, or the name of a bundled recipe")
    .argument(
      "[files...]",
      "recordings, whose sidecars are found beside them; a folder or a ZIP is one survey",
    )
    .requiredOption("--out <dir>", "folder for the exports and run.json")
    .option("--together", "bind all the files as one survey")
    .option("--input <slot=file>", "bind a file to a named slot (repeatable)", assignment)
    .option("--set <name=value>", "set an exposed parameter or node.param (repeatable)", assignment)
    .option("--jobs <n>", "number of workers (default: the cores)", wholeNumber(1, 256))
    .action(
      async (
        path: string,
        files: string[],
        { out, together = false, input = [], set = [], jobs }: RunFlags,
      ) => {
        let pipeline = await readPipeline(path);
        for (const [name, value] of set) {
          try {
            pipeline = setParamText(pipeline, catalogue, name, value);
          } catch (error) {
            throw new UsageError(`--set ${name}=${value}: ${messageOf(error)}`);
          }
        }
        const inputs = Object.fromEntries(
          input.map(([slot]) => [slot, input.filter(([each]) => each === slot).map(([, file]) => file)]),
        );
        const onRun = (run: RunEntry): void => reportRun(run, together);
        const { runs } = await replay(pipeline, {
          out,
          files,
          together,
          inputs,
          jobs,
          protect: [pipelinePath(path)],
          onRun,
        });
        if (runs.some(({ status }) => status !== "ok")) process.exitCode = EXIT_FAILED;
      },
    );
}
