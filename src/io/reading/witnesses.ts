// A file states many things more than once. Every reader compares them here, so that all report it alike.
import { formatNumber } from "../../data/units.ts";

export type Warn = (message: string) => void;

/** A value, and what gives it: "TIMEWINDOW", "the file's size". Null or NaN where that is silent. */
export type Witness = readonly [value: number | null, source: string];

export interface Question {
  readonly file: string;
  /** Such as "time window". */
  readonly what: string;
  readonly unit?: string;
  /** How far two values may differ and still agree: as a share of the better one, plus an amount. */
  readonly share?: number;
  readonly amount?: number;
  /** What the user can do about a disagreement. */
  readonly advice?: string;
}

/** The value of the best witness that has one, which comes first. Those that contradict it are a warning. */
export function weigh(question: Question, witnesses: readonly Witness[], warn: Warn): number | null {
  const { file, what, unit = "", share = 0, amount = 0, advice = "" } = question;
  const [best, ...others] = witnesses.flatMap(([value, source]) =>
    value !== null && Number.isFinite(value) ? { value, source } : [],
  );
  if (!best) return null;
  const against = others.filter(
    ({ value }) => Math.abs(value - best.value) > share * Math.abs(best.value) + amount,
  );
  const shown = (value: number): string => `${formatNumber(value)} ${unit}`.trim();
  const told = ({ value, source }: typeof best): string => `${shown(value)} by ${source}`;
  if (against.length > 0)
    warn(
      `${file}: the ${what} is ${told(best)}, but ${against.map(told).join(" and ")}. ${shown(best.value)} is used. ${advice}`.trim(),
    );
  return best.value;
}
