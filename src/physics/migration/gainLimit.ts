// The gain limit of the spectrum-limited variant: no frequency is lifted above what the system sent.
import { allocateSamples } from "../../data/samples.ts";
import type { Section } from "../../data/section.ts";
import { runningMean } from "../../dsp/filters/running.ts";
import { POINT_FLOATS, workspace } from "../../dsp/kernels/index.ts";
import { blockRanges, defineTask, rowOf, rowsOf, type Split, wholePatch } from "../../dsp/parallel/blocks.ts";
import { afterTimeZero, LANES, type PlaneWaves } from "./planeWaves.ts";

/** 80 dB. */
const MOST_GAIN = 1e4;

const largestTask = defineTask<number>("largest-spectrum", (input, output, size) => {
  const { kernels, points, twiddles } = workspace({ points: 2 * size * POINT_FLOATS, twiddles: 2 * size });
  kernels.fillTwiddles(twiddles.byteOffset, size);
  const power = new Float64Array(output.cols);
  const spare = points.byteOffset + points.byteLength / 2;
  for (let row = 0; row < input.rows; row += LANES) {
    points.fill(0, 0, size * POINT_FLOATS);
    for (let lane = 0; lane < LANES && row + lane < input.rows; lane++) {
      const trace = rowOf(input, row + lane);
      for (let i = 0; i < trace.length; i++) points[i * POINT_FLOATS + lane] = trace[i] || 0;
    }
    const first = (kernels.fft(points.byteOffset, spare, size, twiddles.byteOffset) - points.byteOffset) / 4;
    for (let bin = 0; bin < power.length; bin++) {
      for (let at = first + bin * POINT_FLOATS, end = at + LANES; at < end; at++)
        power[bin] = Math.max(power[bin], points[at] ** 2 + points[at + LANES] ** 2);
    }
  }
  output.data.set(power.map(Math.sqrt));
});

/** The largest amplitude of any trace at each frequency, smoothed over five. */
export async function receivedSpectrum(
  split: Split,
  section: Section,
  { size, bins }: PlaneWaves,
): Promise<Float64Array> {
  const traces = afterTimeZero(section);
  const ranges = blockRanges(traces.rows, traces.cols, LANES);
  const found = wholePatch(allocateSamples(ranges.length * bins), ranges.length, bins);
  const blocks = ranges.map(([from, to], row) => ({
    input: rowsOf(traces, from, to),
    output: rowsOf(found, row, row + 1),
    args: size,
  }));
  await split(largestTask, blocks);
  const largest = new Float32Array(bins);
  found.data.forEach((value, at) => (largest[at % bins] = Math.max(largest[at % bins], value)));
  const smoothed = new Float64Array(bins);
  runningMean(largest, 2, smoothed);
  return smoothed;
}

/** The amplitude spectrum that the mean trace of `response` would have at the record's sample interval. */
export function sentSpectrum(response: Section, { size, bins, intervalNs }: PlaneWaves): Float64Array {
  const { samplesPerTrace, traces, axis } = response;
  const mean = new Float64Array(samplesPerTrace);
  response.data.forEach((value, at) => (mean[at % samplesPerTrace] += (value || 0) / traces));
  return new Float64Array(bins).map((_, bin) => {
    const angle = (2 * Math.PI * bin * axis.step) / (size * intervalNs);
    if (angle > Math.PI) return 0;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    let [re, im] = [0, 0];
    for (const value of mean) {
      const turned = re * cos - im * sin + value;
      im = re * sin + im * cos;
      re = turned;
    }
    return (Math.hypot(re, im) * axis.step) / intervalNs;
  });
}

export function spectralLimits(
  sent: Float64Array,
  received: Float64Array,
  sourceInterpolation: number,
  cutoffFactor: number,
): Float64Array {
  return received.map((level, bin) => {
    const ceiling = cutoffFactor * (sourceInterpolation * sent[bin] + (1 - sourceInterpolation) * level);
    return level > 0 ? Math.min(MOST_GAIN, Math.max(1, ceiling / level)) : 1;
  });
}
