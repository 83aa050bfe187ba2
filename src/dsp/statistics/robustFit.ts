import { sum } from "d3-array";
import { inverse, Matrix, solve } from "ml-matrix";
import { median } from "./statistics.ts";

/** The model's value at x. */
export type Curve = (params: readonly number[], x: number) => number;

export interface RobustFit {
  readonly params: number[];
  /** The standard error of each parameter, from the scatter of the points. */
  readonly errors: number[];
  /** Standard errors in half of a 95 % interval. */
  readonly factor95: number;
  /** 0 for a point that was rejected. */
  readonly weights: number[];
  readonly residuals: number[];
}

const TUKEY = 4.685;
const HUBER_ROUNDS = 8;
const MOST_ROUNDS = 60;

/** Student's t for a two-sided 95 % interval, within 1 %. */
export function student95(freedom: number): number {
  return freedom < 1.5 ? 12.71 : 1.96 + 2.37 / freedom + 2.8 / freedom ** 2 + 3.7 / freedom ** 3;
}

/** Σ weight·row·rowᵀ. */
function gram(rows: readonly number[][], weights: readonly number[]): Matrix {
  const cell = (a: number, b: number): number => sum(rows, (row, i) => weights[i] * row[a] * row[b]);
  return new Matrix(rows[0].map((_, a) => rows[0].map((_, b) => cell(a, b))));
}

function gradients(curve: Curve, params: readonly number[], xs: readonly number[]): number[][] {
  const step = 1e-6;
  const moved = params.map((value, k) => [params.with(k, value + step), params.with(k, value - step)]);
  return xs.map((x) => moved.map(([up, down]) => (curve(up, x) - curve(down, x)) / (2 * step)));
}

/** The sandwich estimate, which allows the noise to differ from point to point, widened if neighbours err alike. */
function errorsOf(
  rows: number[][],
  residuals: number[],
  weights: number[],
): Pick<RobustFit, "errors" | "factor95"> {
  const pulls = residuals.map((residual, i) => residual * weights[i]);
  // The slope of Tukey's influence is averaged: point by point it can be negative, and the matrix singular.
  const slope = Math.max(0.5, 5 - (4 * sum(weights, Math.sqrt)) / sum(weights));
  const bread = inverse(gram(rows, weights).mul(slope), true);
  const covariance = bread
    .mmul(
      gram(
        rows,
        pulls.map((pull) => pull * pull),
      ),
    )
    .mmul(bread);
  const power = sum(pulls, (pull) => pull * pull);
  const lagged = sum(pulls, (pull, i) => pull * (pulls[i - 1] ?? 0));
  const alike = Math.min(0.95, Math.max(0, lagged / power || 0));
  const count = weights.filter((weight) => weight > 0).length;
  const freedom = Math.max(1, count - rows[0].length);
  const widening = ((1 + alike) / (1 - alike)) * (count / freedom);
  return {
    errors: covariance.diag().map((variance) => Math.sqrt(widening * Math.abs(variance))),
    // The few points at the ends decide a curve's shape, so their scatter is known from fewer than all.
    factor95: student95(Math.max(3, freedom / 3)),
  };
}

/**
 * Levenberg–Marquardt with Huber's weights and then Tukey's, so that stray points end with no weight.
 * `resolution` is the step in which y was sampled. The xs must be in order. Null if it does not settle on numbers.
 */
export function robustFit(
  curve: Curve,
  start: readonly number[],
  xs: readonly number[],
  ys: readonly number[],
  resolution: number,
): RobustFit | null {
  const residualsAt = (at: readonly number[]): number[] => xs.map((x, i) => ys[i] - curve(at, x));
  let params = [...start];
  let residuals = residualsAt(params);
  let weights: number[] = [];
  let damping = 1e-4;
  if (xs.length <= params.length) return null;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const limit = TUKEY * Math.max(1.4826 * median(residuals.map(Math.abs)), resolution / 100);
    weights = residuals.map((r) =>
      round < HUBER_ROUNDS ? Math.min(1, resolution / Math.abs(r)) : Math.max(0, 1 - (r / limit) ** 2) ** 2,
    );
    const cost = (each: number[]): number => each.reduce((all, r, i) => all + weights[i] * r * r, 0);
    const rows = gradients(curve, params, xs);
    const normal = gram(rows, weights);
    if (!Number.isFinite(normal.sum())) return null;
    const pull = params.map((_, k) => sum(rows, (row, i) => weights[i] * row[k] * residuals[i]));
    const step = solve(
      normal.add(Matrix.diag(normal.diag()).mul(damping)),
      Matrix.columnVector(pull),
      true,
    ).to1DArray();
    const trial = params.map((value, k) => value + step[k]);
    const tried = residualsAt(trial);
    const better = cost(tried) <= cost(residuals);
    const settled = tried.every((r, i) => Math.abs(r - residuals[i]) < 1e-5 * resolution);
    damping *= better ? 0.1 : 30;
    if (better) [params, residuals] = [trial, tried];
    if (settled && round > HUBER_ROUNDS) break;
  }
  return { params, weights, residuals, ...errorsOf(gradients(curve, params, xs), residuals, weights) };
}

/** The least-squares line, and the sum of the squares that it leaves. */
export function fitLine(
  xs: readonly number[],
  ys: readonly number[],
): { intercept: number; slope: number; squares: number } {
  const [x, y] = [sum(xs) / xs.length, sum(ys) / xs.length];
  const slope = sum(xs, (_, i) => (xs[i] - x) * (ys[i] - y)) / sum(xs, (_, i) => (xs[i] - x) ** 2) || 0;
  return {
    intercept: y - slope * x,
    slope,
    squares: sum(xs, (_, i) => (ys[i] - y - slope * (xs[i] - x)) ** 2),
  };
}
