#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { InputError, messageOf } from "../data/errors.ts";
import { VERSION } from "../headless/package.ts";
import { UsageError } from "../headless/plans.ts";
import { addConvert } from "./convert.ts";
import { addCrs } from "./crs.ts";
import { addInfo } from "./info.ts";
import { addNodes } from "./nodes.ts";
import { addRun } from "./run.ts";
import { handleSignals } from "./signals.ts";
import { addStudio } from "./studio.ts";
import { EXIT_FAILED, EXIT_USAGE, say } from "./terminal.ts";
import { addValidate } from "./validate.ts";
import { addWorker } from "./worker.ts";

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on("error", () => {});
process.stderr.on("error", () => {});
handleSignals();

const program = new Command("groundwire")
  .description("Process ground-penetrating radar data as a graph of nodes.")
  .version(VERSION)
  .showHelpAfterError("Run `groundwire --help` for usage.")
  .exitOverride();
for (const add of [addStudio, addRun, addWorker, addInfo, addConvert, addCrs, addNodes, addValidate])
  add(program);
for (const command of program.commands)
  command.showHelpAfterError(`Run \`groundwire ${command.name()} --help\` for usage.`);

// The studio is the default, but a mistyped command should be named as such.
const args = process.argv.slice(2);
if (args.length === 0 || /^--(port|no-open|plugin)/.test(args[0])) args.unshift("studio");

try {
  await program.parseAsync(args, { from: "user" });
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : EXIT_USAGE;
  else {
    say(
      error instanceof InputError
        ? `error: ${error.message}`
        : `error: Groundwire failed unexpectedly: ${messageOf(error)}`,
    );
    process.exitCode = error instanceof UsageError ? EXIT_USAGE : EXIT_FAILED;
  }
}
