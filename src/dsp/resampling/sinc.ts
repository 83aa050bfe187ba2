// Band-limited interpolation down a trace, with a Kaiser-windowed sinc.
import { allocateSamples } from "../../data/samples.ts";
import { mirrored } from "../filters/series.ts";
import {
  blockRanges,
  defineTask,
  mapTraces,
  patchOf,
  rowOf,
  rowsOf,
  type Split,
  type Traces,
} from "../parallel/blocks.ts";

/** Together: errors of 1e-5 up to 0.8 of the Nyquist frequency. */
const HALF_TAPS = 16;
const KAISER_BETA = 10;
/** When thinning, a cut at this share of the new Nyquist frequency leaves nothing above it. */
const ANTI_ALIAS = 0.8;

function besselI0(x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; term > 1e-12 * sum; k++) {
    term *= (x / (2 * k)) ** 2;
    sum += term;
  }
  return sum;
}

/** Weights, centred on a sample, for the value `offset` after it. New samples are `step` old ones apart. */
function weightsAt(offset: number, step: number): Float64Array {
  const [reach, cut] = step > 1 ? [HALF_TAPS * step, ANTI_ALIAS / step] : [HALF_TAPS, 1];
  const half = Math.ceil(reach);
  const weights = new Float64Array(2 * half + 1).map((_, index) => {
    const distance = index - half - offset;
    if (Math.abs(distance) >= reach) return 0;
    const x = Math.PI * cut * distance;
    return (x === 0 ? 1 : Math.sin(x) / x) * besselI0(KAISER_BETA * Math.sqrt(1 - (distance / reach) ** 2));
  });
  const sum = weights.reduce((total, weight) => total + weight);
  return weights.map((weight) => weight / sum);
}

/** Missing if the nearest sample is. Other missing samples stand in as the nearest, and the ends are mirrored. */
function valueNear(trace: Float32Array, nearest: number, weights: Float64Array): number {
  const first = nearest - (weights.length >> 1);
  let sum = 0;
  if (first >= 0 && first + weights.length <= trace.length) {
    for (let k = 0; k < weights.length; k++) sum += weights[k] * trace[first + k];
    if (!Number.isNaN(sum)) return sum;
    sum = 0;
  }
  if (Number.isNaN(trace[nearest])) return NaN;
  for (let k = 0; k < weights.length; k++) {
    const value = trace[mirrored(first + k, trace.length)];
    sum += weights[k] * (Number.isNaN(value) ? trace[nearest] : value);
  }
  return sum;
}

const resampleTask = defineTask<number>("resample", (input, output, step) => {
  const traces = Array.from({ length: input.rows }, (_, row) => rowOf(input, row));
  for (let i = 0; i < output.cols; i++) {
    const nearest = Math.min(input.cols - 1, Math.round(i * step));
    const weights = weightsAt(i * step - nearest, step);
    for (let row = 0; row < input.rows; row++)
      output.data[row * output.stride + i] = valueNear(traces[row], nearest, weights);
  }
});

/** `count` samples, `step` old samples apart, from the first. */
export function resampleTraces(
  split: Split,
  source: Traces,
  step: number,
  count: number,
): Promise<Float32Array> {
  return mapTraces(split, resampleTask, source, step, count);
}

const advanceTask = defineTask<Float32Array>("advance", (input, output, lags) => {
  lags.forEach((lag, row) => {
    const [trace, result] = [rowOf(input, row), rowOf(output, row)];
    if (lag === 0) return result.set(trace);
    const whole = Math.round(lag);
    const weights = weightsAt(lag - whole, 1);
    for (let i = 0; i < trace.length; i++)
      result[i] = valueNear(trace, Math.min(trace.length - 1, Math.max(0, i + whole)), weights);
  });
});

/** Moves each trace earlier by its lag, in samples. The end value fills the gap. */
export async function advanceTraces(split: Split, source: Traces, lags: Float32Array): Promise<Float32Array> {
  const result = patchOf({ ...source, data: allocateSamples(source.data.length) });
  const blocks = blockRanges(source.traces, source.samplesPerTrace, 1).map(([from, to]) => ({
    input: rowsOf(patchOf(source), from, to),
    output: rowsOf(result, from, to),
    args: lags.slice(from, to),
  }));
  await split(advanceTask, blocks);
  return result.data;
}
