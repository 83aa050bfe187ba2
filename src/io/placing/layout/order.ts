import { someNames } from "../../../data/names.ts";

/** The number that tells the names apart: the last one that is not the same in all. Null unless each has its own. */
export function numbersIn(names: readonly string[]): number[] | null {
  const runs = names.map((name) => (name.match(/\d+/g) ?? []).map(Number).reverse());
  const at = runs[0]?.findIndex((first, place) => runs.some((run) => run[place] !== first)) ?? -1;
  const numbers = runs.map((run) => run[Math.max(0, at)]);
  return numbers.every(Number.isSafeInteger) && new Set(numbers).size === names.length ? numbers : null;
}

const commonDivisor = (a: number, b: number): number => (b === 0 ? a : commonDivisor(b, a % b));

/** How many spacings each line lies from the first. */
export function slotsOf(names: readonly string[], byNumber: boolean, warn: (text: string) => void): number[] {
  const given = [...names.keys()];
  if (!byNumber || names.length < 2) return given;
  const numbers = numbersIn(names);
  if (!numbers) {
    warn(`The names do not number the lines, so they lie in the order given: ${someNames(names)}.`);
    return given;
  }
  const rising = numbers.toSorted((a, b) => a - b);
  const step = rising.map((number) => number - rising[0]).reduce(commonDivisor);
  const slots = numbers.map((number) => (number - rising[0]) / step);
  const count = Math.max(...slots) + 1;
  // Dates and clock times give an order, but do not count lines.
  if (count > 2 * names.length) {
    warn("The numbers in the names are far apart, so they only give the order, and no gaps are left.");
    return numbers.map((number) => rising.indexOf(number));
  }
  if (step > 1) warn(`The names count in steps of ${step}, and each such step is taken as one line spacing.`);
  const absent = [...Array(count).keys()].filter((slot) => !slots.includes(slot));
  if (absent.length > 0)
    warn(
      `No line is numbered ${someNames(absent.map((slot) => String(rising[0] + slot * step)))}, so a gap is left. If none was walked there, set order to given.`,
    );
  return slots;
}
