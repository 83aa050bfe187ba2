// Least squares on the echo itself, with each plane wave's own reflection coefficient.
import { sum } from "d3-array";
import { inverse, Matrix, solve } from "ml-matrix";
import { plainMaterial } from "./modes.ts";
import { type EchoProblem, type LoopResult, windowed } from "./reflector.ts";

export interface Refined {
  /** Depth in m, permittivity, and conductivity in mS/m. */
  readonly values: readonly number[];
  /** Their standard errors, if what is left over is white noise. */
  readonly errors: readonly number[];
  readonly fitted: Float64Array;
}

const MOST_STEPS = 40;
/** Of the finite differences. A step smaller than these ends the search. */
const NUDGES = [1e-5, 1e-4, 1e-3];

/** Levenberg–Marquardt. A value that is pushed against its lower bound sits the step out. */
export function refineReflector(
  problem: EchoProblem,
  start: LoopResult,
  progress: (share: number) => void,
): Refined {
  const least = [problem.leastDepthM, 1, 0];
  const bounded = (values: readonly number[]): number[] =>
    values.map((value, k) => Math.max(least[k], value));
  const fitAt = ([depthM, permittivity, conductivity]: readonly number[]): Float64Array =>
    windowed(problem, problem.model(depthM, plainMaterial(permittivity, conductivity)));
  const costOf = (fit: Float64Array): number => sum(fit, (value, n) => (problem.echo.data[n] - value) ** 2);
  let values = bounded([start.depthM, start.permittivity, start.conductivityMsPerM]);
  let fitted = fitAt(values);
  const slopesNow = (): Matrix =>
    new Matrix(
      NUDGES.map((nudge, k) =>
        fitAt(values.with(k, values[k] + nudge)).map((value, n) => (value - fitted[n]) / nudge),
      ),
    );
  let slopes = slopesNow();
  for (let step = 0, damping = 1e-4; step < MOST_STEPS; step++) {
    progress(step / MOST_STEPS);
    const residuals = Matrix.columnVector(fitted.map((value, n) => problem.echo.data[n] - value));
    const pull = slopes.mmul(residuals).to1DArray();
    const free = pull.flatMap((push, k) => (values[k] > least[k] || push > 0 ? k : []));
    if (free.length === 0) break;
    const normal = slopes.mmul(slopes.transpose()).selection(free, free);
    const damped = normal.add(Matrix.diag(normal.diag()).mul(damping));
    const moves = solve(damped, Matrix.columnVector(free.map((k) => pull[k])), true).to1DArray();
    const trial = bounded(values.map((value, k) => value + (moves[free.indexOf(k)] ?? 0)));
    if (trial.every((value, k) => Math.abs(value - values[k]) < NUDGES[k])) break;
    const tried = fitAt(trial);
    const better = costOf(tried) < costOf(fitted);
    damping *= better ? 0.1 : 30;
    if (!better) continue;
    [values, fitted] = [trial, tried];
    slopes = slopesNow();
  }
  const variance =
    costOf(fitted) / Math.max(1, sum(problem.weights, (weight) => weight ** 2) - values.length);
  const errors = inverse(slopes.mmul(slopes.transpose()), true)
    .diag()
    .map((each) => Math.sqrt(variance * Math.abs(each)));
  return { values, errors, fitted };
}
