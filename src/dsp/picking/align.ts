// How many samples late each trace's direct wave is. NaN where a trace has none.
import { traceOf } from "../../data/section.ts";
import { defineTask, mapTraces, rowOf, type Split, type Traces } from "../parallel/blocks.ts";
import { mean, median, peakOffset, spreadIndices } from "../statistics/statistics.ts";
import { firstBreak, spikeSamples } from "./firstBreak.ts";

const THRESHOLD = 0.1;

interface Template {
  /** The direct wave, less its mean, and the sample at which it starts. */
  readonly wave: Float64Array;
  readonly first: number;
  readonly maxLag: number;
}

/** Divided by the trace's own spread in the window, or strong samples sliding into it would pull the peak. */
function likeness(trace: Float32Array, { wave, first }: Template, lag: number): number {
  let [product, sum, squares, count] = [0, 0, 0, 0];
  let waveSum = 0;
  for (let i = 0; i < wave.length; i++) {
    const value = trace[Math.min(trace.length - 1, Math.max(0, first + lag + i))];
    if (Number.isNaN(value)) continue;
    product += value * wave[i];
    sum += value;
    squares += value * value;
    waveSum += wave[i];
    count++;
  }
  const spread = squares - (sum * sum) / count;
  return spread > 1e-12 * squares ? (product - (sum * waveSum) / count) / Math.sqrt(spread) : 0;
}

const lagTask = defineTask<Template>("correlation-lag", (input, output, template) => {
  const { maxLag } = template;
  const scores = new Float64Array(2 * maxLag + 1);
  for (let row = 0; row < input.rows; row++) {
    let best = 0;
    for (let i = 0; i < scores.length; i++) {
      scores[i] = likeness(rowOf(input, row), template, i - maxLag);
      if (scores[i] > scores[best]) best = i;
    }
    const refined = best - maxLag + peakOffset(scores[best - 1], scores[best], scores[best + 1]);
    output.data[row * output.stride] = scores[best] > 0 ? refined : NaN;
  }
});

/** By correlation with the median trace, over the two periods that hold its direct wave. */
export async function correlationLags(
  split: Split,
  source: Traces,
  periodSamples: number,
  maxLag: number,
): Promise<Float32Array> {
  const chosen = spreadIndices(source.traces, 101).map((index) => traceOf(source, index));
  const typical = new Float32Array(source.samplesPerTrace).map((_, i) =>
    median(chosen.map((trace) => trace[i])),
  );
  const skipped = spikeSamples(source);
  const onset = skipped + firstBreak(typical.subarray(skipped), THRESHOLD);
  if (Number.isNaN(onset)) return new Float32Array(source.traces).fill(NaN);
  const first = Math.max(skipped, Math.floor(onset - periodSamples / 2));
  const direct = typical.subarray(first, Math.ceil(onset + 1.5 * periodSamples) + 1);
  const level = mean(direct);
  const wave = Float64Array.from(direct, (value) => value - level || 0);
  return mapTraces(split, lagTask, source, { wave, first, maxLag }, 1);
}

const breakTask = defineTask<number>("first-breaks", (input, output, skipped) => {
  for (let row = 0; row < input.rows; row++)
    output.data[row * output.stride] = firstBreak(rowOf(input, row).subarray(skipped), THRESHOLD);
});

/** By each trace's first break, against the median one. */
export async function firstBreakLags(split: Split, source: Traces): Promise<Float32Array> {
  const breaks = await mapTraces(split, breakTask, source, spikeSamples(source), 1);
  const typical = median(breaks);
  return breaks.map((sample) => sample - typical);
}
