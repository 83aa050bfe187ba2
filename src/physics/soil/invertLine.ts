import { allocateSamples } from "../../data/samples.ts";
import type { SoilModel } from "../../data/soilModel.ts";
import { defineTask, rowOf, rowsOf, type Split, wholePatch } from "../../dsp/parallel/blocks.ts";
import { type Estimate, type Held, inverterFor } from "./search.ts";
import { attributeWeights, SoilSpace } from "./soilSpace.ts";

/** Enough to outweigh making the lattice. */
const BLOCK_TRACES = 200;
/** The misfit, and then the estimate and the two ends of the acceptable set. */
const RESULTS = 10;

export interface SoilProblem {
  readonly model: SoilModel;
  readonly held: Held;
  readonly uncertainty: number;
}

const invertTask = defineTask<SoilProblem>("invert-soil", (input, output, { model, held, uncertainty }) => {
  const invert = inverterFor(new SoilSpace(model, attributeWeights(model)), held, uncertainty);
  for (let row = 0; row < input.rows; row++) {
    const { misfit, place, least, most } = invert(Float64Array.from(rowOf(input, row)));
    rowOf(output, row).set([misfit, ...place, ...least, ...most]);
  }
});

/** Inverts sets of weighted attributes, none of them all zero. */
export async function invertEach(
  split: Split,
  measured: readonly Float64Array[],
  args: SoilProblem,
): Promise<Estimate[]> {
  const [rows, count] = [measured.length, measured[0].length];
  const input = wholePatch(allocateSamples(rows * count), rows, count);
  const output = wholePatch(allocateSamples(rows * RESULTS), rows, RESULTS);
  for (const [row, attributes] of measured.entries()) rowOf(input, row).set(attributes);
  const blocks = Array.from({ length: Math.ceil(rows / BLOCK_TRACES) }, (_, block) => {
    const [from, to] = [block * BLOCK_TRACES, (block + 1) * BLOCK_TRACES];
    return { input: rowsOf(input, from, to), output: rowsOf(output, from, to), args };
  });
  await split(invertTask, blocks);
  return measured.map((_, row) => {
    const [misfit, ...shares] = rowOf(output, row);
    return { misfit, place: shares.slice(0, 3), least: shares.slice(3, 6), most: shares.slice(6) };
  });
}
