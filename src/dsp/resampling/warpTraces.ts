import { allocateSamples } from "../../data/samples.ts";
import { traceOf } from "../../data/section.ts";
import type { Traces } from "../parallel/blocks.ts";

function knownOr(trace: Float32Array, index: number, otherwise: number): number {
  return index >= 0 && index < trace.length && !Number.isNaN(trace[index]) ? trace[index] : otherwise;
}

/** Catmull-Rom interpolation. It is missing only where the nearest sample is, and outside the trace. */
function cubicAt(trace: Float32Array, at: number): number {
  const nearest = knownOr(trace, Math.floor(at + 0.5), NaN);
  if (Number.isNaN(nearest)) return NaN;
  const below = Math.floor(at);
  const u = at - below;
  const a = knownOr(trace, below - 1, nearest);
  const b = knownOr(trace, below, nearest);
  const c = knownOr(trace, below + 1, nearest);
  const d = knownOr(trace, below + 2, nearest);
  return b + 0.5 * u * (c - a + u * (2 * a - 5 * b + 4 * c - d + u * (3 * (b - c) + d - a)));
}

/** New traces of `length` samples, each read from the fractional sample of its source that `from` gives. */
export function warpTraces(
  source: Traces,
  length: number,
  from: (trace: number, sample: number) => number,
  progress: (share: number) => void,
): Float32Array {
  const data = allocateSamples(source.traces * length);
  for (let index = 0; index < source.traces; index++) {
    const trace = traceOf(source, index);
    for (let i = 0; i < length; i++) data[index * length + i] = cubicAt(trace, from(index, i));
    progress(index / source.traces);
  }
  return data;
}
