// Polygons and paths on a volume.
import { allocateSamples } from "../../data/samples.ts";
import type { Section } from "../../data/section.ts";
import { evenDistances } from "../../data/spacing.ts";
import { distanceAlong } from "../../data/track.ts";
import { cellAt, type Place, type PlanGrid, sectionLike, type Volume } from "../../data/volume.ts";
import { interpolate } from "../resampling/interpolate.ts";

/** 1 for each cell whose centre is inside, by the even-odd rule. */
function cellsInside(
  { westM, northM, cellM, columns, rows }: PlanGrid,
  corners: readonly Place[],
): Uint8Array {
  const inside = new Uint8Array(columns * rows);
  const clamp = (column: number): number => Math.min(columns, Math.max(0, Math.ceil(column)));
  for (let row = 0; row < rows; row++) {
    const y = northM - row * cellM;
    const crossings = corners
      .flatMap(([x0, y0], i) => {
        const [x1, y1] = corners[(i + 1) % corners.length];
        return y0 > y === y1 > y ? [] : (x0 + ((y - y0) / (y1 - y0)) * (x1 - x0) - westM) / cellM;
      })
      .sort((a, b) => a - b);
    for (let i = 0; i < crossings.length; i += 2)
      inside.fill(1, row * columns + clamp(crossings[i]), row * columns + clamp(crossings[i + 1]));
  }
  return inside;
}

/** 1 for each cell that some outlines leave. Plots to keep add up, and holes are then cut from them. */
export function cellsKept(
  grid: PlanGrid,
  outlines: readonly { readonly corners: readonly Place[]; readonly keepsInside: boolean }[],
  warn: (text: string) => void,
): Uint8Array {
  const kept = new Uint8Array(grid.columns * grid.rows).fill(
    Number(!outlines.some((each) => each.keepsInside)),
  );
  for (const outline of outlines.toSorted((a, b) => Number(b.keepsInside) - Number(a.keepsInside))) {
    const inside = cellsInside(grid, outline.corners);
    if (!inside.includes(1)) warn("A polygon covers no cell. Check that it is in the volume's coordinates.");
    for (let cell = 0; cell < kept.length; cell++) if (inside[cell]) kept[cell] = Number(outline.keepsInside);
  }
  return kept;
}

/** The smallest volume that holds the cells to keep, with the others empty. Null if there are none. */
export function keepCells(volume: Volume, keep: Uint8Array): Volume | null {
  const { levels, cellM } = volume;
  let [left, right, top, bottom] = [Infinity, -1, Infinity, -1];
  keep.forEach((kept, cell) => {
    if (!kept) return;
    const [column, row] = [cell % volume.columns, Math.floor(cell / volume.columns)];
    [left, right, top, bottom] = [Math.min(left, column), Math.max(right, column), Math.min(top, row), row];
  });
  if (right < 0) return null;
  const [columns, rows] = [right - left + 1, bottom - top + 1];
  const data = allocateSamples(columns * rows * levels).fill(NaN);
  for (let cell = 0; cell < columns * rows; cell++) {
    const from = (top + Math.floor(cell / columns)) * volume.columns + left + (cell % columns);
    if (keep[from]) data.set(volume.data.subarray(from * levels, (from + 1) * levels), cell * levels);
  }
  return {
    ...volume,
    columns,
    rows,
    data,
    westM: volume.westM + left * cellM,
    northM: volume.northM - top * cellM,
  };
}

/** Bilinear between the four cells around a place; the nearest cell's where one of them is empty. */
function readAt(volume: Volume, place: Place, into: Float32Array): void {
  const { data, levels, columns, rows, cellM } = volume;
  const nearest = cellAt(volume, place);
  if (nearest === null) return void into.fill(NaN);
  const u = Math.min(columns - 1, Math.max(0, (place[0] - volume.westM) / cellM));
  const v = Math.min(rows - 1, Math.max(0, (volume.northM - place[1]) / cellM));
  const [a, b, c, d] = [Math.floor(v), Math.ceil(v)].flatMap((row) =>
    [Math.floor(u), Math.ceil(u)].map((column) => (row * columns + column) * levels),
  );
  for (let i = 0; i < levels; i++) {
    const above = data[a + i] + (u % 1) * (data[b + i] - data[a + i]);
    const below = data[c + i] + (u % 1) * (data[d + i] - data[c + i]);
    const value = above + (v % 1) * (below - above);
    into[i] = Number.isNaN(value) ? data[nearest * levels + i] : value;
  }
}

/** The section under a path, with a trace every cell and a mark at each bend. */
export function cutAlong(volume: Volume, path: readonly Place[]): Section {
  const corners = [0, 1].map((axis) => Float64Array.from(path, (place) => place[axis]));
  const along = distanceAlong(corners[0], corners[1]);
  const traces = Math.floor(along[along.length - 1] / volume.cellM + 1e-6) + 1;
  const data = allocateSamples(traces * volume.levels);
  const distanceM = evenDistances(traces, volume.cellM);
  const [x, y] = corners.map((values) => distanceM.map((at) => interpolate(along, values, at)));
  for (let i = 0; i < traces; i++)
    readAt(volume, [x[i], y[i]], data.subarray(i * volume.levels, (i + 1) * volume.levels));
  const section = sectionLike(volume, data, "cut");
  for (const at of along.subarray(1, -1)) section.columns.mark[Math.round(at / volume.cellM)] = 1;
  // It is no longer any one file's.
  const source = section.source && { ...section.source, name: "cut", header: [] };
  return { ...section, source, columns: { ...section.columns, distanceM, x, y } };
}
