import { allocateSamples } from "../data/samples.ts";
import { blockRanges, columnsOf, defineTask, patchOf, type Split, type Traces } from "./blocks.ts";
import { nextPowerOfTwo, realSpectrum } from "./fft.ts";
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
  const correlate = (a: Float64Array, b: Float64Array): Float64Array =>
    transform(
      new Float64Array(size).map((_, k) => (a[2 * k] * b[2 * k] + a[2 * k + 1] * b[2 * k + 1]) / size),
    );
  for (let col = 0; col < input.cols; col++) {
    const values = new Float64Array(input.rows).map((_, row) => input.data[row * input.stride + col]);
    const level = mean(values);
    const scale = (normalise && rms(values, level) ** 2) || 1;
    const centred = values.map((value) => value - level || 0);
    const present = transform(values.map((value) => Number(!Number.isNaN(value))));
    const spectrum = transform(centred);
    const squares = correlate(present, transform(centred.map((value) => value * value)));
    const products = correlate(spectrum, spectrum);
    const pairs = correlate(present, present);
    for (let lag = first; lag <= last; lag++) {
      const count = Math.round(pairs[2 * lag]);
      output.data[(lag - first) * output.stride + col] =
        count > 0 ? Math.max(0, squares[2 * lag] - products[2 * lag]) / count / scale : NaN;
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
