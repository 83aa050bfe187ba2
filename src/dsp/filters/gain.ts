import { axisValue, traceOf, type VerticalAxis } from "../../data/section.ts";
import { defineTask, mapTraces, rowOf, type Split, type Traces } from "../parallel/blocks.ts";
import { scaleTraces } from "../parallel/traceMath.ts";
import { interpolate } from "../resampling/interpolate.ts";
import { rms, spreadIndices } from "../statistics/statistics.ts";
import { runningMean, runningRms } from "./running.ts";

/** AGC never divides by less than this share of the trace's RMS. */
const AGC_FLOOR = 1e-4;
/** The decay gain levels off where the signal is this many times the record's weakest part, so noise stays faint. */
const NOISE_HEADROOM = 3;

const agcTask = defineTask<number>("agc", (input, output, halfWidth) => {
  const level = new Float64Array(input.cols);
  for (let row = 0; row < input.rows; row++) {
    const trace = rowOf(input, row);
    const result = rowOf(output, row);
    const floor = AGC_FLOOR * rms(trace);
    runningRms(trace, halfWidth, level);
    for (let i = 0; i < trace.length; i++)
      result[i] = floor > 0 ? trace[i] / Math.max(level[i], floor) : trace[i];
  }
});

/** Multiplies sample n of every trace by curve[n]. */
export function applyGainCurve(split: Split, source: Traces, curve: Float64Array): Promise<Float32Array> {
  return scaleTraces(split, source, { factors: curve });
}

export function applyAgc(split: Split, source: Traces, halfWidth: number): Promise<Float32Array> {
  return mapTraces(split, agcTask, source, halfWidth);
}

function addSizes(trace: Float32Array, sums: Float64Array, counts: Float64Array): void {
  for (let i = 0; i < trace.length; i++) {
    if (Number.isNaN(trace[i])) continue;
    sums[i] += Math.abs(trace[i]);
    counts[i]++;
  }
}

/** The mean absolute amplitude at each sample time, smoothed, and never rising with time. */
export function amplitudeDecay(source: Traces, halfWidth: number): Float64Array {
  const sums = new Float64Array(source.samplesPerTrace);
  const counts = new Float64Array(source.samplesPerTrace);
  for (const index of spreadIndices(source.traces, 256)) addSizes(traceOf(source, index), sums, counts);
  const decay = new Float64Array(sums.length);
  runningMean(
    sums.map((sum, i) => sum / counts[i]),
    halfWidth,
    decay,
  );
  for (let i = decay.length - 1, later = 0; i >= 0; i--) later = decay[i] = Math.max(later, decay[i] || 0);
  runningMean(decay.slice(), halfWidth, decay);
  return decay;
}

/** A gain that starts at 1 and undoes the decay, until the signal nears the noise. */
export function decayGain(decay: Float64Array): Float64Array {
  const noise = NOISE_HEADROOM * decay[decay.length - 1];
  const top = Math.hypot(decay[0], noise);
  return decay.map((level) => (top > 0 ? top / Math.hypot(level, noise) : 1));
}

/** The slope of the least-squares line through a gain curve, in dB per sample, over the part where it rises. */
export function gainSlopeDb(curve: Float64Array): number {
  const db = curve.map((gain) => 20 * Math.log10(Math.min(gain, 1e6)));
  const count = db.findIndex((level) => level >= 0.9 * db[db.length - 1]) + 1;
  if (count < 2) return 0;
  const middle = (count - 1) / 2;
  const moment = db.subarray(0, count).reduce((sum, level, i) => sum + (i - middle) * level, 0);
  return (12 * moment) / (count * (count * count - 1));
}

export type GainPoint = Readonly<Record<"timeNs" | "gainDb", number>>;

/** The factor at each sample of a curve that is straight in dB between points, in any order, and level beyond them. */
export function drawnGain(points: readonly GainPoint[], axis: VerticalAxis, samples: number): Float64Array {
  if (points.length === 0) return new Float64Array(samples).fill(1);
  const sorted = points.toSorted((a, b) => a.timeNs - b.timeNs);
  const [times, db] = [sorted.map(({ timeNs }) => timeNs), sorted.map(({ gainDb }) => gainDb)];
  return new Float64Array(samples).map((_, i) => 10 ** (interpolate(times, db, axisValue(axis, i)) / 20));
}
