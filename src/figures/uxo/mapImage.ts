// One channel's values as a picture of the ground, north up.
import { extent, mean, median, pairs, sort } from "d3-array";
import type { Readings } from "../../data/uxo.ts";
import { profilesOf } from "../../data/uxoValues.ts";
import type { Bounds } from "../../data/volume.ts";
import type { Raster } from "../sectionFrame.ts";

export type Ground = Bounds;

export interface MapImage {
  readonly ground: Ground;
  readonly source: Raster["source"];
  /** The sizes of the values, rising. */
  readonly sizes: Float64Array;
}

const MOST_CELLS = 700;
const CELLS_PER_STEP = 4;
/** For a survey of one station, which has no step. */
const USUAL_STEP_M = 0.2;
/** A cell with less than this much of a station's weight is left blank. */
const LEAST_WEIGHT = 0.02;

/** The stations' outline, with a margin that gives even a single line some width. */
export function groundOf({ x, y }: Pick<Readings, "x" | "y">): Ground {
  const [[west = 0, east = 0], [south = 0, north = 0]] = [extent(x), extent(y)];
  const [across, up] = [east - west, north - south].map((span) => Math.max(0, 0.5 - span / 2));
  return { west: west - across, east: east + across, south: south - up, north: north + up };
}

/** The lines' heading, and the usual distances between stations along and across them. */
function latticeOf(
  { x, y }: Readings,
  lines: number[][],
): Record<"sin" | "cos" | "alongM" | "acrossM", number> {
  const steps = lines.flatMap((rows) => pairs(rows, (a, b) => [x[b] - x[a], y[b] - y[a]]));
  // Doubled, a step and its reverse have the same angle.
  const heading =
    Math.atan2(mean(steps, ([e, n]) => 2 * e * n) ?? 0, mean(steps, ([e, n]) => n * n - e * e) ?? 0) / 2;
  const [sin, cos] = [Math.sin(heading), Math.cos(heading)];
  const alongM = median(steps, ([east, north]) => Math.hypot(east, north)) || USUAL_STEP_M;
  const offsets = sort(lines.map((rows) => mean(rows, (row) => x[row] * cos - y[row] * sin) ?? 0));
  return { sin, cos, alongM, acrossM: Math.max(alongM, median(pairs(offsets, (a, b) => b - a)) ?? 0) };
}

/** Each station is spread as a tent that ends at its neighbours, which on an even grid is bilinear. Null without values. */
export function mapImage(readings: Readings, column: Float64Array, coil: number): MapImage | null {
  const own = column.map((value, row) => (readings.coil[row] === coil ? value : NaN));
  const lines = profilesOf(readings, own);
  if (lines.length === 0) return null;
  const { sin, cos, ...steps } = latticeOf(readings, lines);
  const { west, east, south, north } = groundOf(readings);
  const cellM = Math.max(steps.alongM / CELLS_PER_STEP, Math.max(east - west, north - south) / MOST_CELLS);
  const [alongM, acrossM] = [steps.alongM, steps.acrossM].map((stepM) => Math.max(stepM, cellM));
  const [columns, rows] = [east - west, north - south].map((span) => Math.ceil(span / cellM - 1e-6) + 1);
  const [sums, weights] = [new Float64Array(columns * rows), new Float64Array(columns * rows)];
  const reachX = (alongM * Math.abs(sin) + acrossM * Math.abs(cos)) / cellM;
  const reachY = (alongM * Math.abs(cos) + acrossM * Math.abs(sin)) / cellM;
  for (const row of lines.flat()) {
    const [u, v] = [(readings.x[row] - west) / cellM, (north - readings.y[row]) / cellM];
    for (let i = Math.max(0, Math.ceil(u - reachX)); i <= Math.min(columns - 1, u + reachX); i++) {
      for (let j = Math.max(0, Math.ceil(v - reachY)); j <= Math.min(rows - 1, v + reachY); j++) {
        const [dx, dy] = [(i - u) * cellM, (v - j) * cellM];
        const along = 1 - Math.abs(dx * sin + dy * cos) / alongM;
        const across = 1 - Math.abs(dx * cos - dy * sin) / acrossM;
        if (along <= 0 || across <= 0) continue;
        sums[i * rows + j] += along * across * own[row];
        weights[i * rows + j] += along * across;
      }
    }
  }
  const data = Float32Array.from(sums, (sum, at) => (weights[at] < LEAST_WEIGHT ? NaN : sum / weights[at]));
  return {
    ground: {
      west: west - cellM / 2,
      east: west + (columns - 0.5) * cellM,
      north: north + cellM / 2,
      south: north - (rows - 0.5) * cellM,
    },
    source: { data, traces: columns, samplesPerTrace: rows },
    sizes: Float64Array.from(lines.flat(), (row) => Math.abs(own[row])).sort(),
  };
}
