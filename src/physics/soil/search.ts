// The best-fitting soil by Levenberg-Marquardt from many starts, and the range of those that fit well enough.
import { dot } from "../../dsp/signals/signal.ts";
import type { Place, SoilSpace } from "./soilSpace.ts";

const STARTS = [1 / 6, 1 / 2, 5 / 6];
const LATTICE = [61, 51, 21];
const MOST_STEPS = 50;
const LEAST_MOVE = 1e-5;

/** The share at which an axis is held, or null where it is free. */
export type Held = readonly (number | null)[];

export interface Trial {
  readonly place: Place;
  /** ‖A − d‖ / ‖d‖. */
  readonly misfit: number;
}

/** Every combination of some shares of each free axis. */
function placesOver(held: Held, sharesOf: (axis: number) => readonly number[]): Place[] {
  const [a, b, c] = held.map((share, axis) => (share === null ? sharesOf(axis) : [share]));
  return a.flatMap((u) => b.flatMap((v) => c.map((w) => [u, v, w])));
}

export function latticeShares(axis: number): number[] {
  return Array.from({ length: LATTICE[axis] }, (_, i) => i / (LATTICE[axis] - 1));
}

export function misfitOf(predicted: Float64Array, measured: Float64Array): number {
  let sum = 0;
  for (let j = 0; j < measured.length; j++) sum += (predicted[j] - measured[j]) ** 2;
  return Math.sqrt(sum / dot(measured, measured));
}

/** Gauss-Jordan on rows that end in their right-hand side. The matrix is positive definite, so it needs no pivots. */
function solved(rows: number[][]): number[] {
  rows.forEach((pivot, i) => {
    for (const row of rows) {
      const factor = row === pivot ? 0 : row[i] / pivot[i];
      for (let j = i; j < row.length; j++) row[j] -= factor * pivot[j];
    }
  });
  return rows.map((row, i) => row[rows.length] / row[i]);
}

/** Each place that lowered the misfit, from the start on. */
function descend(space: SoilSpace, measured: Float64Array, held: Held, start: Place): Trial[] {
  const { count } = space;
  const [rest, slopes] = [new Float64Array(count), new Float64Array(3 * count)];
  const columns = [0, 1, 2].map((axis) => slopes.subarray(axis * count, (axis + 1) * count));
  const trialAt = (place: Place): Trial => ({
    place,
    misfit: misfitOf(space.attributesAt(place, rest), measured),
  });
  const path = [trialAt(start)];
  let damping = 0.01;
  for (let step = 0; step < MOST_STEPS; step++) {
    const { place, misfit } = path[path.length - 1];
    space.attributesAt(place, rest, slopes);
    for (let j = 0; j < count; j++) rest[j] = measured[j] - rest[j];
    const push = columns.map((column) => dot(column, rest));
    const moving = [0, 1, 2].filter(
      (axis) => held[axis] === null && !(push[axis] > 0 ? place[axis] >= 1 : place[axis] <= 0),
    );
    const rows = moving.map((a) => [...moving.map((b) => dot(columns[a], columns[b])), push[a]]);
    const diagonal = rows.reduce((sum, row, i) => sum + row[i], 0) / rows.length;
    if (!(diagonal > 0)) break;
    for (const [i, row] of rows.entries()) row[i] += damping * diagonal;
    const next = [...place];
    for (const [i, move] of solved(rows).entries())
      next[moving[i]] = Math.min(1, Math.max(0, place[moving[i]] + move));
    if (next.every((share, axis) => Math.abs(share - place[axis]) < LEAST_MOVE)) break;
    const tried = trialAt(next);
    if (tried.misfit < misfit) path.push(tried);
    damping *= tried.misfit < misfit ? 1 / 5 : 5;
  }
  return path;
}

/** The way down from each start. */
export function descents(space: SoilSpace, measured: Float64Array, held: Held): Trial[][] {
  return placesOver(held, () => STARTS).map((start) => descend(space, measured, held, start));
}

function bestOf(paths: readonly Trial[][]): Trial {
  return paths.map((path) => path[path.length - 1]).reduce((a, b) => (b.misfit < a.misfit ? b : a));
}

export interface Estimate extends Trial {
  /** The ends of the acceptable set on each axis. */
  readonly least: Place;
  readonly most: Place;
}

/** Returns the inversion of one set of attributes. The lattice on which the acceptable set is sought is made once. */
export function inverterFor(
  space: SoilSpace,
  held: Held,
  uncertainty: number,
): (measured: Float64Array) => Estimate {
  const { count } = space;
  const places = placesOver(held, latticeShares);
  const lattice = new Float32Array(places.length * count);
  const one = new Float64Array(count);
  for (const [index, place] of places.entries()) lattice.set(space.attributesAt(place, one), index * count);
  return (measured) => {
    const found = bestOf(descents(space, measured, held));
    const size = dot(measured, measured);
    const acceptable = uncertainty ** 2 * size;
    const limit = Math.max(acceptable, found.misfit ** 2 * size);
    // The largest attributes rule a place out soonest.
    const order = Int32Array.from(measured.keys()).sort(
      (a, b) => Math.abs(measured[b]) - Math.abs(measured[a]),
    );
    const [least, most] = [1, 0].map((end) =>
      found.misfit <= uncertainty ? [...found.place] : [end, end, end],
    );
    let [nearest, nearestSum] = [-1, found.misfit ** 2 * size];
    for (let index = 0; index < places.length; index++) {
      let sum = 0;
      for (let j = 0; j < count && sum <= limit; j++) {
        const gap = lattice[index * count + order[j]] - measured[order[j]];
        sum += gap * gap;
      }
      if (sum > limit) continue;
      if (sum < nearestSum) [nearest, nearestSum] = [index, sum];
      for (let axis = 0; axis < 3 && sum <= acceptable; axis++) {
        least[axis] = Math.min(least[axis], places[index][axis]);
        most[axis] = Math.max(most[axis], places[index][axis]);
      }
    }
    // In a rough model, such as one of peak times, the lattice can see a hollow that every start missed.
    const best = nearest < 0 ? found : bestOf([descend(space, measured, held, places[nearest])]);
    return {
      ...best,
      least: least.map((share, axis) => Math.min(share, best.place[axis])),
      most: most.map((share, axis) => Math.max(share, best.place[axis])),
    };
  };
}
