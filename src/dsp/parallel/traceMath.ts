// Simple passes over every sample, done by the SIMD kernels a few traces at a time.
import { axisValue, type Section } from "../../data/section.ts";
import { workspace } from "../kernels/index.ts";
import {
  copyPatch,
  defineTask,
  mapTraces,
  type Patch,
  patchOf,
  rowsOf,
  type Split,
  type Traces,
  wholePatch,
} from "./blocks.ts";

/** Even, so that each copy starts on 8 bytes: shared memory is otherwise copied a byte at a time. */
export const STAGED_ROWS = 8;

/** Copies the rows into `staged` a few at a time, and calls `work` with each lot. */
export function stageRows(
  input: Patch,
  staged: Float32Array,
  work: (lot: Patch, firstRow: number) => void,
): void {
  for (let first = 0; first < input.rows; first += STAGED_ROWS) {
    const rows = rowsOf(input, first, first + STAGED_ROWS);
    const lot = wholePatch(staged, rows.rows, rows.cols);
    copyPatch(rows, lot);
    work(lot, first);
  }
}

export const doubles = ({ buffer, byteOffset, length }: Float32Array): Float64Array =>
  new Float64Array(buffer, byteOffset, length / 2);

interface Scaling {
  readonly factors?: Float64Array;
  readonly offsets?: Float64Array;
}

const scaleTask = defineTask<Scaling>("scale-traces", (input, output, args) => {
  const { cols } = input;
  const { kernels, staged, factors, offsets } = workspace({
    staged: STAGED_ROWS * cols,
    factors: 2 * cols,
    offsets: 2 * cols,
  });
  doubles(factors)
    .fill(1)
    .set(args.factors ?? []);
  doubles(offsets)
    .fill(0)
    .set(args.offsets ?? []);
  stageRows(input, staged, (lot, first) => {
    kernels.scaleRows(staged.byteOffset, lot.rows, cols, factors.byteOffset, offsets.byteOffset);
    copyPatch(lot, rowsOf(output, first, first + lot.rows));
  });
});

/** Sample n of every trace, times factors[n], less offsets[n]. */
export function scaleTraces(split: Split, source: Traces, scaling: Scaling): Promise<Float32Array> {
  return mapTraces(split, scaleTask, source, scaling);
}

/** The mean at each sample time, passing over missing samples. */
export function meanTrace(source: Traces): Float64Array {
  const cols = source.samplesPerTrace;
  const { kernels, staged, sums, counts } = workspace({
    staged: STAGED_ROWS * cols + 3,
    sums: 2 * (cols + 3),
    counts: cols + 3,
  });
  sums.fill(0);
  counts.fill(0);
  stageRows(patchOf(source), staged, ({ rows }) =>
    kernels.sumRows(staged.byteOffset, rows, cols, sums.byteOffset, counts.byteOffset),
  );
  const counted = new Int32Array(counts.buffer, counts.byteOffset, cols);
  return doubles(sums)
    .subarray(0, cols)
    .map((sum, col) => sum / counted[col]);
}

const cropTask = defineTask<number>("crop-traces", (input, output, from) => {
  const { staged } = workspace({ staged: STAGED_ROWS * input.cols });
  stageRows(input, staged, ({ rows, cols }, first) => {
    for (let row = 0; row < rows; row++)
      staged.copyWithin(row * output.cols, row * cols + from, row * cols + from + output.cols);
    copyPatch(wholePatch(staged, rows, output.cols), rowsOf(output, first, first + rows));
  });
});

/** As `sliceSamples`, spread over the workers. */
export async function cropSamples(
  split: Split,
  section: Section,
  from: number,
  to: number,
): Promise<Section> {
  if (from === 0 && to === section.samplesPerTrace) return section;
  return {
    ...section,
    data: await mapTraces(split, cropTask, section, from, to - from),
    samplesPerTrace: to - from,
    axis: { ...section.axis, start: axisValue(section.axis, from) },
  };
}
