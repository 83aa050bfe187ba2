import { traceOf } from "../../data/section.ts";
import type { Traces } from "../parallel/blocks.ts";
import { median, peakOffset, spreadIndices } from "../statistics/statistics.ts";
import { settlingSamples } from "./settling.ts";

/** Noise seldom strays further than this many times its RMS. */
const NOISE_REACH = 5;
/** The share of a trace's peak that noise may reach before it moves a pick at the usual threshold. */
const CLEAR_SHARE = 0.1;

interface Spread {
  readonly mean: number;
  readonly rms: number;
  readonly low: number;
  readonly high: number;
}

interface Measured extends Spread {
  readonly trace: Float32Array;
  /** The level before the direct wave; null if that has already begun at the start. */
  readonly startLevel: number | null;
  /** How far the noise strays. */
  readonly noise: number;
}

function spreadOf(trace: Float32Array, from: number, to: number): Spread {
  let count = 0;
  let sum = 0;
  let squares = 0;
  let low = Infinity;
  let high = -Infinity;
  for (let i = from; i < to; i++) {
    const value = trace[i];
    if (Number.isNaN(value)) continue;
    count++;
    sum += value;
    squares += value * value;
    if (value < low) low = value;
    if (value > high) high = value;
  }
  const mean = sum / count;
  return { mean, rms: Math.sqrt(Math.max(0, squares / count - mean * mean)), low, high };
}

function measure(trace: Float32Array, noisy = false): Measured {
  const { length } = trace;
  const edge = Math.min(length, Math.max(2, Math.min(16, length >> 5)));
  const { mean, rms, low, high } = spreadOf(trace, 0, length);
  const early = spreadOf(trace, 0, edge);
  const late = spreadOf(trace, length - edge, length);
  // Under strong noise, a start is as quiet as it can be when it is like the end.
  const quiet = early.rms <= 0.1 * rms || (noisy && early.rms <= 2 * late.rms);
  const noise = NOISE_REACH * (quiet ? early : late).rms || 0;
  return { trace, mean, rms, low, high, startLevel: quiet ? early.mean : null, noise };
}

const swingFrom = (level: number, { low, high }: Spread): number => Math.max(high - level, level - low);

function onsetOf(measured: Measured, threshold: number): number {
  const { trace, noise, low, high } = measured;
  if (!(high > low)) return NaN;
  // The start is free of wow, which the median is not.
  const rest = measured.startLevel ?? median(trace);
  const peak = swingFrom(rest, measured);
  const level = Math.max(threshold * peak, Math.min(noise, peak / 2));
  let first = 0;
  while (first < trace.length - 1 && !(Math.abs(trace[first] - rest) >= level)) first++;
  const before = first > 0 ? Math.abs(trace[first - 1] - rest) : NaN;
  if (Number.isNaN(before)) return first;
  return first - 1 + (level - before) / (Math.abs(trace[first] - rest) - before);
}

function peakOf({ trace }: Measured, onset: number, rest: number, reach: number): number {
  let top = Math.ceil(onset);
  const size = (i: number): number => Math.abs(trace[i] - rest);
  const last = Math.min(trace.length - 1, top + reach);
  for (let i = top; i <= last; i++) if (size(i) > size(top)) top = i;
  const signed = (i: number): number => (trace[i] - rest) * Math.sign(trace[top] - rest);
  return top + peakOffset(signed(top - 1), signed(top), signed(top + 1));
}

function meanTrace(traces: readonly Float32Array[]): Float32Array {
  const sums = new Float64Array(traces[0].length);
  const counts = new Int32Array(sums.length);
  for (const trace of traces)
    for (let i = 0; i < sums.length; i++) {
      if (Number.isNaN(trace[i])) continue;
      sums[i] += trace[i];
      counts[i]++;
    }
  return new Float32Array(sums.map((sum, i) => sum / counts[i]));
}

/** Some traces from along the line, less the samples before `skipped`. */
function sampleTraces(source: Traces): { traces: Float32Array[]; skipped: number } {
  const whole = spreadIndices(source.traces, 101).map((index) => traceOf(source, index));
  const skipped = settlingSamples(meanTrace(whole));
  return { traces: whole.map((trace) => trace.subarray(skipped)), skipped };
}

