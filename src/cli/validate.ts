import type { Command } from "commander";
import { InputError } from "../data/errors.ts";
import { countOf } from "../data/units.ts";
import { slotsOf } from "../graph/pipeline.ts";
import { formatProblem, validatePipeline } from "../graph/validate.ts";
import { readPipeline } from "../headless/pipelines.ts";
import { catalogue } from "../nodes/index.ts";
import { print } from "./terminal.ts";

export function addValidate(program: Command): void {
  program
    .command("validate")
    .description("check a pipeline without running it")
    .argument("<pipeline>")
    .action(async (path: string) => {
      const pipeline = await readPipeline(path);
      const problems = validatePipeline(pipeline, catalogue);
      if (problems.length > 0)
        throw new InputError(
          [`${path} opens, but not all of it can run.`, ...problems.map(formatProblem)].join("\n"),
        );
      const list = (names: string[]): string => names.join(", ") || "none";
      print(
        `${path} is valid: ${countOf(pipeline.nodes.length, "node")}; slots: ${list(slotsOf(pipeline, catalogue))}; exposed: ${list(Object.keys(pipeline.exposed))}`,
      );
    });
}
