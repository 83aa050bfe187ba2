// Modelled targets travel as a table, so that it can be shown, exported and used as a library.
import { InputError } from "../../../data/errors.ts";
import { type Cell, rowCount, type Table, tableOf } from "../../../data/table.ts";
import type { Body } from "../../../physics/uxo/simulate.ts";

const COLUMNS = {
  name: ["Name"],
  xM: ["x", "m"],
  yM: ["y", "m"],
  zM: ["z", "m"],
  azimuthDeg: ["Azimuth", "°"],
  inclinationDeg: ["Inclination", "°"],
  rollDeg: ["Roll", "°"],
  static1: ["Static 1"],
  static2: ["Static 2"],
  static3: ["Static 3"],
  transient1: ["Transient 1"],
  transient2: ["Transient 2"],
  transient3: ["Transient 3"],
  decay1Us: ["Decay 1", "µs"],
  decay2Us: ["Decay 2", "µs"],
  decay3Us: ["Decay 3", "µs"],
} as const;

type Column = keyof typeof COLUMNS;
export type BodyRow = Record<Exclude<Column, "name">, number> & { name: string };

/** A table's rows, by column name. */
export function recordsOf(table: Table): Partial<Record<string, Cell>>[] {
  return Array.from({ length: rowCount(table) }, (_, row) =>
    Object.fromEntries(table.columns.map(({ name, values }) => [name, values[row]])),
  );
}

export function bodyRows(table: Table | undefined): BodyRow[] {
  const rows = table ? recordsOf(table) : [];
  const lacking = Object.keys(COLUMNS).find(
    (name) => name !== "name" && rows.some((row) => !Number.isFinite(row[name])),
  );
  if (lacking)
    throw new InputError(
      `This table has no ${lacking} for some target. Wire a UXO target or a UXO field to it.`,
    );
  return rows as BodyRow[];
}

export const bodiesTable = (rows: readonly BodyRow[]): Table => tableOf(COLUMNS, rows);

export function bodyOf(row: BodyRow): Body {
  return {
    placeM: [row.xM, row.yM, row.zM],
    azimuthDeg: row.azimuthDeg,
    inclinationDeg: row.inclinationDeg,
    rollDeg: row.rollDeg,
    static: [row.static1, row.static2, row.static3],
    transient: [row.transient1, row.transient2, row.transient3],
    decayUs: [row.decay1Us, row.decay2Us, row.decay3Us],
  };
}
