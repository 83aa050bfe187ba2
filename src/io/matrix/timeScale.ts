import { roundTo } from "../../data/units.ts";
import type { NumberRows } from "./numberRows.ts";
import { headingWords, NS_PER, timeUnitIn } from "./textAxis.ts";

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const POWER = String.raw`10 ?(?:\^|\*\*|(?=-)) ?[({]?([+-]?\d{1,2})[)}]?|(\d*\.?\d+e[+-]?\d{1,2})`;
const UNIT = String.raw`[pnuµμm]?s(?:ec(?:onds?)?)?(?![a-z])`;
/** "Time (x10^-9 s)", "t / 1e-10 s", "Time (0.1 ns)" and "Time [s] × 10⁻⁹". */
const SCALED = [
  RegExp(
    String.raw`^(?:t|time|twtt?)[ _]*(?:[([/]|in) ?[x×*]? ?(?:${POWER}|(0?\.\d+|10+)) ?(${UNIT})[)\]]?$`,
    "i",
  ),
  RegExp(String.raw`^(?:t|time|twtt?) ?[x×*] ?(?:${POWER})() ?[([]?(${UNIT})[)\]]?$`, "i"),
  RegExp(String.raw`^(?:t|time|twtt?)[ _]*[([]?(?=(?:${UNIT}))\S+? ?[([]?[x×*] ?(?:${POWER})[)\]]?$`, "i"),
];

/** The nanoseconds in a unit of a time column whose heading has a factor in it; null for any other heading. */
function scaledUnitNs(heading: string): number | null {
  const plain = heading
    .replace(
      /[⁻⁰¹²³⁴-⁹]+/,
      (raised) =>
        `^${Array.from(raised, (char) => (char === "⁻" ? "-" : SUPERSCRIPTS.indexOf(char))).join("")}`,
    )
    .replace("−", "-");
  const match = plain.length < 60 && SCALED.map((pattern) => pattern.exec(plain)).find(Boolean);
  if (!match) return null;
  const [, power, exponential, decimal, spelled] = match;
  const factor = power ? 10 ** Number(power) : Number(exponential ?? decimal);
  const unit = timeUnitIn(headingWords(spelled ?? plain.replace(/[x×*] ?\d.*/i, ""))) ?? "s";
  // "Time × 10⁹ (s)" says that the seconds were multiplied, since no record counts in thousands of them.
  return (NS_PER[unit] ?? 1) * (unit === "s" && factor >= 1e3 ? 1 / factor : factor);
}

/** Turns a time column whose heading scales its unit into one of plain nanoseconds. */
export function withPlainTime(table: NumberRows): NumberRows {
  const { titles, width } = table;
  const last = titles.at(-1) ?? [];
  // Where spaces divide the cells, the heading takes several. Its unit may also have a row of its own.
  for (let column = 0; column < Math.min(width, last.length, 16); column++)
    for (let cells = 0; cells <= Math.min(5, Math.max(1, last.length - width + 1)); cells++) {
      const heading =
        cells > 0
          ? last.slice(column, column + cells).join(" ")
          : `${titles.at(-2)?.[column]} ${last[column]}`;
      const unitNs = scaledUnitNs(heading);
      if (!unitNs) continue;
      return {
        ...table,
        values: table.values.map((value, at) =>
          at % width === column ? roundTo(value * unitNs, 12) : value,
        ),
        titles: titles.with(-1, last.toSpliced(column, cells || 1, cells > 0 ? "timeNs" : "ns")),
      };
    }
  return table;
}
