import { InputError } from "../../data/errors.ts";
import { cellsOfNumbers, numbersOfCells } from "../../data/longColumns.ts";
import type { Table } from "../../data/table.ts";
import { GEOGRAPHIC_CRS, unwrap } from "../../data/track.ts";
import { clockSeconds, DAY_S } from "./nmea.ts";

const FIELDS = ["trace", "timeS", "distanceM", "x", "y", "z", "quality", "jumpM"] as const;
export type Field = (typeof FIELDS)[number];

/** Columns of one length. Only z may have gaps, which are NaN. */
export type Positions = Partial<Record<Field, Float64Array>>;

export const GRID_MODES = ["HR", "MR", "TR", "GR", "FH"] as const;
export type GridMode = (typeof GRID_MODES)[number];

function labelsOf(crs: string | null): Record<Field, readonly [label: string, unit?: string]> {
  const inDegrees = crs === GEOGRAPHIC_CRS;
  return {
    trace: ["Trace"],
    timeS: ["Time of day", "s"],
    distanceM: ["Distance", "m"],
    x: inDegrees ? ["Longitude", "°"] : crs ? ["Easting"] : ["x", "m"],
    y: inDegrees ? ["Latitude", "°"] : crs ? ["Northing"] : ["y", "m"],
    z: ["Elevation", "m"],
    quality: ["Fix quality"],
    jumpM: ["Jump left out", "m"],
  };
}

/** Columns with nothing in them are left out, as are times and traces with gaps. */
export function positionsTable(positions: Positions, crs: string | null, summary: Table["summary"]): Table {
  const columns = FIELDS.flatMap((name) => {
    let values = positions[name];
    if (!values || (name === "z" ? values.every(Number.isNaN) : values.some(Number.isNaN))) return [];
    if (name === "timeS") values = unwrap(values, DAY_S);
    if (name === "x" && crs === GEOGRAPHIC_CRS) values = unwrap(values, 360);
    const [label, unit] = labelsOf(crs)[name];
    return { name, label, unit, values: cellsOfNumbers(values) };
  });
  return { kind: "table", columns, crs, summary };
}

export function tableName({ summary }: Table): string {
  return typeof summary?.file === "string" ? summary.file : "The table";
}

export function positionsOf(table: Table): Positions {
  const positions: Positions = {};
  for (const field of FIELDS) {
    const cells = table.columns.find(({ name }) => name === field)?.values;
    if (!cells) continue;
    const values = numbersOfCells(cells);
    if (values.every(Number.isNaN)) continue;
    if (field !== "z" && !values.every(Number.isFinite))
      throw new InputError(
        `${tableName(table)} has a gap in its column ${field}. Fill it, or remove the row.`,
      );
    positions[field] = values;
  }
  return positions;
}

/** A time of day, alone or after a date, as seconds since midnight. A stated zone is taken off; NaN if it is none. */
export function timeOfDayS(text: string): number {
  const match = /(?:^|[T\s])(\d\d?:[\d:.,]+?) ?(?:([AP])M)? ?(?:Z|UTC|([+-])(\d\d):?(\d\d)?)?$/i.exec(
    text.trim(),
  );
  if (!match) return NaN;
  const [, clock, half, sign, hours = 0, minutes = 0] = match;
  const seconds = clockSeconds(clock);
  const local = half ? (seconds % (DAY_S / 2)) + (/p/i.test(half) ? DAY_S / 2 : 0) : seconds;
  return local - (sign === "-" ? -1 : 1) * (3600 * Number(hours) + 60 * Number(minutes));
}
