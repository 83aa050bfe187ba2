import { traceOf } from "../data/section.ts";
import type { Traces } from "./blocks.ts";
import { mean, median, peakOffset, rms, spreadIndices } from "./statistics.ts";

/** The fractional sample at which a trace first reaches `threshold` of its peak; NaN for a dead trace. */
export function firstBreak(trace: Float32Array, threshold: number): number {
  const edge = Math.max(2, Math.min(16, trace.length >> 5));
  const early = trace.subarray(0, edge);
  const late = trace.subarray(-edge);
  const earlyNoise = rms(early, mean(early));
  const lateNoise = rms(late, mean(late));
  // The start gives the resting level, free of wow, unless the direct wave has already begun there.
  const quietStart = earlyNoise <= 0.1 * rms(trace, mean(trace));
  const rest = quietStart ? mean(early) : median(trace);
  const noise = (quietStart ? earlyNoise : lateNoise) || 0;

  let peak = 0;
  for (let i = 0; i < trace.length; i++) {
    const size = Math.abs(trace[i] - rest);
    if (size > peak) peak = size;
  }
  if (peak === 0) return NaN;
  const level = Math.max(threshold * peak, Math.min(5 * noise, peak / 2));
  const first = trace.findIndex((value) => Math.abs(value - rest) >= level);
  const before = Math.abs(trace[first - 1] - rest);
  if (Number.isNaN(before)) return first;
  return first - 1 + (level - before) / (Math.abs(trace[first] - rest) - before);
}

/** The median first break of a line; NaN if every trace is dead. */
export function lineFirstBreak(source: Traces, threshold: number): number {
  return median(
    spreadIndices(source.traces, 101).map((index) => firstBreak(traceOf(source, index), threshold)),
  );
}

/** The fractional sample of the strongest swing within `reach` samples of the first break; NaN for a dead trace. */
export function firstPeak(trace: Float32Array, threshold: number, reach: number): number {
  let top = Math.ceil(firstBreak(trace, threshold));
  if (Number.isNaN(top)) return NaN;
  const rest = median(trace);
  const size = (i: number): number => Math.abs(trace[i] - rest);
  const last = Math.min(trace.length - 1, top + reach);
  for (let i = top; i <= last; i++) if (size(i) > size(top)) top = i;
  const signed = (i: number): number => (trace[i] - rest) * Math.sign(trace[top] - rest);
  return top + peakOffset(signed(top - 1), signed(top), signed(top + 1));
}

export function lineFirstPeak(source: Traces, threshold: number, reach: number): number {
  return median(
    spreadIndices(source.traces, 101).map((index) => firstPeak(traceOf(source, index), threshold, reach)),
  );
}
