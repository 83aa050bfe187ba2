import { InputError } from "../../../data/errors.ts";
import { stemOf, withoutExtension } from "../../../data/files.ts";
import { someNames } from "../../../data/names.ts";
import { withColumns } from "../../../data/placement.ts";
import type { Section } from "../../../data/section.ts";
import { rowCount, type Table } from "../../../data/table.ts";
import { countOf } from "../../../data/units.ts";
import { positionsOf, tableName } from "../../position/positions.ts";
import { projectTrack } from "../../position/projection.ts";
import { onOwnTrack } from "../arrays.ts";
import { deliveredIn, metricCrs } from "../placed.ts";
import type { Report } from "../report.ts";
import { numbersIn } from "./order.ts";

/** A wheel that differs from the table by more than this share is reported. */
const LENGTH_TOLERANCE = 0.05;

/** The row at which each line starts; it ends on the next. -1 for a line that the table lacks. */
function startRows(table: Table, names: readonly string[], warn: Report["warn"]): number[] {
  const labels = table.columns
    .find(({ name }) => name === "line")
    ?.values.map((cell) => String(cell).toLowerCase());
  if (!labels) {
    if (rowCount(table) !== 2 * names.length)
      throw new InputError(
        `${tableName(table)} has ${countOf(rowCount(table), "place")} for ${countOf(names.length, "line")}. Give a row for each line, headed line, x0, y0, x1, y1.`,
      );
    warn(`${tableName(table)} names no lines, so it is matched in the order given: ${someNames(names)}.`);
    return names.map((_, index) => 2 * index);
  }
  const find = (fits: (label: string, index: number) => boolean): number[] =>
    names.map((_, index) => labels.findIndex((label) => fits(label, index)));
  const byName = find((label, index) =>
    [label, withoutExtension(label), stemOf(label)].includes(names[index].toLowerCase()),
  );
  const numbers = numbersIn(names);
  if (byName.some((row) => row >= 0) || !numbers) return byName;
  return find((label, index) => Number(label) === numbers[index]);
}

/** Stretches each line straight between its two ends in a table. */
export function placeByTable(
  sections: readonly Section[],
  names: readonly string[],
  table: Table,
  { warn }: Report,
): Section[] {
  const { x, y } = positionsOf(table);
  if (!x || !y)
    throw new InputError(`${tableName(table)} has no coordinates. Head its columns line, x0, y0, x1, y1.`);
  const crs = table.crs ? metricCrs(table.crs, x[0], y[0], warn) : null;
  const ends = table.crs && crs ? projectTrack({ x, y }, table.crs, crs) : { x, y };
  const rows = startRows(table, names, warn);
  const rowOf = ({ line }: Section): number => rows[names.indexOf(line)];
  const absent = sections.filter((section) => rowOf(section) < 0).map(({ line }) => line);
  if (absent.length === sections.length)
    throw new InputError(
      `${tableName(table)} names none of the lines, which are ${someNames(absent)}. Mend its line column.`,
    );
  if (absent.length > 0) warn(`Left out, since ${tableName(table)} lacks them: ${someNames(absent)}.`);

  const stretched: string[] = [];
  const listed = sections.filter((section) => rowOf(section) >= 0).sort((a, b) => rowOf(a) - rowOf(b));
  const placed = listed.map((section) => {
    const [row, last, { distanceM }] = [rowOf(section), section.traces - 1, section.columns];
    const lengthM = Math.hypot(ends.x[row + 1] - ends.x[row], ends.y[row + 1] - ends.y[row]);
    const wheelM = distanceM ? distanceM[last] - distanceM[0] : 0;
    if (wheelM && Math.abs(Math.abs(wheelM) - lengthM) > LENGTH_TOLERANCE * lengthM)
      stretched.push(section.line);
    if (!wheelM && last > 0) warn("Lines without distances are spread evenly between their ends.");
    const shares = new Float64Array(last + 1).map((_, i) =>
      distanceM && wheelM ? (distanceM[i] - distanceM[0]) / wheelM : i / Math.max(1, last),
    );
    const [x, y] = [ends.x, ends.y].map((at) =>
      shares.map((share) => at[row] + share * (at[row + 1] - at[row])),
    );
    const along = shares.map((share) => share * lengthM);
    return deliveredIn(withColumns(section, { x, y, distanceM: along }, crs), table.crs);
  });
  if (stretched.length > 0)
    warn(
      `Stretched by over ${100 * LENGTH_TOLERANCE} % to fit their ends in ${tableName(table)}: ${someNames(stretched)}.`,
    );
  return placed.map((section) => onOwnTrack(section, warn));
}
