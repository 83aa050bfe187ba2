// Variable projection: the tensor is linear, so it is solved for at each trial place, and only the place is searched.
import { least } from "d3-array";
import { clamped, difference, dot, normalSolver, type Solution, STEP, type Weighted } from "./problem.ts";
import { applyRows, TERMS } from "./response.ts";

export const START_DEPTHS_M: readonly number[] = [0.15, 0.4, 0.8, 1.4];
const START_OFFSETS_M = [0, -0.25, 0.25, -0.5, 0.5];
const MOST_ITERATIONS = 50;
const MOST_DAMPING = 1e8;
/** A pivot that has lost this share of its size marks a singular system. */
const LEAST_PIVOT = 1e-12;

interface Trial {
  readonly place: readonly number[];
  readonly tensor: readonly number[];
  /** The sum of the squared residuals. */
  readonly cost: number;
}

/** Solves the 6 × 6 normal equations in place, by Cholesky. This is the inner loop, so it allocates no matrices. */
function solveTensor(rows: Float64Array, data: Float64Array, lower: Float64Array): number[] | null {
  const q = [0, 0, 0, 0, 0, 0];
  for (let i = 0; i < TERMS; i++) {
    let [s0, s1, s2, s3, s4, s5, right] = [0, 0, 0, 0, 0, 0, 0];
    for (let row = 0, at = 0; row < data.length; row++, at += TERMS) {
      const a = rows[at + i];
      right += a * data[row];
      s0 += a * rows[at];
      s1 += a * rows[at + 1];
      s2 += a * rows[at + 2];
      if (i < 3) continue;
      s3 += a * rows[at + 3];
      s4 += a * rows[at + 4];
      s5 += a * rows[at + 5];
    }
    const sums = [s0, s1, s2, s3, s4, s5];
    for (let j = 0; j <= i; j++) {
      let sum = sums[j];
      for (let k = 0; k < j; k++) sum -= lower[TERMS * i + k] * lower[TERMS * j + k];
      if (j === i && !(sum > LEAST_PIVOT * sums[i])) return null;
      lower[TERMS * i + j] = j < i ? sum / lower[TERMS * j + j] : Math.sqrt(sum);
      if (j < i) right -= lower[TERMS * i + j] * q[j];
    }
    q[i] = right / lower[TERMS * i + i];
  }
  for (let i = TERMS - 1; i >= 0; i--) {
    for (let k = i + 1; k < TERMS; k++) q[i] -= lower[TERMS * k + i] * q[k];
    q[i] /= lower[TERMS * i + i];
  }
  return q;
}

/** Where the data's energy is centred, which finds a target that is far from the middle of its window. */
function centreOf({ x, y, data }: Weighted): number[] {
  const energy = data.map((value) => value * value);
  return [x, y].map((column) => dot(column, energy) / dot(data, data));
}

/** Null if the tensor is determined nowhere. */
export function searchByProjection(problem: Weighted): Solution | null {
  const { data, fill } = problem;
  const rows = new Float64Array(TERMS * data.length);
  const lower = new Float64Array(TERMS * TERMS);
  const total = dot(data, data);
  const attempt = (place: readonly number[], residual: Float64Array): Trial => {
    fill(place, rows);
    const tensor = solveTensor(rows, data, lower);
    if (!tensor) return { place, tensor: [], cost: Infinity };
    applyRows(rows, tensor, residual);
    for (let row = 0; row < data.length; row++) residual[row] = data[row] - residual[row];
    return { place, tensor, cost: dot(residual, residual) };
  };
  let [residual, spare] = [new Float64Array(data.length), new Float64Array(data.length)];

  const descend = (start: Trial, history: number[]): Trial => {
    let best = attempt(start.place, residual);
    let damping = 1e-3;
    history.push(Math.sqrt(best.cost / total));
    while (history.length <= MOST_ITERATIONS) {
      const { place, cost } = best;
      const slopes = [0, 1, 2].map((axis) => {
        attempt(place.with(axis, place[axis] + STEP), spare);
        return difference(residual, spare, 1 / STEP);
      });
      const gradient = slopes.map((slope) => dot(slope, residual));
      let movedM = Infinity;
      while (best.cost === cost && movedM >= STEP && damping < MOST_DAMPING) {
        const step = normalSolver(slopes, damping)?.(gradient) ?? [0, 0, 0];
        const next = attempt(
          clamped(
            problem,
            place.map((at, axis) => at + step[axis]),
          ),
          spare,
        );
        movedM = Math.hypot(...place.map((at, axis) => at - next.place[axis]));
        if (next.cost < cost) [best, residual, spare, damping] = [next, spare, residual, damping / 10];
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
      START_OFFSETS_M.map((north) => attempt([x + east, y + north, -depthM], spare)),
    );
    const start = least(grid, ({ cost }) => cost);
    if (!start || start.cost === Infinity) return [];
    convergence.push([]);
    return descend(start, convergence[convergence.length - 1]);
  });
  const best = least(ends, ({ cost }) => cost);
  return best ? { place: best.place, tensor: best.tensor, convergence } : null;
}
