import { allocateSamples } from "../../data/samples.ts";
import { type Section, traceOf } from "../../data/section.ts";
import { evenDistances } from "../../data/spacing.ts";
import { interpolate } from "./interpolate.ts";

const ROUNDING_M = 1e-9;
/** A gap in the recording longer than this many intervals is reported. */
const GAP_INTERVALS = 5;

/** Improves `result`, the linear blend at `share` of the way from trace `a` to trace `b`, which lie `gapM` apart. */
export type Between = (
  a: Float32Array,
  b: Float32Array,
  share: number,
  gapM: number,
  result: Float32Array,
) => void;

/** Writes the weighted mean of some traces, passing over missing samples. */
function blend(section: Section, weights: Map<number, number>, result: Float32Array): void {
  const sums = new Float64Array(result.length);
  const totals = new Float64Array(result.length);
  for (const [index, weight] of weights) {
    const trace = traceOf(section, index);
    for (let i = 0; i < trace.length; i++) {
      if (Number.isNaN(trace[i])) continue;
      sums[i] += weight * trace[i];
      totals[i] += weight;
    }
  }
  for (let i = 0; i < result.length; i++) result[i] = sums[i] / totals[i];
}

/** The first index of rising `values` at or above `at`. */
function lowerBound(values: Float64Array, at: number): number {
  let low = 0;
  let high = values.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (values[middle] < at) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * Puts traces at even steps of distance. Each is the mean of the traces in a bin centred on it; where the bin is
 * empty it is interpolated between its neighbours. `tracesInGaps` counts those made up across a long gap.
 */
export function regrid(
  section: Section,
  distanceM: Float64Array,
  intervalM: number,
  binWidthM: number,
  { between, progress }: { between?: Between; progress?(this: void, share: number): void } = {},
): { section: Section; tracesInGaps: number } {
  const order = Array.from(distanceM.keys()).sort((a, b) => distanceM[a] - distanceM[b]);
  const along = Float64Array.from(order, (trace) => distanceM[trace]);
  const traces = Math.floor((along[along.length - 1] - along[0]) / intervalM + ROUNDING_M) + 1;
  const data = allocateSamples(traces * section.samplesPerTrace);
  const nodes = evenDistances(traces, intervalM, along[0]);
  const sourceTrace = new Int32Array(traces);
  const within = (centre: number, radius: number): number[] =>
    order.slice(
      lowerBound(along, centre - radius - ROUNDING_M),
      lowerBound(along, centre + radius + ROUNDING_M),
    );

  const meanAt = (at: number): Float32Array => {
    const mean = new Float32Array(section.samplesPerTrace);
    blend(section, new Map(within(at, 0).map((trace) => [trace, 1])), mean);
    return mean;
  };

  let tracesInGaps = 0;
  nodes.forEach((at, node) => {
    const weights = new Map(within(at, binWidthM / 2).map((trace) => [trace, 1]));
    const next = Math.min(lowerBound(along, at), along.length - 1);
    const previous = Math.max(0, next - 1);
    const gapM = along[next] - along[previous];
    const empty = weights.size === 0;
    if (empty) {
      if (gapM > GAP_INTERVALS * intervalM) tracesInGaps++;
      for (const side of [previous, next]) {
        const coincident = within(along[side], 0);
        const share = gapM > 0 ? 1 - Math.abs(at - along[side]) / gapM : 1;
        for (const trace of coincident) weights.set(trace, share / coincident.length);
      }
    }
    const result = traceOf({ data, samplesPerTrace: section.samplesPerTrace }, node);
    blend(section, weights, result);
    if (between && empty && gapM > 0)
      between(meanAt(along[previous]), meanAt(along[next]), (at - along[previous]) / gapM, gapM, result);
    if (node % 64 === 0) progress?.(node / traces);
    sourceTrace[node] = section.columns.sourceTrace[order[at - along[previous] < gapM / 2 ? previous : next]];
  });

  const mark = new Uint8Array(traces);
  section.columns.mark.forEach((marked, trace) => {
    if (marked) mark[Math.min(traces - 1, Math.round((distanceM[trace] - along[0]) / intervalM))] = 1;
  });
  const carry = (column: Float64Array | null): Float64Array | null => {
    if (!column) return null;
    const values = order.map((trace) => column[trace]);
    return nodes.map((at) => interpolate(along, values, at));
  };
  const { x, y, z } = section.columns;
  const columns = { distanceM: nodes, x: carry(x), y: carry(y), z: carry(z), mark, sourceTrace };
  return { section: { ...section, traces, data, columns }, tracesInGaps };
}
