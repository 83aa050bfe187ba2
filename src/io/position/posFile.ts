// MALÅ's .pos, from a total station or a projected GPS: a title row, then scan, northing, easting and elevation.
import { InputError } from "../../data/errors.ts";
import { countOf, METRES_PER_FOOT } from "../../data/units.ts";
import { parseDecimal } from "../bytes/text.ts";
import type { Positions } from "./positions.ts";

function rowOf(line: string): number[] | null {
  const bare = line.replaceAll('"', "").trim();
  const rows = [/[\s;]+/, /\s*,\s*/].map((separator) =>
    bare.split(separator).filter(Boolean).map(parseDecimal),
  );
  return (
    rows.find((row) => row.length === 4 && Number.isInteger(row[0]) && row.every(Number.isFinite)) ?? null
  );
}

/** Other programs' .pos files are tables of another shape. */
export const isPosFile = (lines: readonly string[]): boolean =>
  lines.filter(rowOf).length > lines.filter((line) => /^\s*"?\d/.test(line)).length / 2;

export function readPos(name: string, lines: readonly string[], warn: (message: string) => void): Positions {
  if (!isPosFile(lines))
    throw new InputError(`${name} has no rows of scan, northing, easting and elevation.`);
  const start = lines.findIndex(rowOf);
  const unitM = /units?\W+f(ee|oo)?t\b/i.test(lines.slice(0, start).join()) ? METRES_PER_FOOT : 1;
  const body = lines.slice(start).filter((line) => /^\s*"?\d/.test(line));
  const whole = body.map(rowOf).filter((row) => row !== null);
  if (whole.length < body.length)
    warn(`${name}: left out ${countOf(body.length - whole.length, "damaged row")}.`);
  const rows = whole.sort((a, b) => a[0] - b[0]).filter((row, index) => row[0] !== whole[index - 1]?.[0]);
  const firstScan = Math.min(1, rows[0][0]);
  const column = (index: number): Float64Array => Float64Array.from(rows, (row) => unitM * row[index]);
  return {
    trace: Float64Array.from(rows, ([scan]) => scan - firstScan),
    x: column(2),
    y: column(1),
    z: column(3),
  };
}
