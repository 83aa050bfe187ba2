import { constants } from "node:os";

let stopGently: (() => void) | undefined;

/** The first Ctrl-C or kill calls `stop` in place of ending the program. The next one ends it. */
export function onInterrupt(stop: () => void): void {
  stopGently = stop;
}

/** Ends through `process.exit`, whose handlers remove any half-written file. */
export function handleSignals(): void {
  for (const name of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.on(name, () => {
      const stop = stopGently;
      stopGently = undefined;
      process.exitCode = 128 + constants.signals[name];
      if (stop) stop();
      else process.exit();
    });
  }
}
