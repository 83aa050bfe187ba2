import { allocateSamples } from "../../data/samples.ts";
import { blockRanges, columnsOf, defineTask, patchOf, type Split, type Traces } from "../parallel/blocks.ts";
import { nextPowerOfTwo, realSpectrum } from "../transforms/fft.ts";
import { mean, rms } from "./statistics.ts";

export interface Lags {
  /** In traces, ends included. */
  readonly first: number;
  readonly last: number;
  /** Divides by the variance at each sample time. */
  readonly normalise: boolean;
}

// Σ(a − b)² = Σa² + Σb² − 2Σab over the pairs that are present, and each sum is a correlation, so transforms give every
// lag at once. They are in double precision, since the sums nearly cancel at short lags.
const variogramTask = defineTask<Lags>("variogram", (input, output, { first, last, normalise }) => {
  const size = nextPowerOfTwo(input.rows + last);
  const transform = realSpectrum(size);
  const [values, squares, present] = [0, 1, 2].map(() => new Float64Array(input.rows));
  const cross = new Float64Array(size);
  const realProduct = (a: Float64Array, b: Float64Array, k: number): number =>
    (a[2 * k] * b[2 * k] + a[2 * k + 1] * b[2 * k + 1]) / size;
  const countPairs = (): { mask: Float64Array; pairs: Float64Array } => {
    const mask = transform(present);
    return { mask, pairs: transform(cross.map((_, k) => realProduct(mask, mask, k))) };
  };
  present.fill(1);
  const complete = countPairs();
  for (let col = 0; col < input.cols; col++) {
    for (let row = 0; row < input.rows; row++) values[row] = input.data[row * input.stride + col];
    const level = mean(values);
    const scale = (normalise && rms(values, level) ** 2) || 1;
    for (let row = 0; row < input.rows; row++) {
      present[row] = Number.isNaN(values[row]) ? 0 : 1;
      values[row] = values[row] - level || 0;
      squares[row] = values[row] * values[row];
    }
    const { mask, pairs } = present.includes(0) ? countPairs() : complete;
    const [ofValues, ofSquares] = [transform(values), transform(squares)];
    for (let k = 0; k < size; k++)
      cross[k] = realProduct(mask, ofSquares, k) - realProduct(ofValues, ofValues, k);
    const sums = transform(cross);
    for (let lag = first; lag <= last; lag++) {
      const count = Math.round(pairs[2 * lag]);
      output.data[(lag - first) * output.stride + col] =
        count > 0 ? Math.max(0, sums[2 * lag]) / count / scale : NaN;
    }
  }
});

/** Half the mean squared difference between traces, as one trace for each lag. */
export async function semiVariogram(split: Split, source: Traces, lags: Lags): Promise<Traces> {
  const { samplesPerTrace } = source;
  const traces = lags.last - lags.first + 1;
  const result = { traces, samplesPerTrace, data: allocateSamples(traces * samplesPerTrace) };
  const blocks = blockRanges(samplesPerTrace, 4 * source.traces, 1).map(([from, to]) => ({
    input: columnsOf(patchOf(source), from, to),
    output: columnsOf(patchOf(result), from, to),
    args: lags,
  }));
  await split(variogramTask, blocks);
  return result;
}
