// A table can have millions of rows, and a typed array's own `filter` passes them all through a list of objects.
import { median } from "d3-array";
import { interpolate } from "../../dsp/resampling/interpolate.ts";

/** The values of the rows that are wanted; the column itself if all are. */
export function rowsWhere(column: Float64Array, wanted: (row: number) => boolean): Float64Array {
  if (column.every((_, row) => wanted(row))) return column;
  const kept = new Float64Array(column.length);
  let count = 0;
  for (let row = 0; row < column.length; row++) if (wanted(row)) kept[count++] = column[row];
  return kept.subarray(0, count);
}

/** Interpolates at each of `places`, across values that are NaN. Undefined if all are. */
export function interpolateKnown(
  knots: Float64Array,
  values: Float64Array,
  places: Float64Array,
  beyond: "hold" | "extrapolate" = "hold",
): Float64Array | undefined {
  const [from, to] = [knots, values].map((column) =>
    rowsWhere(column, (row) => Number.isFinite(values[row])),
  );
  return to.length > 0 ? places.map((at) => interpolate(from, to, at, beyond)) : undefined;
}

/** The median of up to some thousands of values spread over `count`, passing over NaN. */
export function roughMedian(count: number, valueAt: (index: number) => number): number | undefined {
  const stride = Math.ceil(count / 4096);
  return median(
    Array.from({ length: Math.ceil(count / stride) || 0 }, (_, index) => valueAt(index * stride)),
  );
}
