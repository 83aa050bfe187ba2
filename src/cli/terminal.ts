import { InvalidArgumentError, Option } from "commander";
import { INTERVAL_UNITS } from "../io/reader.ts";

export const EXIT_FAILED = 1;
export const EXIT_USAGE = 2;

/** Text from a file must not steer the terminal. */
const printable = (text: string): string => text.replace(/[^\P{Cc}\n\t]/gu, "?");

/** A result. */
export function print(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

/** Progress, a warning or an error. */
export function say(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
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

export function intervalUnitOption(): Option {
  return new Option("--interval-unit <unit>", "unit of the sample interval in SU and SEG-Y files")
    .choices(INTERVAL_UNITS)
    .default("auto");
}
