// Variable projection: the tensor is linear, so it is solved for at each trial place, and only the place is searched.

import { greatest, least } from "d3-array";
import { dot } from "../../dsp/signals/signal.ts";
import { linearFitter, type Trial } from "./linearFit.ts";
import { clamped, normalSolver, type Solution, STEP, type Weighted } from "./problem.ts";

const START_DEPTHS_M: readonly number[] = [0.15, 0.4, 0.8, 1.4];
const START_OFFSETS_M = [0, -0.25, 0.25, -0.5, 0.5];
const MOST_ITERATIONS = 50;
const MOST_DAMPING = 1e8;

interface Iterate extends Trial {
  /** The sum of the squared residuals. */
  readonly cost: number;
  /** The residual a small step to the east, which the kernel gives for free. */
  readonly east: Float64Array;
}

/** Where the data's energy is centred, which finds a target that is far from the middle of its window. */
function centreOf({ x, y, data }: Weighted): number[] {
  const energy = data.map((value) => value * value);
  return [x, y].map((column) => dot(column, energy) / dot(data, data));
}

const nudged = (place: readonly number[], axis: number): number[] => place.with(axis, place[axis] + STEP);

/** Turns a nudged residual into the model's slope, in place. */
function intoSlope(moved: Float64Array, residual: Float64Array): Float64Array {
  for (let row = 0; row < moved.length; row++) moved[row] = (residual[row] - moved[row]) * (1 / STEP);
  return moved;
}

/** Null if the tensor is determined nowhere. */
export function searchByProjection(problem: Weighted): Solution | null {
  const fitAt = linearFitter(problem);
  const total = dot(problem.data, problem.data);
  const attempt = (place: readonly number[]): Iterate => {
    const [{ tensor, explained, residual }, east] = fitAt([place, nudged(place, 0)], true);
    const cost = tensor.length > 0 ? dot(residual, residual) : Infinity;
    return { place, tensor, explained, residual, cost, east: east.residual };
  };

  const descend = (start: readonly number[], history: number[]): Iterate => {
    let best = attempt(start);
    let damping = 1e-3;
    history.push(Math.sqrt(best.cost / total));
    while (history.length <= MOST_ITERATIONS) {
      const { place, cost, residual, east } = best;
      const [north, up] = fitAt([nudged(place, 1), nudged(place, 2)], true);
      const slopes = [east, north.residual, up.residual].map((moved) => intoSlope(moved, residual));
      const gradient = slopes.map((slope) => dot(slope, residual));
      let movedM = Infinity;
      while (best.cost === cost && movedM >= STEP && damping < MOST_DAMPING) {
        const step = normalSolver(slopes, damping)?.(gradient) ?? [0, 0, 0];
        const next = attempt(
          clamped(
            problem,
            place.map((at, axis) => at + step[axis]),
          ),
        );
        movedM = Math.hypot(...place.map((at, axis) => at - next.place[axis]));
        if (next.cost < cost) [best, damping] = [next, damping / 10];
        else damping *= 10;
      }
      if (best.cost === cost) break;
      history.push(Math.sqrt(best.cost / total));
      if (movedM < STEP) break;
    }
    return best;
  };

  const [x, y] = centreOf(problem);
  const convergence: number[][] = [];
  const ends = START_DEPTHS_M.flatMap((depthM) => {
    const grid = START_OFFSETS_M.flatMap((east) =>
      START_OFFSETS_M.map((north) => [x + east, y + north, -depthM]),
    );
    const start = greatest(fitAt(grid, false), ({ explained }) => explained);
    if (!start || start.tensor.length === 0) return [];
    convergence.push([]);
    return descend(start.place, convergence[convergence.length - 1]);
  });
  const best = least(ends, ({ cost }) => cost);
  return best ? { place: best.place, tensor: best.tensor, convergence } : null;
}