/** How many samples at the start of a line's traces are a spike, and no arrival. */
export const spikeSamples = (source: Traces): number => sampleTraces(source).skipped;

/** The live ones; null if noise would move the pick on half of them. */
function clearTraces(traces: readonly Float32Array[], threshold: number): Measured[] | null {
  const share = Math.max(threshold, CLEAR_SHARE);
  const live: Measured[] = [];
  let noisy = 0;
  for (let i = 0; i < traces.length && 2 * noisy < traces.length; i++) {
    const measured = measure(traces[i]);
    if (!(measured.high > measured.low)) continue;
    live.push(measured);
    if (measured.noise > share * swingFrom(measured.mean, measured)) noisy++;
  }
  return noisy === 0 || 2 * noisy < live.length ? live : null;
}

export function noiseHidesBreaks(source: Traces): boolean {
  return clearTraces(sampleTraces(source).traces, CLEAR_SHARE) === null;
}

/** Noisy traces give way to their mean, which has up to ten times less noise, unless that reaches half its peak. */
function tracesToPick(traces: readonly Float32Array[], threshold: number): Measured[] {
  const clear = clearTraces(traces, threshold);
  if (clear) return clear;
  const stack = measure(meanTrace(traces), true);
  return stack.noise < swingFrom(stack.mean, stack) / 2 ? [stack] : [];
}

/** The fractional sample at which a trace first reaches `threshold` of its peak; NaN for a dead trace. */
export function firstBreak(trace: Float32Array, threshold: number): number {
  return onsetOf(measure(trace), threshold);
}

/** The median first break of a line; NaN if it is dead, or if nothing stands out from its noise. */
export function lineFirstBreak(source: Traces, threshold: number): number {
  const { traces, skipped } = sampleTraces(source);
  return skipped + median(tracesToPick(traces, threshold).map((measured) => onsetOf(measured, threshold)));
}

/** A line's first arrival. Places are fractional samples of its traces. */
export interface Arrival {
  readonly onset: number;
  /** The median place of each trace's strongest swing. */
  readonly peak: number;
  /** The mean of the traces, lined up on their onsets or peaks and with their rest level taken off, from sample `from`. */
  readonly wavelet: Float32Array;
  readonly from: number;
}

/** `reach` is how many samples after the onset still belong to the arrival. Null where `lineFirstBreak` is NaN. */
export function lineArrival(source: Traces, threshold: number, reach: number): Arrival | null {
  const { traces, skipped } = sampleTraces(source);
  const picked = tracesToPick(traces, threshold);
  const onsets = picked.map((measured) => onsetOf(measured, threshold));
  const onset = median(onsets);
  if (Number.isNaN(onset)) return null;
  const from = Math.max(0, Math.floor(onset - reach / 3));
  const length = Math.min(traces[0].length, Math.ceil(onset + 1.5 * reach) + 1) - from;
  const rests = picked.map(({ trace }) => median(trace));
  const peaks = picked.map((measured, i) => peakOf(measured, onsets[i], rests[i], reach));
  const stackOn = (places: readonly number[]): Float32Array => {
    const usual = median(places);
    const aligned = picked.map(({ trace, startLevel }, index) => {
      const first = from + Math.round(places[index] - usual);
      return new Float32Array(length).map((_, i) => trace[first + i] - (startLevel ?? rests[index]));
    });
    return meanTrace(aligned).map((value) => value || 0);
  };
  // Either place can jump between swings from trace to trace, which smears the mean and weakens it.
  const [onOnsets, onPeaks] = [onsets, peaks].map(stackOn);
  const energy = (wavelet: Float32Array): number => wavelet.reduce((sum, value) => sum + value ** 2, 0);
  return {
    onset: skipped + onset,
    peak: skipped + median(peaks),
    wavelet: energy(onPeaks) > energy(onOnsets) ? onPeaks : onOnsets,
    from: skipped + from,
  };
}
