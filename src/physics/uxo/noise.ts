import type { Readings } from "../../data/uxo.ts";
import { pickRows, profilesOf, rowsWhere } from "../../data/uxoValues.ts";
import { median, rms } from "../../dsp/statistics/statistics.ts";
import type { Problem } from "./problem.ts";

/** No noise level is taken as less than this share of the data's RMS, or exact data could never be fitted. */
export const LEAST_NOISE_SHARE = 1e-3;
/** Stations further apart than this see different parts of an anomaly, so their difference is not noise. */
const NEIGHBOUR_M = 0.6;
/** Of a normal distribution: its standard deviation over its median size. */
const DEVIATION_PER_MEDIAN = 1.4826;

/** Each coil's noise over a survey that is mostly empty, from the steps between stations. NaN for a coil without any. */
export function surveyNoise(readings: Readings, column: Float64Array, coils: number): number[] {
  const steps = Array.from({ length: coils }, (): number[] => []);
  for (const rows of profilesOf(readings, column)) {
    for (let i = 1; i < rows.length; i++)
      steps[readings.coil[rows[0]]].push(Math.abs(column[rows[i]] - column[rows[i - 1]]));
  }
  return steps.map((each) => (DEVIATION_PER_MEDIAN * median(each)) / Math.SQRT2);
}

/**
 * The part of a residual that changes from one station to the next, by second differences. What a wrong model leaves
 * is smooth, and hardly counts. Null if too few stations have neighbours.
 */
export function roughness(readings: Readings, residual: Float64Array): number | null {
  const { x, y } = readings;
  const near = (a: number, b: number): boolean => Math.hypot(x[a] - x[b], y[a] - y[b]) <= NEIGHBOUR_M;
  const bends = profilesOf(readings, residual).flatMap((rows) =>
    rows.slice(2).flatMap((next, i) => {
      const [last, row] = [rows[i], rows[i + 1]];
      return near(last, row) && near(row, next) ? residual[last] - 2 * residual[row] + residual[next] : [];
    }),
  );
  return bends.length >= residual.length / 3 ? rms(bends) / Math.sqrt(6) : null;
}

/** The noise over all of a problem's values, and what each coil is multiplied by to have that noise. */
export function evenedOut(problem: Problem, levels: readonly number[]): { noise: number; weights: number[] } {
  const least = LEAST_NOISE_SHARE * rms(problem.data);
  const floored = levels.map((level) => Math.max(level, least));
  const noise = rms(pickRows(floored, [...problem.coil])) || least;
  return { noise, weights: floored.map((level) => noise / level || 1) };
}

/** Weights for the coils if their residuals differ in size by more than chance, and otherwise null. */
export function unevenWeights(problem: Problem, residual: Float64Array): number[] | null {
  const parts = problem.coils.map((_, coil) =>
    pickRows(
      residual,
      rowsWhere(problem, (row) => problem.coil[row] === coil),
    ),
  );
  const { weights } = evenedOut(
    problem,
    parts.map((part) => rms(part)),
  );
  const fewest = Math.min(...parts.map(({ length }) => length || Infinity));
  // The logarithm of an RMS of n values scatters by 1/√(2n).
  const spread = Math.log(Math.max(...weights) / Math.min(...weights)) * Math.sqrt(2 * fewest);
  return fewest >= 10 && spread > 6 ? weights : null;
}
