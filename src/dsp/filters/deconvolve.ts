import { traceOf } from "../../data/section.ts";
import type { Split, Traces } from "../parallel/blocks.ts";
import { spreadIndices } from "../statistics/statistics.ts";
import { fastLength } from "../transforms/fft.ts";
import type { Span } from "./background.ts";
import { filterTraces, responseOf } from "./convolve.ts";

/** Summed over a window of up to 256 traces. */
export function autocorrelation(source: Traces, [first, last]: Span, lags: number): Float64Array {
  const sums = new Float64Array(lags);
  for (const index of spreadIndices(source.traces, 256)) {
    const values = traceOf(source, index)
      .subarray(first, last + 1)
      .map((value) => value || 0);
    for (let lag = 0; lag < lags; lag++)
      for (let i = lag; i < values.length; i++) sums[lag] += values[i] * values[i - lag];
  }
  return sums;
}

/** The prediction-error filter, whose first tap is 1, by Levinson's recursion. */
export function spikingTaps(correlation: Float64Array, whitening: number): Float64Array {
  const taps = new Float64Array(correlation.length);
  taps[0] = 1;
  let error = correlation[0] * (1 + whitening);
  for (let order = 1; order < taps.length && error > 0; order++) {
    const before = taps.slice(0, order + 1);
    const reflection = -before.reduce((sum, tap, i) => sum + tap * correlation[order - i], 0) / error;
    for (let i = 1; i <= order; i++) taps[i] += reflection * before[order - i];
    error *= 1 - reflection ** 2;
  }
  return taps;
}

export interface KnownWavelet {
  readonly samples: Float64Array;
  /** The time of its first sample, in samples. */
  readonly start: number;
  /** What is added to its power at a frequency in cycles per sample, as a share of its greatest power. */
  damping(this: void, frequency: number): number;
}

/** Divides each trace's spectrum by the wavelet's, with damping where that is weak. */
export function divideByWavelet(split: Split, source: Traces, wavelet: KnownWavelet): Promise<Float32Array> {
  const { samples, start, damping } = wavelet;
  const size = fastLength(2 * Math.max(source.samplesPerTrace, samples.length) + Math.abs(start));
  const spectrum = Float64Array.from(responseOf(samples, 0, size), (part) => part * size);
  const power = new Float64Array(size).map((_, bin) => spectrum[2 * bin] ** 2 + spectrum[2 * bin + 1] ** 2);
  const peak = power.reduce((a, b) => Math.max(a, b));
  return filterTraces(split, source, {
    size,
    padding: "zeros",
    at(bin) {
      const gain = Math.sqrt(power[bin]) / (power[bin] + peak * damping(bin / size)) || 0;
      const phase = (2 * Math.PI * bin * start) / size - Math.atan2(spectrum[2 * bin + 1], spectrum[2 * bin]);
      return [gain * Math.cos(phase), gain * Math.sin(phase)];
    },
  });
}
