import { extent } from "d3-array";
import { byResponse, type Readings, type TargetWindow, type UxoValues } from "./uxo.ts";

/** So that a station on a window's edge is inside, however it was rounded. */
const EDGE_M = 1e-6;

export function rowsWhere({ x }: Pick<Readings, "x">, keep: (row: number) => boolean): number[] {
  const rows: number[] = [];
  for (let row = 0; row < x.length; row++) if (keep(row)) rows.push(row);
  return rows;
}

export function pickRows(column: ArrayLike<number>, rows: readonly number[]): Float64Array {
  return new Float64Array(rows.length).map((_, index) => column[rows[index]]);
}

export function pickReadings({ x, y, line, coil }: Readings, rows: readonly number[]): Readings {
  return {
    x: pickRows(x, rows),
    y: pickRows(y, rows),
    line: new Int32Array(pickRows(line, rows)),
    coil: new Int32Array(pickRows(coil, rows)),
  };
}

export function inWindow({ xM, yM, widthM, heightM }: TargetWindow, x: number, y: number): boolean {
  return Math.abs(x - xM) <= widthM / 2 + EDGE_M && Math.abs(y - yM) <= heightM / 2 + EDGE_M;
}

export function valuesWithin(values: UxoValues, window: TargetWindow): UxoValues {
  const rows = rowsWhere(values, (row) => inWindow(window, values.x[row], values.y[row]));
  return {
    ...values,
    ...pickReadings(values, rows),
    ...byResponse((response) => pickRows(values[response], rows)),
    windows: null,
  };
}

export function windowAround({ x, y }: Pick<Readings, "x" | "y">): TargetWindow {
  const [[west = 0, east = 0], [south = 0, north = 0]] = [extent(x), extent(y)];
  return { xM: (west + east) / 2, yM: (south + north) / 2, widthM: east - west, heightM: north - south };
}

export const hasValues = (column: Float64Array): boolean => column.some(Number.isFinite);

/** The rows of each coil on each line that have a value, in their order along it. */
export function profilesOf({ line, coil }: Readings, column: Float64Array): number[][] {
  const coils = coil.reduce((most, index) => Math.max(most, index + 1), 0);
  const profiles = new Map<number, number[]>();
  column.forEach((value, row) => {
    if (Number.isNaN(value)) return;
    const key = line[row] * coils + coil[row];
    if (!profiles.get(key)?.push(row)) profiles.set(key, [row]);
  });
  return [...profiles.values()];
}
