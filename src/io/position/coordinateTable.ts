import { InputError } from "../../data/errors.ts";
import { allocateColumn } from "../../data/longColumns.ts";
import { countOf } from "../../data/units.ts";
import { parseDecimal } from "../bytes/text.ts";
import { type Column, checkRoles, HOW_TO_NAME, rolesOf } from "./columnRoles.ts";
import { type Delimited, leavesOutSummary, type Row, widthOf } from "./delimited.ts";
import { BLANK_SIZE, blankNoData, MarkWatch } from "./doubtfulNumbers.ts";
import type { Role } from "./headings.ts";
import { isFix } from "./nmea.ts";
import { type Field, type Positions, timeOfDayS } from "./positions.ts";

const FIELD_OF: Record<Role, Field> = {
  x: "x",
  y: "y",
  z: "z",
  longitude: "x",
  latitude: "y",
  distance: "distanceM",
  trace: "trace",
  time: "timeS",
  quality: "quality",
};
const NO_VALUE = /^(|nan|n\/?a|#n\/a|null|none|-)$/i;
/** "33.9° S" or "S33.9". */
const SIDED = {
  longitude: /^([EW]?) ?([-+\d.,]+) ?°? ?([EW]?)$/i,
  latitude: /^([NS]?) ?([-+\d.,]+) ?°? ?([NS]?)$/i,
};

function angleOf({ role, index, sideIndex, westOrSouth }: Column, { cells }: Row): number {
  const cell = cells[index] ?? "";
  const [, before = "", digits = cell, after = ""] = SIDED[role as keyof typeof SIDED].exec(cell) ?? [];
  const side = before || after || cells[sideIndex ?? -1];
  const degrees = parseDecimal(digits);
  return (side ? /^[sw]/i.test(side) : westOrSouth) ? -Math.abs(degrees) : degrees;
}

function valueOf(name: string, column: Column, row: Row): number {
  const { role, index, sideIndex } = column;
  const cell = row.cells[index] ?? "";
  let value: number;
  if (role === "longitude" || role === "latitude")
    value = row.cells[sideIndex ?? -1] === "" ? NaN : angleOf(column, row);
  else value = role === "time" && cell.includes(":") ? timeOfDayS(cell) : parseDecimal(cell);
  if (Math.abs(value) < 1e12) return value;
  if (Math.abs(value) > BLANK_SIZE && role === "z") return value;
  if (NO_VALUE.test(cell) || row.cells[sideIndex ?? -1] === "") return NaN;
  throw new InputError(
    `${name}, line ${row.line}: "${cell.slice(0, 40)}" is not ${role === "time" ? "a time such as 14:05:09" : "a plain number"}. Mend it, or skip its column.`,
  );
}

/** Every row's values, column by column. Rows that are no data are NaN throughout. */
function parseRows(
  name: string,
  table: Delimited,
  columns: readonly Column[],
  widest: number,
  warn: (message: string) => void,
): Float64Array[] {
  const values = columns.map(() => allocateColumn(table.mostRows));
  let count = 0;
  const marks = new MarkWatch();
  for (const row of table.rows) {
    const { line, cells } = row;
    if (cells.length > widest && widthOf(cells) > widest)
      throw new InputError(
        `${name}, line ${line}, has ${widthOf(cells)} cells for ${widest} columns. ` +
          `Commas may be both decimal marks and separators: save it with semicolons. Or: ${HOW_TO_NAME}`,
      );
    if (leavesOutSummary(name, row, warn)) continue;
    // A footer, or the heading again.
    const isText =
      !/\d/.test(cells[columns[0].index] ?? "") && cells.every((cell) => Number.isNaN(parseDecimal(cell)));
    for (const [i, column] of columns.entries()) {
      const value = isText ? NaN : valueOf(name, column, row);
      values[i][count] = value;
      if (column.role !== "time" && !Number.isNaN(value)) marks.see(cells[column.index], value, i, line);
    }
    count++;
  }
  marks.refuseDoubt(name, table.delimiter);
  return values.map((column) => column.subarray(0, count));
}

/** What a column's values are multiplied by. The two feet differ too little for a heading to tell them apart. */
function factorOf({ role, unitM }: Column, mapUnitM: number | null): number {
  if (role === "z" || role === "distance") return unitM ?? 1;
  if ((role !== "x" && role !== "y") || !unitM || !mapUnitM) return 1;
  return Math.abs(unitM / mapUnitM - 1) < 1e-4 ? 1 : unitM / mapUnitM;
}

/** `given` is "auto" or the columns' names. x and y come out in a unit of `mapUnitM` metres, or as they are if that is null. */
export function readColumns(
  name: string,
  table: Delimited,
  given: string,
  mapUnitM: number | null,
  warn: (message: string) => void,
): { positions: Positions; inDegrees: boolean; unused: string[] } {
  const roles = rolesOf(table, given);
  const { unused } = checkRoles(name, table, roles, given, warn);
  const columns = roles.columns.filter(({ role, inSeconds, index }) => {
    // A bare number could be seconds, hhmmss or a spreadsheet's days.
    if (role !== "time" || inSeconds || table.head.some(({ cells }) => cells[index]?.includes(":")))
      return true;
    warn(
      `${name}: the times are not used. Write them as 14:05:09, or call the column timeS if they are seconds since midnight.`,
    );
    return false;
  });
  if ((mapUnitM ?? 1) !== 1 && columns.some(({ role, unitM }) => role === "z" && !unitM))
    warn(
      `${name}: the coordinate system is not in metres, but the elevations are taken to be. If they are in feet, call them zFt in columns.`,
    );
  const widest = given === "auto" ? (table.heading?.length ?? roles.width) : Infinity;
  const values = parseRows(name, table, columns, widest, warn);

  for (const [i, { role }] of columns.entries()) {
    const codes = role === "time" ? [] : blankNoData(values[i], role === "z");
    if (codes.length > 0)
      warn(
        `${name}: ${countOf(codes.length, "value")} of ${role} such as ${codes[0]} ${codes.length > 1 ? "are" : "is"} taken as missing.`,
      );
  }
  const total = values[0].length;
  const isWhole = (row: number): boolean =>
    columns.every(({ role }, i) => role === "z" || !Number.isNaN(values[i][row]));
  const quality = values[columns.findIndex(({ role }) => role === "quality")] as Float64Array | undefined;
  const factors = columns.map((column) => factorOf(column, mapUnitM));
  let [kept, unfixed] = [0, 0];
  for (let row = 0; row < total; row++) {
    if (!isWhole(row) || values.every((column) => Number.isNaN(column[row]))) continue;
    if (quality && !isFix(quality[row])) unfixed++;
    else {
      for (let i = 0; i < values.length; i++) values[i][kept] = factors[i] * values[i][row];
      kept++;
    }
  }
  if (unfixed > 0) warn(`${name}: left out ${countOf(unfixed, "row")} for which the receiver had no fix.`);
  if (kept === 0) throw new InputError(`${name} has no row with all its columns filled. ${HOW_TO_NAME}`);
  if (kept + unfixed < total)
    warn(`${name}: left out ${countOf(total - kept - unfixed, "row")} with values missing.`);
  return {
    positions: Object.fromEntries(
      columns.map(({ role }, i) => [FIELD_OF[role], values[i].subarray(0, kept)]),
    ),
    inDegrees: columns.some(({ role }) => role === "longitude"),
    unused,
  };
}
