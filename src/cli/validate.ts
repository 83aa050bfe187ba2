import type { Command } from "commander";
import { InputError } from "../data/errors.ts";
import { countOf } from "../data/units.ts";
import { lessonFaults } from "../graph/lesson/read.ts";
import { slotsOf } from "../graph/pipeline.ts";
import { formatProblem, validatePipeline } from "../graph/validate.ts";
import { readPipeline } from "../headless/pipelines.ts";
import { loadPlugins } from "../headless/plugins.ts";
import { type PluginFlags, pluginOption, print } from "./terminal.ts";

export function addValidate(program: Command): void {
  program
    .command("validate")
    .description("check a pipeline without running it")
    .argument("<pipeline>")
    .addOption(pluginOption())
    .action(async (path: string, { plugin = [] }: PluginFlags) => {
      const { catalogue } = await loadPlugins(plugin);
      const pipeline = await readPipeline(path, catalogue);
      const problems = validatePipeline(pipeline, catalogue);
      if (problems.length > 0)
        throw new InputError(
          [`${path} opens, but not all of it can run.`, ...problems.map(formatProblem)].join("\n"),
        );
      const faults = lessonFaults(pipeline, catalogue);
      if (faults.length > 0)
        throw new InputError([`${path} runs, but its lesson is faulty.`, ...faults].join("\n"));
      const list = (names: string[]): string => names.join(", ") || "none";
      print(
        `${path} is valid: ${countOf(pipeline.nodes.length, "node")}; slots: ${list(slotsOf(pipeline, catalogue))}; exposed: ${list(Object.keys(pipeline.exposed))}`,
      );
    });
}
