import { type Command, InvalidArgumentError, Option } from "commander";
import { parseDecimal } from "../io/bytes/text.ts";
import { COMPONENTS, INTERVAL_UNITS, TRACE_DIRECTIONS } from "../io/reading/reader.ts";

export const EXIT_FAILED = 1;
export const EXIT_USAGE = 2;

/** Text from a file must not steer the terminal. */
const printable = (text: string): string => text.replace(/[^\P{Cc}\n\t]/gu, "?");

/** A result. */
export function print(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

const CLEAR_LINE = "\r\x1b[K";
let status = "";

/** Progress, a warning or an error. */
export function say(text: string): void {
  process.stderr.write(`${status && CLEAR_LINE}${printable(text)}\n${status}`);
}

/** Keeps a line below all that is said, on a terminal. "" removes it. */
export function showStatus(text: string): void {
  if (!text && !status) return;
  status = text.slice(0, (process.stderr.columns || 80) - 1);
  process.stderr.write(CLEAR_LINE + status);
}

export function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${min} to ${max}.`);
  };
}

/** Collects a repeated `name=value` option. */
export function assignment(text: string, earlier: [string, string][] = []): [string, string][] {
  const at = text.indexOf("=");
  if (at < 1) throw new InvalidArgumentError("Write it as name=value.");
  return [...earlier, [text.slice(0, at), text.slice(at + 1)]];
}

export const repeated = (text: string, earlier: string[] = []): string[] => [...earlier, text];

export function jobsOption(): Option {
  return new Option("--jobs <n>", "number of workers (default: the cores)").argParser(wholeNumber(1, 256));
}

export interface PluginFlags {
  plugin?: string[];
}

export function pluginOption(): Option {
  return new Option(
    "--plugin <file>",
    "load the nodes and readers of a JavaScript module (repeatable)",
  ).argParser(repeated);
}

function positiveNumber(text: string): number {
  if (parseDecimal(text) > 0) return parseDecimal(text);
  throw new InvalidArgumentError("Give a number above 0.");
}

/** Import's parameters, as flags. */
export function withReadOptions(command: Command): Command {
  const choice = (flags: string, help: string, choices: readonly string[]): Option =>
    new Option(flags, help).choices(choices).default("auto");
  return command
    .addOption(
      choice(
        "--interval-unit <unit>",
        "unit of the sample interval in SU, SEG-Y and text files",
        INTERVAL_UNITS,
      ),
    )
    .option("--sample-interval-ns <ns>", "for a file that states none", positiveNumber)
    .option("--trace-spacing-m <m>", "for a file that states none", positiveNumber)
    .addOption(choice("--traces-in <direction>", "of an NPY, MATLAB or text matrix", TRACE_DIRECTIONS))
    .option("--variable <name>", "the matrix to read from a MATLAB file")
    .addOption(choice("--component <field>", "of gprMax output", ["auto", ...COMPONENTS]));
}
