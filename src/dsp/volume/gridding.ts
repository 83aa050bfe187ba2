import { allocateSamples } from "../../data/samples.ts";
import type { Track } from "../../data/track.ts";
import { roundTo } from "../../data/units.ts";
import type { Bounds, PlanGrid } from "../../data/volume.ts";

/** Cell centres lie on whole multiples of the cell, so that grids of neighbouring surveys meet. */
export function gridOver({ west, east, south, north }: Bounds, cellM: number, crs: string | null): PlanGrid {
  const [left, right, bottom, top] = [west, east, south, north].map((at) => Math.round(at / cellM));
  const [westM, northM] = [left, top].map((cells) => roundTo(cells * cellM, 15));
  return { columns: right - left + 1, rows: top - bottom + 1, cellM, westM, northM, crs };
}

type GriddingMethod = "conical" | "inverse-distance" | "nearest";

export interface Gridding {
  readonly method: GriddingMethod;
  readonly radiusM: number;
  readonly levels: number;
  /** The levels at which some trace is missing. Only they need a weight of their own in each cell. */
  readonly ragged: readonly number[];
}

/** Keeps the weight of a trace on a cell's very centre finite. */
const NEAREST_SHARE = 1e-4;

/** The length of line that each trace stands for, so that a halt or finer sampling gains no weight. */
function lengthsM({ x, y }: Track, mostM: number): Float64Array {
  return x.map((_, i) => {
    const [before, after] = [Math.max(0, i - 1), Math.min(x.length - 1, i + 1)];
    const length = Math.hypot(x[after] - x[before], y[after] - y[before]) / (after - before);
    return x.length === 1 ? mostM : Math.min(mostM, Math.max(1e-6 * mostM, length));
  });
}

/** Neighbouring traces reach much the same cells, so each cell takes this many in one pass. */
const BATCH = 4;

/** Adds the rows of a batch, each by its weight, to `sums`. */
function addBatch(sums: Float32Array, rows: readonly Float32Array[], weights: Float64Array): void {
  const [a, b, c, d] = rows;
  const [wa, wb, wc, wd] = weights;
  for (let i = 0; i < sums.length; i++) sums[i] += wa * a[i] + wb * b[i] + (wc * c[i] + wd * d[i]);
}

/** Spreads traces over the cells within a radius, a line at a time, so that only the result is held. */
export class Gridder {
  private readonly grid: PlanGrid;
  private readonly options: Gridding;
  private readonly sums: Float32Array;
  /** For each cell: the weight at complete levels, then at each ragged one. For "nearest", the best closeness yet. */
  private readonly weights: Float32Array;
  private readonly stride: number;

  constructor(grid: PlanGrid, options: Gridding) {
    this.grid = grid;
    this.options = options;
    this.stride = 1 + options.ragged.length;
    this.sums = allocateSamples(grid.columns * grid.rows * options.levels);
    this.weights = new Float32Array(grid.columns * grid.rows * this.stride);
  }

  /** `read` fills an array with one trace, on the volume's axis. */
  add(track: Track, read: (trace: number, into: Float32Array) => void): void {
    const { westM, northM, cellM, columns, rows } = this.grid;
    const { method, radiusM, levels, ragged } = this.options;
    const { sums, weights, stride } = this;
    const lengths = lengthsM(track, radiusM);
    const [traces, known] = [levels, stride].map((length) =>
      Array.from({ length: BATCH }, () => new Float32Array(length).fill(1)),
    );
    const reached = new Map<number, Float64Array>();
    const reach = radiusM / cellM;
    for (let index = 0; index < track.x.length; index++) {
      const slot = index % BATCH;
      const trace = traces[slot];
      read(index, trace);
      for (let i = 0; i < ragged.length && method !== "nearest"; i++) {
        known[slot][1 + i] = Number(!Number.isNaN(trace[ragged[i]]));
        trace[ragged[i]] ||= 0;
      }
      const [u, v] = [(track.x[index] - westM) / cellM, (northM - track.y[index]) / cellM];
      for (let row = Math.max(0, Math.ceil(v - reach)); row < rows && row <= v + reach; row++) {
        for (
          let column = Math.max(0, Math.ceil(u - reach));
          column < columns && column <= u + reach;
          column++
        ) {
          const share = Math.sqrt((column - u) ** 2 + (row - v) ** 2) / reach;
          if (share > 1 - 1e-6) continue;
          const cell = row * columns + column;
          if (method === "nearest") {
            if (Math.fround(1 - share) <= weights[cell * stride]) continue;
            weights[cell * stride] = 1 - share;
            sums.set(trace, cell * levels);
            continue;
          }
          const kernel =
            method === "conical" ? 1 - share : ((1 - share) / Math.max(share, NEAREST_SHARE)) ** 2;
          const batchWeights = reached.get(cell) ?? new Float64Array(BATCH);
          batchWeights[slot] = kernel * lengths[index];
          reached.set(cell, batchWeights);
        }
      }
      if (slot < BATCH - 1 && index < track.x.length - 1) continue;
      for (const [cell, batchWeights] of reached) {
        addBatch(sums.subarray(cell * levels, (cell + 1) * levels), traces, batchWeights);
        addBatch(weights.subarray(cell * stride, (cell + 1) * stride), known, batchWeights);
      }
      reached.clear();
    }
  }

  /** The cells' values, NaN where no trace reached. */
  finish(): Float32Array {
    const { sums, weights, stride } = this;
    const { method, levels, ragged } = this.options;
    const slots = new Int32Array(levels);
    for (const [i, level] of ragged.entries()) slots[level] = 1 + i;
    for (let cell = 0; cell * levels < sums.length; cell++) {
      if (weights[cell * stride] === 0) sums.fill(NaN, cell * levels, (cell + 1) * levels);
      else if (method !== "nearest") {
        for (let i = 0; i < levels; i++) sums[cell * levels + i] /= weights[cell * stride + slots[i]];
      }
    }
    return sums;
  }
}
