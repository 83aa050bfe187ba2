// Reading single swings of a wavelet. Positions are fractional samples.
import { traceOf } from "../../data/section.ts";
import { halfWidthFor, runningMean } from "../filters/running.ts";
import type { Traces } from "../parallel/blocks.ts";
import { median, spreadIndices } from "../statistics/statistics.ts";

/** A trace by its index. It has no missing samples. */
export type TraceSource = (index: number) => Float32Array;

/** Linear interpolation; 0 outside the trace. */
export function sampleAt(trace: Float32Array, at: number): number {
  if (!(at >= 0 && at < trace.length - 1)) return 0;
  const below = at | 0;
  return trace[below] + (at - below) * (trace[below + 1] - trace[below]);
}

/** The top of the largest swing of this sign within `reach` of `near`; null if there is none, or it lies beyond. */
export function lobeNear(
  trace: Float32Array,
  near: number,
  reach: number,
  sign: number,
): { at: number; size: number } | null {
  const from = Math.max(1, Math.round(near - reach));
  const to = Math.min(trace.length - 2, Math.round(near + reach));
  if (!(from <= to)) return null;
  let top = from;
  for (let i = from; i <= to; i++) if (sign * trace[i] > sign * trace[top]) top = i;
  const [before, size, after] = [sign * trace[top - 1], sign * trace[top], sign * trace[top + 1]];
  if (size <= 0 || before > size || after > size) return null;
  return { at: top + ((0.5 * (before - after)) / (before - 2 * size + after) || 0), size };
}

/** Traces with noise above the band smoothed away, which moves no lobe. Each is made when first asked for. `factors` is a gain. */
export function smoothedTraces(
  source: Traces,
  periodSamples: number,
  lessMedianTrace = false,
  factors?: Float64Array,
): TraceSource {
  const { samplesPerTrace, data } = source;
  const chosen = lessMedianTrace ? spreadIndices(source.traces, 151) : [];
  const work = new Float64Array(samplesPerTrace);
  const halfWidth = halfWidthFor(periodSamples / 5);
  const made: (Float32Array | undefined)[] = Array.from({ length: source.traces });
  let background: Float64Array | undefined;
  const make = (index: number): Float32Array => {
    const level = (background ??= work.map(
      (_, i) => median(chosen.map((each) => data[each * samplesPerTrace + i])) || 0,
    ));
    const trace = traceOf(source, index).map((value, i) => (value - level[i]) * (factors?.[i] ?? 1) || 0);
    for (let pass = 0; pass < 2 && halfWidth > 0; pass++) {
      runningMean(trace, halfWidth, work);
      trace.set(work);
    }
    return trace;
  };
  return (index) => (made[index] ??= make(index));
}

/** How alike the traces are over the swing at one position in each: 1 if they are the same, about 1/count for noise. */
export function semblanceAlong(
  traces: readonly Float32Array[],
  positions: readonly number[],
  periodSamples: number,
): number {
  let [together, apart] = [0, 0];
  for (let tap = -4; tap <= 4; tap++) {
    let sum = 0;
    traces.forEach((trace, i) => {
      const value = sampleAt(trace, positions[i] + (tap * periodSamples) / 16);
      sum += value;
      apart += value * value;
    });
    together += sum * sum;
  }
  return together / (traces.length * apart) || 0;
}
