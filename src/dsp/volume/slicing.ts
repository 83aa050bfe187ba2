import { allocateSamples } from "../../data/samples.ts";
import { traceOf } from "../../data/section.ts";
import type { SliceStatistic } from "../../data/volume.ts";
import type { Split, Traces } from "../parallel/blocks.ts";
import { instantaneous } from "../transforms/analytic.ts";

/** The ends of a slice, in fractional samples. */
export type Window = readonly [from: number, to: number];

/** Envelopes are taken for this many samples at a time, so that no second volume is held. */
const PART_SAMPLES = 1 << 22;

export function envelopeOf(split: Split, source: Traces): Promise<Float32Array> {
  return instantaneous(split, source, { attribute: "envelope", maskBelow: 0, intervalNs: 1 }, () => {});
}

/** Each sample counts by how much of its own step lies in the window. One under a step thick interpolates linearly. */
function meanIn(trace: Float32Array, [from, to]: Window, squared: boolean): number {
  const [middle, half] = [(from + to) / 2, Math.max(0.5, Math.abs(to - from) / 2)];
  const last = Math.min(trace.length - 1, Math.floor(middle + half + 0.5));
  let sum = 0;
  let total = 0;
  for (let i = Math.max(0, Math.ceil(middle - half - 0.5)); i <= last; i++) {
    const weight = Math.min(i + 0.5, middle + half) - Math.max(i - 0.5, middle - half);
    if (weight < 1e-6 || Number.isNaN(trace[i])) continue;
    sum += weight * (squared ? trace[i] * trace[i] : trace[i]);
    total += weight;
  }
  return squared ? Math.sqrt(sum / total) : sum / total;
}

/** One value for each trace and window. A window with no sample in it is NaN. */
export async function reduceTraces(
  split: Split,
  source: Traces,
  windows: readonly Window[],
  { statistic, signed }: { statistic: SliceStatistic; signed: boolean },
  progress: (share: number) => void,
): Promise<Float32Array> {
  const { samplesPerTrace } = source;
  const result = allocateSamples(source.traces * windows.length);
  const each = Math.ceil(PART_SAMPLES / samplesPerTrace);
  for (let first = 0; first < source.traces; first += each) {
    progress(first / source.traces);
    const traces = Math.min(each, source.traces - first);
    const data = source.data.subarray(first * samplesPerTrace, (first + traces) * samplesPerTrace);
    let part = { traces, samplesPerTrace, data };
    if (statistic === "envelope" && signed) part = { ...part, data: await envelopeOf(split, part) };
    for (let index = 0; index < traces; index++) {
      const trace = traceOf(part, index);
      for (let i = 0; i < windows.length; i++)
        result[(first + index) * windows.length + i] = meanIn(trace, windows[i], statistic === "rms");
    }
  }
  return result;
}
