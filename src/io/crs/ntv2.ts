// An NTv2 file (.gsb) holds the shift from one datum to another at the nodes of nested grids, in records of 16 bytes.
import { InputError } from "../../data/errors.ts";
import { allocateColumn, cellsOfNumbers } from "../../data/longColumns.ts";
import type { Table } from "../../data/table.ts";
import { viewOf } from "../bytes/binary.ts";
import { fixedText } from "../bytes/text.ts";

const RECORD = 16;
const HEADER = 11 * RECORD;
const SECONDS_IN: Record<string, number | undefined> = { SECONDS: 1, MINUTES: 60, DEGREES: 3600 };
/** What the table's summary lists for each grid. Angles are in seconds, with longitudes counting west as in the file. */
const FRAME = ["south", "north", "east", "west", "rowStep", "columnStep"] as const;

export const isNtv2 = (bytes: Uint8Array): boolean => fixedText(bytes, 0, 8) === "NUM_OREC";

/** A row for each node, grid after grid, each from its south-east corner. */
export function readNtv2(name: string, bytes: Uint8Array): Table {
  const refuse = (cause: string): never => {
    throw new InputError(
      `${name} is no usable NTv2 grid: ${cause}. Get the binary .gsb file from its publisher again.`,
    );
  };
  if (bytes.length < 2 * HEADER) refuse("it is cut short");
  const view = viewOf(bytes);
  const little = view.getInt32(8, true) === 11;
  if (view.getInt32(8, little) !== 11) refuse("its header does not have 11 records");
  const field = (start: number, record: number): number => start + record * RECORD + 8;
  const unit = SECONDS_IN[fixedText(bytes, field(0, 3), 8).toUpperCase()] ?? refuse("its unit is not known");
  const frames: number[][] = [];
  const [northS, westS] = [0, 1].map(() => allocateColumn(Math.floor(bytes.length / RECORD)));
  let nodes = 0;
  for (let at = HEADER, left = view.getInt32(field(0, 2), little); left > 0; left--) {
    if (at + HEADER > bytes.length) refuse("it is cut short");
    const frame = FRAME.map((_, index) => unit * view.getFloat64(field(at, 4 + index), little));
    const [south, north, east, west, rowStep, columnStep] = frame;
    const [rows, columns] = [(north - south) / rowStep, (west - east) / columnStep].map(
      (steps) => Math.round(steps) + 1,
    );
    const count = view.getInt32(field(at, 10), little);
    if (!(rows > 1 && columns > 1) || rows * columns !== count)
      refuse("a grid's extent does not fit its count of nodes");
    at += HEADER;
    if (at + count * RECORD > bytes.length) refuse("it is cut short");
    for (const end = at + count * RECORD; at < end; at += RECORD) {
      northS[nodes] = unit * view.getFloat32(at, little);
      westS[nodes++] = unit * view.getFloat32(at + 4, little);
    }
    frames.push(frame);
  }
  if (frames.length === 0) refuse("it holds no grid");
  return {
    kind: "table",
    columns: [
      { name: "northS", label: "Shift north", unit: "″", values: cellsOfNumbers(northS.subarray(0, nodes)) },
      { name: "westS", label: "Shift west", unit: "″", values: cellsOfNumbers(westS.subarray(0, nodes)) },
    ],
    summary: {
      file: name,
      datums: [5, 6].map((record) => fixedText(bytes, field(0, record), 8)),
      radiiM: [7, 9].map((record) => view.getFloat64(field(0, record), little)),
      ...Object.fromEntries(FRAME.map((key, index) => [key, frames.map((frame) => frame[index])])),
    },
  };
}

export interface DatumGrid {
  /** From and to. */
  readonly datums: readonly string[];
  readonly radiiM: readonly number[];
  /** Degrees east and north, from the finest grid at a place; null outside them all. */
  shiftAt(this: void, longitude: number, latitude: number): [number, number] | null;
}

/** Null if the table is of another kind. */
export function datumGridOf({ columns, summary = {} }: Table): DatumGrid | null {
  const [northS, westS] = ["northS", "westS"].map((key) => columns.find(({ name }) => name === key)?.values);
  if (!northS || !westS) return null;
  const list = (key: string): readonly unknown[] => [summary[key]].flat();
  let first = 0;
  const grids = list("south").map((_, index) => {
    const [south, north, east, west, rowStep, columnStep] = FRAME.map((key) => Number(list(key)[index]));
    const [rows, across] = [(north - south) / rowStep, (west - east) / columnStep].map(
      (steps) => Math.round(steps) + 1,
    );
    first += rows * across;
    return { south, east, rowStep, columnStep, rows, across, first: first - rows * across };
  });
  grids.sort((a, b) => a.rowStep * a.columnStep - b.rowStep * b.columnStep);
  return {
    datums: list("datums").map(String),
    radiiM: list("radiiM").map(Number),
    shiftAt(longitude, latitude) {
      for (const grid of grids) {
        const row = (3600 * latitude - grid.south) / grid.rowStep;
        const column = (3600 * ((((-longitude - grid.east / 3600) % 360) + 360) % 360)) / grid.columnStep;
        if (!(row >= 0 && row <= grid.rows - 1 && column <= grid.across - 1)) continue;
        const [r, c] = [
          Math.min(Math.floor(row), grid.rows - 2),
          Math.min(Math.floor(column), grid.across - 2),
        ];
        const degrees = (values: typeof northS): number => {
          const along = (node: number): number =>
            Number(values[node]) * (1 - column + c) + Number(values[node + 1]) * (column - c);
          const node = grid.first + r * grid.across + c;
          return (along(node) * (1 - row + r) + along(node + grid.across) * (row - r)) / 3600;
        };
        return [-degrees(westS), degrees(northS)];
      }
      return null;
    },
  };
}
