import { InputError } from "../../data/errors.ts";
import { type HeaderField, timeAxis, type VerticalAxis } from "../../data/section.ts";
import { formatNumber, roundTo } from "../../data/units.ts";
import { type ReadContext, SAMPLE_AXIS } from "../reading/reader.ts";

export const NS_PER: Record<string, number | undefined> = { ps: 1e-3, ns: 1, us: 1e3, ms: 1e6, s: 1e9 };
const SPELLED: Record<string, string> = { pico: "ps", nano: "ns", micro: "us", milli: "ms", "": "s" };
/** As a share of the step. It allows for times printed with few digits. */
const ROUNDING = 0.3;
/** Slower than any radar or metal detector samples. */
const SLOWEST_NS = 1e7;

/** The step of a column that rises or falls evenly, else null. */
export function evenStep(column: Float64Array): number | null {
  const step = (column[column.length - 1] - column[0]) / (column.length - 1);
  const even = column.every((at, row) => Math.abs(at - column[0] - row * step) < ROUNDING * Math.abs(step));
  return even ? step : null;
}

/** "timeNs", "Time (ns)" and "time_ns" all give "time ns". */
export function headingWords(heading: string): string {
  const parted = heading
    .slice(0, 200)
    .replace(/[µμ]/g, "u")
    .replace(/(time|depth|elevation|distance)/gi, "$1 ");
  return parted
    .toLowerCase()
    .replace(/[^a-z]+/g, " ")
    .trim();
}

export function namesAxis(words: string): boolean {
  return /^(t|twtt?|ps|ns|us|samples?|index)( |$)|\b(time|depth|elevation) /.test(`${words} `);
}

export function timeUnitIn(words: string): string | undefined {
  const spelled = /\b(pico|nano|micro|milli|) ?sec(ond)?s?\b/.exec(words);
  return /\b([pnum]?)s(?:ec)?\b/.exec(words)?.[1].concat("s") ?? (spelled ? SPELLED[spelled[1]] : undefined);
}

/** "time ps" from a line such as "Column 1: time [ps]", or "Time unit = ps"; "" if no line gives the unit. */
export function describedTime(lines: readonly string[]): string {
  const spelled = "[pnum]?s(?:ec)?|(?:(?:pico|nano|micro|milli) ?)?sec(?:ond)?s?";
  // A unit after a number, as in "time window 2 us", is that number's and not the column's.
  const pattern = new RegExp(
    `(?:^|[^a-z])(?:t|times?|delay)(?:[^a-z\\d]+(?:axis|column|units?|is|are|in))*[^a-z\\d]+(${spelled})(?![a-z])`,
    "i",
  );
  const units = lines.map((line) => pattern.exec(line.slice(0, 400).replace(/[µμ]/g, "u"))?.[1]);
  const unit = units.findLast(Boolean);
  return unit ? `time ${unit.toLowerCase()}` : "";
}

/** Times in a unit. Without one: no radar samples every millionth of a nanosecond, so such a step is in seconds. */
export function timeAxisOf(
  step: number,
  start: number,
  unit: string = step < 1e-5 ? "s" : "ns",
): { axis: VerticalAxis; unit: string } {
  const [stepNs, startNs] = [step, start].map((value) => roundTo(value * (NS_PER[unit] ?? 1), 10));
  return { axis: timeAxis(stepNs, startNs), unit };
}

/** The vertical axis that a file's first column gives, under the words of its heading. */
export function columnAxis(
  name: string,
  column: Float64Array,
  words: string,
  { intervalUnit = "auto", sampleIntervalNs = "auto", warn }: ReadContext,
): { axis: VerticalAxis; fields: HeaderField[] } {
  const none = { axis: SAMPLE_AXIS, fields: [] };
  if (/^(samples?|index)\b/.test(words) || column.length < 2) return none;
  const step = evenStep(column);
  const domain = (["depth", "elevation"] as const).find((each) => words.includes(each));
  if (step === null || (step < 0 && domain !== "elevation")) {
    throw new InputError(
      `${name}: its first column does not rise in even steps, so it is no waveform or section. Resample it, or restore its missing rows. A table of positions goes to Import table.`,
    );
  }
  if (domain) {
    if (!/\b(m|met(re|er)s?)$/.test(words))
      throw new InputError(`${name}: its first column must be in metres, and say so. Head it "${domain}M".`);
    const axis = { domain, start: column[0], step: roundTo(step, 10) };
    return { axis, fields: [{ name: "Vertical step", value: axis.step, unit: "m" }] };
  }
  const stated = timeUnitIn(words);
  const counts = step === 1 && (column[0] === 0 || column[0] === 1) && words === "";
  if (!stated && intervalUnit === "auto" && (counts || sampleIntervalNs !== "auto")) return none;
  const { axis, unit } = timeAxisOf(
    step,
    column[0],
    stated ?? (intervalUnit === "auto" ? undefined : intervalUnit),
  );
  if (axis.step >= SLOWEST_NS)
    warn(
      `${name}: its heading gives an interval of ${formatNumber(axis.step / 1e9)} s, which no radar has. If the times are scaled, put their true unit in the heading.`,
    );
  if (!stated && intervalUnit === "auto") {
    warn(
      `${name} does not name the unit of its time column, so ${unit} is assumed, giving an interval of ${formatNumber(axis.step, 6)} ns. ` +
        "Set intervalUnit or sampleIntervalNs on Import if that is wrong.",
    );
  }
  return {
    axis,
    fields: [{ name: "Time step", value: roundTo(step, 10), unit, assumed: !stated }],
  };
}
