// The four-tap Daubechies transform, which other sources call D4 or db2. Level 1 is the finest.

import { defineSeriesFilter, mirrored } from "../filters/series.ts";
import { median } from "../statistics/statistics.ts";
import { nextPowerOfTwo } from "./fft.ts";

const ROOT_3 = Math.sqrt(3);
const [H0, H1, H2, H3] = [1 + ROOT_3, 3 + ROOT_3, 3 - ROOT_3, 1 - ROOT_3].map(
  (tap) => tap / (4 * Math.SQRT2),
);
/** The median size of Gaussian noise, in standard deviations. */
const MEDIAN_SIZE = 0.6745;
/** Denoising is averaged over this many shifts of the trace, since one alone leaves the wavelet's jagged shape. */
const SHIFTS = 8;

export function levelCount(samples: number): number {
  return Math.log2(nextPowerOfTwo(samples)) - 1;
}

/** In place, on a power of two of values. Level ℓ's details end up from length/2^ℓ to twice that. */
export function decompose(values: Float64Array, levels: number, spare: Float64Array = values.slice()): void {
  for (let n = values.length; n > values.length >> levels; n >>= 1) {
    for (let j = 0; 2 * j < n; j++) {
      const next = (2 * j + 2) & (n - 1);
      spare[j] = H0 * values[2 * j] + H1 * values[2 * j + 1] + H2 * values[next] + H3 * values[next + 1];
      spare[(n >> 1) + j] =
        H3 * values[2 * j] - H2 * values[2 * j + 1] + H1 * values[next] - H0 * values[next + 1];
    }
    for (let i = 0; i < n; i++) values[i] = spare[i];
  }
}

function recompose(values: Float64Array, levels: number, spare: Float64Array): void {
  for (let half = values.length >> levels; half < values.length; half <<= 1) {
    for (let j = 0; j < half; j++) {
      const last = (j - 1) & (half - 1);
      spare[2 * j] = H0 * values[j] + H3 * values[half + j] + H2 * values[last] + H1 * values[half + last];
      spare[2 * j + 1] =
        H1 * values[j] - H2 * values[half + j] + H3 * values[last] - H0 * values[half + last];
    }
    for (let i = 0; i < 2 * half; i++) values[i] = spare[i];
  }
}

/** Mirrored out to a power of two. A missing sample counts as zero. */
function padded(trace: Float32Array): Float64Array {
  const values = new Float64Array(nextPowerOfTwo(trace.length));
  for (let i = 0; i < values.length; i++) values[i] = trace[mirrored(i, trace.length)] || 0;
  return values;
}

export interface Part {
  readonly level: number;
  /** The level's own detail, or all that is smoother than it. */
  readonly keep: "detail" | "approximation";
}

export function rebuildPart(trace: Float32Array, result: Float64Array, { level, keep }: Part): void {
  const values = padded(trace);
  const spare = values.slice();
  const first = values.length >> level;
  decompose(values, level, spare);
  if (keep === "detail") values.fill(0, 0, first).fill(0, 2 * first);
  else values.fill(0, first);
  recompose(values, level, spare);
  result.set(values.subarray(0, trace.length));
}

export const waveletPart = defineSeriesFilter<Part>("wavelet-part", rebuildPart);

/** Drops the details, down to `level`, that are under `threshold` deviations of the noise in the finest level. */
export const waveletDenoise = defineSeriesFilter<{ level: number; threshold: number }>(
  "wavelet-denoise",
  (trace, result, { level, threshold }) => {
    const whole = padded(trace);
    const [values, spare, size] = [whole.slice(), whole.slice(), whole.length];
    decompose(values, 1, spare);
    // Exact zeros are muted or missing stretches, which say nothing of the noise.
    const sizes = values.subarray(size / 2).map((detail) => Math.abs(detail) || NaN);
    const least = (threshold * median(sizes)) / MEDIAN_SIZE;
    result.fill(0);
    for (let shift = 0; shift < SHIFTS; shift++) {
      for (let i = 0; i < size; i++) values[(i + shift) & (size - 1)] = whole[i];
      decompose(values, level, spare);
      for (let i = size >> level; i < size; i++) if (Math.abs(values[i]) < least) values[i] = 0;
      recompose(values, level, spare);
      for (let i = 0; i < result.length; i++) result[i] += values[(i + shift) & (size - 1)] / SHIFTS;
    }
  },
);
