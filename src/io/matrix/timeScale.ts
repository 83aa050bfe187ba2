import { roundTo } from "../../data/units.ts";
import type { NumberRows } from "./numberRows.ts";
import { MOST_COLUMNS } from "./sampleRows.ts";
import { headingWords, NS_PER, timeUnitIn } from "./textAxis.ts";

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const POWER = String.raw`10 ?(?:\^|\*\*|(?=-)) ?[({]?([+-]?\d{1,2})[)}]?|(\d*\.?\d+e[+-]?\d{1,2})`;
const UNIT = String.raw`[pnuµμm]?s(?:ec(?:onds?)?)?(?![a-z])`;
/** "Time (x10^-9 s)", "t / 1e-10 s", "Time (0.1 ns)" and "Time [s] × 10⁻⁹". */
const SCALED = [
  RegExp(
    String.raw`^(?:t|time|twtt?)[ _]*(?:[([/]|in)? ?[x×*]? ?(?:${POWER}|(0?\.\d+|10+)) ?(${UNIT})[)\]]?$`,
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
    .normalize("NFKC")
    .replace("−", "-")
    .replace(/ +/g, " ");
  const match = plain.length < 60 && SCALED.map((pattern) => pattern.exec(plain)).find(Boolean);
  if (!match) return null;
  const [, power, exponential, decimal, spelled] = match;
  const factor = power ? 10 ** Number(power) : Number(exponential ?? decimal);
  const unit = timeUnitIn(headingWords(spelled ?? plain.replace(/[x×*] ?\d.*/i, ""))) ?? "s";
  // "Time × 10⁹ (s)" says that the seconds were multiplied, since no record counts in thousands of them.
  return (NS_PER[unit] ?? 1) * (unit === "s" && factor >= 1e3 ? 1 / factor : factor);
}

/** The unit that a column's heading scales, with the titles that say nanoseconds instead. */
function scaledHeading(
  { titles, width }: NumberRows,
  column: number,
): { unitNs: number; titles: string[][] } | null {
  const [above = [], last = []] = [titles.at(-2), titles.at(-1)];
  // Where spaces divide the cells, the heading takes several.
  for (let cells = 1; cells <= Math.min(5, Math.max(1, last.length - width + 1)); cells++) {
    const unitNs = scaledUnitNs(last.slice(column, column + cells).join(" "));
    if (unitNs) return { unitNs, titles: titles.with(-1, last.toSpliced(column, cells, "timeNs")) };
  }
  if (column >= Math.min(above.length, last.length)) return null;
  const unitNs = scaledUnitNs(`${above[column]} ${last[column]}`) ?? scaledUnitNs(above[column]);
  return unitNs
    ? { unitNs, titles: [...titles.slice(0, -2), above.with(column, "time"), last.with(column, "ns")] }
    : null;
}

/** Turns a time column whose heading scales its unit into one of plain nanoseconds. */
export function withPlainTime(table: NumberRows): NumberRows {
  const { width } = table;
  for (let column = 0; column < Math.min(width, MOST_COLUMNS); column++) {
    const scaled = scaledHeading(table, column);
    if (!scaled) continue;
    const values = table.values.map((value, at) =>
      at % width === column ? roundTo(value * scaled.unitNs, 12) : value,
    );
    return { ...table, values, titles: scaled.titles };
  }
  return table;
}
