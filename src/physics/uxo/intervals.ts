import type { Estimates, Triple } from "../../data/uxo.ts";
import { dot } from "../../dsp/signals/signal.ts";
import { difference, normalSolver, type Solution, STEP, type Weighted } from "./problem.ts";
import { applyRows, TERMS } from "./response.ts";
import { bodyAxes, DEGREE, pairWeights, principalAxes, shapeOf } from "./tensor.ts";

/** Three of place and six of the tensor. */
export const UNKNOWNS = 9;
const DEVIATIONS_IN_95 = 1.96;

const triple = (each: (index: number) => number): Triple => [each(0), each(1), each(2)];

/** The 95 % half-width of any weighted sum of the nine unknowns, by the model's slopes at the solution. */
function marginFinder(
  { data, fill }: Weighted,
  { place, tensor }: Solution,
  deviation: number,
): (weights: readonly number[]) => number {
  const rows = new Float64Array(TERMS * data.length);
  const modelAt = (at: readonly number[]): Float64Array => {
    fill(at, rows);
    return applyRows(rows, tensor);
  };
  const moved = place.map((at, axis) => modelAt(place.with(axis, at + STEP)));
  const model = modelAt(place);
  const solve = normalSolver(
    [
      ...moved.map((each) => difference(each, model, 1 / STEP)),
      ...tensor.map((_, term) => data.map((__, row) => rows[TERMS * row + term])),
    ],
    0,
  );
  return (weights) =>
    solve ? DEVIATIONS_IN_95 * deviation * Math.sqrt(dot(weights, solve(weights))) : Infinity;
}

/** A solution as place, attitude and polarizabilities, with their margins for values that scatter by `deviation`. */
export function estimatesOf(
  problem: Weighted,
  solution: Solution,
  deviation: number,
): { estimates: Estimates; margins: Estimates } {
  const marginOf = marginFinder(problem, solution, deviation);
  const ofTensor = (weights: readonly number[]): number => marginOf([0, 0, 0, ...weights]);
  const { values, axes } = principalAxes(solution.tensor);
  const [xM, yM, zM] = solution.place;
  const ofPlace = triple((axis) => marginOf(Array.from({ length: UNKNOWNS }, (_, i) => Number(i === axis))));
  const none = { azimuthDeg: null, inclinationDeg: null };
  const estimates = { xM, yM, zM, ...none, polarizabilities: values };
  const margins = {
    xM: ofPlace[0],
    yM: ofPlace[1],
    zM: ofPlace[2],
    ...none,
    polarizabilities: triple((i) => ofTensor(pairWeights(axes[i], axes[i]))),
  };
  const shape = shapeOf(values);
  if (shape !== "rod" && shape !== "disk") return { estimates, margins };

  const odd = shape === "rod" ? 0 : 2;
  const axis = axes[odd];
  const [azimuth, inclination] = [Math.atan2(axis[0], axis[1]), Math.asin(Math.min(1, Math.abs(axis[2])))];
  // To first order, the axis swings towards each other one by their coupling over the gap between their values.
  const swing = (towards: Triple): number => {
    const [a, b] = [1, 2 - odd].map((other) =>
      pairWeights(axes[other], axis).map(
        (weight) => (weight * dot(axes[other], towards)) / (values[odd] - values[other]),
      ),
    );
    return ofTensor(a.map((weight, term) => weight + b[term])) / DEGREE;
  };
  const [, sideways, downwards] = bodyAxes(azimuth, inclination);
  return {
    estimates: {
      ...estimates,
      azimuthDeg: (azimuth / DEGREE + 360) % 360,
      inclinationDeg: inclination / DEGREE,
    },
    margins: {
      ...margins,
      azimuthDeg: Math.min(180, swing(sideways) / Math.cos(inclination)),
      inclinationDeg: Math.min(90, swing(downwards)),
    },
  };
}
