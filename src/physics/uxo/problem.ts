import { CholeskyDecomposition, Matrix } from "ml-matrix";
import type { Coil, Readings, TargetWindow } from "../../data/uxo.ts";
import { pickReadings, pickRows, rowsWhere } from "../../data/uxoValues.ts";
import { dot } from "../../dsp/signals/signal.ts";
import { type RowFiller, rowFiller } from "./response.ts";

export const LEAST_VALUES = 20;
const DEEPEST_M = 3;
/** How far outside its window a target may be. */
const REACH_M = 0.5;
export const STEP = 1e-5;

/** One response in one window, without missing values. Places count from the window's centre. */
export interface Problem extends Readings {
  readonly coils: readonly Coil[];
  readonly data: Float64Array;
  readonly lowest: readonly number[];
  readonly highest: readonly number[];
}

export function problemOf(
  readings: Readings,
  coils: readonly Coil[],
  data: Float64Array,
  { xM, yM, widthM, heightM }: TargetWindow,
): Problem {
  const rows = rowsWhere(readings, (row) => !Number.isNaN(data[row]));
  const kept = pickReadings(readings, rows);
  const reach = [widthM / 2 + REACH_M, heightM / 2 + REACH_M];
  return {
    ...kept,
    x: kept.x.map((x) => x - xM),
    y: kept.y.map((y) => y - yM),
    coils,
    data: pickRows(data, rows),
    lowest: [-reach[0], -reach[1], -DEEPEST_M],
    highest: [...reach, 0],
  };
}

/** A problem whose channels have been scaled to the same noise. */
export interface Weighted extends Problem {
  readonly weights: ArrayLike<number>;
  readonly fill: RowFiller;
}

export function weighted(problem: Problem, weights: ArrayLike<number>): Weighted {
  return {
    ...problem,
    data: problem.data.map((value, row) => value * weights[problem.coil[row]]),
    weights,
    fill: rowFiller(problem, problem.coils, weights),
  };
}

export interface Solution {
  readonly place: readonly number[];
  readonly tensor: readonly number[];
  /** The relative misfit at each iteration of each start. */
  readonly convergence: readonly (readonly number[])[];
  /** Change of place over change of relative squared misfit in the last step, for the manual's equation 4. */
  readonly lastSlope?: readonly number[];
}

/** Keeps the first three parameters, the place, inside the bounds. */
export function clamped({ lowest, highest }: Problem, parameters: readonly number[]): number[] {
  return parameters.map((at, i) => (i < 3 ? Math.max(lowest[i], Math.min(highest[i], at)) : at));
}

export function difference(a: Float64Array, b: Float64Array, scale = 1): Float64Array {
  const result = new Float64Array(a.length);
  for (let i = 0; i < a.length; i++) result[i] = scale * (a[i] - b[i]);
  return result;
}

/**
 * The normal equations of some columns, scaled to unit length so that `damping` is relative. Returns what solves them
 * for a right-hand side, or null if they are singular.
 */
export function normalSolver(
  columns: readonly Float64Array[],
  damping: number,
): ((right: readonly number[]) => number[]) | null {
  const lengths = columns.map((column) => Math.sqrt(dot(column, column)) || 1);
  const normal = Matrix.eye(columns.length, columns.length, damping);
  columns.forEach((column, i) => {
    for (let j = 0; j <= i; j++) {
      const entry = normal.get(i, j) + dot(column, columns[j]) / (lengths[i] * lengths[j]);
      if (Number.isFinite(entry)) normal.set(i, j, entry).set(j, i, entry);
    }
  });
  const factors = new CholeskyDecomposition(normal);
  if (!factors.isPositiveDefinite()) return null;
  return (right) =>
    factors
      .solve(Matrix.columnVector(right.map((value, i) => value / lengths[i])))
      .to1DArray()
      .map((value, i) => value / lengths[i]);
}
