import { allocateSamples } from "../../data/samples.ts";
import { defineTask, type Split, wholePatch } from "../../dsp/parallel/blocks.ts";
import { searchByGaussNewton } from "./gaussNewton.ts";
import { unevenWeights } from "./noise.ts";
import { difference, type Problem, type Solution, weighted } from "./problem.ts";
import { searchByProjection } from "./projection.ts";
import { applyRows, rowsAt } from "./response.ts";

export type Method = "projection" | "gauss-newton";

export interface Search {
  readonly problem: Problem;
  readonly method: Method;
  /** Null if it is not known. */
  readonly noise: number | null;
  /** For each coil. */
  readonly weights: readonly number[];
}

export interface Found extends Solution {
  readonly weights: readonly number[];
}

/** If the noise is not known and the channels turn out to differ in it, it searches again with weights. */
export function search({ problem, method, noise, weights }: Search): Found | null {
  const solve = (by: readonly number[]): Found | null => {
    const scaled = weighted(problem, by);
    const solution =
      method === "projection" ? searchByProjection(scaled) : searchByGaussNewton(scaled, noise);
    return solution && { ...solution, weights: by };
  };
  const first = solve(weights);
  if (!first || noise !== null) return first;
  const model = applyRows(rowsAt(problem, problem.coils, first.place), first.tensor);
  const uneven = unevenWeights(problem, difference(problem.data, model));
  return (uneven && solve(uneven)) ?? first;
}

/** Five starts of 101 misfits, the other lists, and their lengths. The coils' weights come on top. */
const RESULT_FLOATS = 540;

/** A block gives back floats, so the result is a count of lists, and then each list after its length. */
const searchTask = defineTask<Search>("uxo-search", (_, output, args) => {
  const found = search(args);
  const lists = found
    ? [found.place, found.tensor, found.weights, found.lastSlope ?? [], ...found.convergence]
    : [];
  output.data.set([lists.length, ...lists.flatMap((list) => [list.length, ...list])]);
});

function unpack(floats: Float32Array): Found | null {
  const lists: number[][] = [];
  for (let at = 1; lists.length < floats[0]; at += floats[at] + 1)
    lists.push(Array.from(floats.subarray(at + 1, at + 1 + floats[at])));
  if (lists.length === 0) return null;
  const [place, tensor, weights, slope, ...convergence] = lists;
  return { place, tensor, weights, convergence, lastSlope: slope.length > 0 ? slope : undefined };
}

/** Runs the searches side by side. */
export async function searchAll(split: Split, searches: readonly Search[]): Promise<(Found | null)[]> {
  if (searches.length === 0) return [];
  const floats = RESULT_FLOATS + searches[0].weights.length;
  const results = allocateSamples(floats * searches.length);
  const input = wholePatch(allocateSamples(1), 1, 1);
  const blocks = searches.map((args, i) => ({
    input,
    output: wholePatch(results.subarray(i * floats, (i + 1) * floats), 1, floats),
    args,
  }));
  await split(searchTask, blocks);
  return blocks.map(({ output }) => unpack(output.data));
}
