// A list of numbers takes 24 bytes a cell in every thread that it is sent to. A long column is shared instead.
import { CAN_SHARE_MEMORY, isShared } from "./samples.ts";
import type { Cell } from "./table.ts";

const LONG_ROWS = 500_000;

/** Room for a column of numbers, which workers can see without a copy if it is long. */
export function allocateColumn(rows: number): Float64Array {
  return CAN_SHARE_MEMORY && rows >= LONG_ROWS
    ? new Float64Array(new SharedArrayBuffer(8 * rows))
    : new Float64Array(rows);
}

/** Numbers as a column's cells. A long column stays a Float64Array, with NaN for an empty cell: index it, and do not map it to text. */
export function cellsOfNumbers(values: Float64Array): readonly Cell[] {
  if (values.length < LONG_ROWS) return Array.from(values, (value) => (Number.isNaN(value) ? null : value));
  let kept = values;
  if (CAN_SHARE_MEMORY && !isShared(values.buffer)) {
    kept = allocateColumn(values.length);
    kept.set(values);
  }
  return kept as ArrayLike<Cell> as readonly Cell[];
}

/** NaN for a cell that is no number. It must not be written to, since it may be the column itself. */
export function numbersOfCells(cells: ArrayLike<Cell>): Float64Array {
  if (cells instanceof Float64Array) return cells;
  return new Float64Array(cells.length).map((_, row) => {
    const cell = cells[row];
    return typeof cell === "number" ? cell : NaN;
  });
}
