import type { Command } from "commander";
import { loadPlugins } from "../headless/plugins.ts";
import { addressText, queueAddress } from "../headless/queue/connection.ts";
import { serveQueue, type WorkerOptions } from "../headless/queue/serve.ts";
import { sayRun } from "./runMessages.ts";
import { onInterrupt } from "./signals.ts";
import { jobsOption, type PluginFlags, pluginOption, repeated, say, wholeNumber } from "./terminal.ts";

type WorkerFlags = PluginFlags &
  Pick<WorkerOptions, "queue" | "root" | "jobs" | "lockSeconds"> & { read?: string[] };

export function addWorker(program: Command): void {
  program
    .command("worker")
    .description("do the runs that `run --queue` hands out")
    .requiredOption("--queue <redis://host:port>", "the Redis to take them from")
    .requiredOption("--root <dir>", "the shared folder; nothing is written outside it")
    .option("--read <dir>", "another folder that inputs may be in (repeatable)", repeated)
    .addOption(jobsOption())
    .option(
      "--lock-seconds <n>",
      "how long a worker may be silent before its runs go to another",
      wholeNumber(1, 3600),
      30,
    )
    .addOption(pluginOption())
    .action(async ({ plugin = [], read = [], ...flags }: WorkerFlags) => {
      const worker = await serveQueue({
        ...flags,
        read,
        plugins: await loadPlugins(plugin),
        onStart: ({ task }) => say(`started: ${task.files[0]?.path ?? "synthetic data"}`),
        onRun: sayRun,
        onWarning: (message) => say(`warning: ${message}`),
      });
      onInterrupt(() => {
        say("Stopping after the runs under way. Interrupt again to stop now.");
        void worker.stop().then(() => process.exit(0));
      });
      say(`ready: taking runs from ${addressText(queueAddress(flags.queue))}`);
    });
}
