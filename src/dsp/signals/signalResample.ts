// A waveform at any other times. Beyond its ends it holds the nearest sample.
import { type Signal, type Times, timesOf } from "./signal.ts";

export type Interpolation = "sinc" | "linear";

/** With a Blackman-Harris window: errors near 1e-6 up to 0.75 of the Nyquist frequency, which deconvolution needs. */
const HALF_TAPS = 16;
const TABLE_STEPS = 2048;
/** Closer than this to a sample is on it, so that equal grids are copied exactly. */
const SNAP = 1e-7;

let kernel: Float64Array | undefined;

function kernelTable(): Float64Array {
  kernel ??= new Float64Array(HALF_TAPS * TABLE_STEPS + 2).map((_, index) => {
    const x = (Math.PI * index) / TABLE_STEPS;
    const turn = x / HALF_TAPS;
    const window =
      0.35875 + 0.48829 * Math.cos(turn) + 0.14128 * Math.cos(2 * turn) + 0.01168 * Math.cos(3 * turn);
    return index === 0 ? 1 : (window * Math.sin(x)) / x;
  });
  return kernel;
}

/** `width` is the new step in old samples, at least 1: a wider kernel removes what the new step cannot hold. */
function sincAt(values: Float64Array, place: number, width: number): number {
  const table = kernelTable();
  const last = values.length - 1;
  let sum = 0;
  let total = 0;
  for (let n = Math.ceil(place - HALF_TAPS * width); n <= place + HALF_TAPS * width; n++) {
    const at = (Math.abs(place - n) / width) * TABLE_STEPS;
    const below = Math.floor(at);
    const weight = table[below] + (at - below) * (table[below + 1] - table[below]);
    sum += weight * values[n < 0 ? 0 : n > last ? last : n];
    total += weight;
  }
  return sum / total;
}

export function resampled(signal: Signal, times: Times, method: Interpolation = "sinc"): Signal {
  const { values } = signal;
  const last = values.length - 1;
  const ratio = times.stepNs / signal.stepNs;
  // A kernel wider than the record adds nothing but work.
  const width = ratio > 1 + SNAP ? Math.min(ratio, values.length) : 1;
  const first = (times.startNs - signal.startNs) / signal.stepNs;
  const result = new Float64Array(times.count);
  for (let i = 0; i < times.count; i++) {
    const place = first + i * ratio;
    const nearest = Math.min(last, Math.max(0, Math.round(place)));
    const onSample = Math.abs(place - nearest) < SNAP && (width === 1 || method === "linear");
    if (onSample || place < -SNAP || place > last + SNAP) result[i] = values[nearest];
    else if (method === "sinc") result[i] = sincAt(values, place, width);
    else {
      const below = Math.floor(place);
      result[i] = values[below] + (place - below) * (values[below + 1] - values[below]);
    }
  }
  return { startNs: times.startNs, stepNs: times.stepNs, values: result };
}

/** The times from `startNs` that do not pass `endNs`. */
export function timesBetween(startNs: number, endNs: number, stepNs: number): Times {
  return { startNs, stepNs, count: Math.floor((endNs - startNs) / stepNs + 1e-9) + 1 };
}

export function sameStep(aNs: number, bNs: number): boolean {
  return Math.abs(aNs - bNs) <= 1e-9 * aNs;
}

/** The same stretch of time at another step. */
export function atStep(signal: Signal, stepNs: number): Signal {
  if (sameStep(signal.stepNs, stepNs)) return signal;
  const { startNs, count } = timesOf(signal);
  return resampled(signal, timesBetween(startNs, startNs + (count - 1) * signal.stepNs, stepNs));
}
