import { countOf } from "../data/units.ts";
import { groupRecordings } from "../io/reading/pairing.ts";
import { type Progress, progressText } from "../replay/progress.ts";
import type { RunEntry } from "../replay/runReport.ts";
import { say, showStatus } from "./terminal.ts";

const BAR_WIDTH = 24;
/** A log file gets a line this often, where a terminal has a bar. */
const LOG_EVERY_MS = 10_000;

/** What is said of a survey must not seem to be about its first line. */
function subjectOf({ inputs, folder = "" }: RunEntry): string {
  if (inputs.length === 0) return "synthetic data";
  const files = inputs.filter(({ slot }) => slot === inputs[0].slot).map(({ path }) => ({ name: path }));
  return groupRecordings(files).length > 1 ? `survey ${folder}`.trim() : inputs[0].path;
}

export function sayRun(run: RunEntry): void {
  const { warnings, errors, outputs, status, resumed } = run;
  const subject = subjectOf(run);
  for (const warning of warnings) say(`warning: ${subject}: ${warning}`);
  for (const error of errors) say(`error: ${subject}: ${error}`);
  const written =
    outputs.length > 4 ? countOf(outputs.length, "file") : outputs.map(({ path }) => path).join(", ");
  say(
    resumed ? `skipped: ${subject} is up to date` : `${status}: ${subject}${written ? ` → ${written}` : ""}`,
  );
}

export function progressShower(): (progress: Progress) => void {
  let loggedMs = performance.now();
  return (progress) => {
    if (process.stderr.isTTY) {
      const bar = "█".repeat(Math.round(progress.share * BAR_WIDTH)).padEnd(BAR_WIDTH, "░");
      showStatus(`${bar} ${progressText(progress)}`);
    } else if (performance.now() - loggedMs >= LOG_EVERY_MS) {
      loggedMs = performance.now();
      say(`progress: ${progressText(progress)}`);
    }
  };
}
