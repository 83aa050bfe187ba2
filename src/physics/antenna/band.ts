// Single waveforms to and from the damped frequencies of an antenna's field.

import { allocateSamples } from "../../data/samples.ts";
import { binStepMhz, type PlaneWaves } from "../../data/scanPlane.ts";
import {
  type BlockTask,
  blockRanges,
  type Patch,
  rowsOf,
  type Split,
  wholePatch,
} from "../../dsp/parallel/blocks.ts";
import { scaled, times } from "../forward/complex.ts";
import { omegaOf } from "../forward/recording.ts";
import type { Complex } from "../material.ts";
import { travelled } from "./modes.ts";

export type Band = Pick<PlaneWaves, "samples" | "intervalNs" | "startNs" | "bins" | "dampingPerNs">;

export interface Sampled {
  readonly startNs: number;
  readonly intervalNs: number;
  readonly data: ArrayLike<number>;
}

/** Whatever wraps round the record comes back a thousand times weaker. */
export function dampingFor(recordNs: number): number {
  return Math.log(1000) / recordNs;
}

/** Undoing the damping magnifies errors, so the last quarter of a damped record is dropped. */
export function trustedSamples({ samples, dampingPerNs }: Band): number {
  return dampingPerNs > 0 ? Math.floor(0.75 * samples) : samples;
}

export function bandOf({ samples, intervalNs, startNs, bins, dampingPerNs }: Band): Band {
  return { samples, intervalNs, startNs, bins, dampingPerNs };
}

export function omegaAt(band: Band, bin: number): Complex {
  return [omegaOf(bin * binStepMhz(band)), -band.dampingPerNs];
}

/** Without damping nothing is finite at zero frequency, and that bin stays empty. */
export function isEmptyBin(band: Band, bin: number): boolean {
  return bin === 0 && band.dampingPerNs === 0;
}

/** Δt·Σ x·e^(−iω(t − originNs)). */
export function spectrumAt({ startNs, intervalNs, data }: Sampled, omega: Complex, originNs = 0): Complex {
  const [stepRe, stepIm] = travelled(omega, intervalNs);
  let [re, im] = [0, 0];
  for (let n = data.length - 1; n >= 0; n--) {
    const next = re * stepRe - im * stepIm + data[n];
    im = re * stepIm + im * stepRe;
    re = next;
  }
  return times(scaled([re, im], intervalNs), travelled(omega, startNs - originNs));
}

/** It is 0 above the waveform's own Nyquist frequency. */
export function spectrumOver(band: Band, waveform: Sampled, originNs: number = band.startNs): Complex[] {
  return Array.from({ length: band.bins }, (_, bin) => {
    const omega = omegaAt(band, bin);
    return omega[0] * waveform.intervalNs > Math.PI ? [0, 0] : spectrumAt(waveform, omega, originNs);
  });
}

/** The waveform at any times, with the damping undone. It is 0 outside the trusted part of the record. */
export function synthesise(
  band: Band,
  spectrum: readonly Complex[],
  timesNs: ArrayLike<number>,
): Float64Array {
  const recordNs = band.samples * band.intervalNs;
  return Float64Array.from(timesNs, (timeNs) => {
    const sinceNs = timeNs - band.startNs;
    if (sinceNs < -1e-9 || sinceNs > trustedSamples(band) * band.intervalNs) return 0;
    const [stepRe, stepIm] = travelled([2 * Math.PI, 0], -sinceNs / recordNs);
    let [re, im] = [0, 0];
    for (let bin = spectrum.length - 1; bin >= 0; bin--) {
      const next = re * stepRe - im * stepIm + spectrum[bin][0];
      im = re * stepIm + im * stepRe + spectrum[bin][1];
      re = next;
    }
    return ((2 * re - spectrum[0][0]) * Math.exp(band.dampingPerNs * sinceNs)) / recordNs;
  });
}

export function timesOf(startNs: number, intervalNs: number, count: number): Float64Array {
  return Float64Array.from({ length: count }, (_, n) => startNs + n * intervalNs);
}

/** The first and last bin that reach a share of the largest, and the largest. */
export function binsAbove(
  sizes: readonly number[],
  share: number,
): { first: number; peak: number; last: number } {
  const largest = sizes.reduce((a, b) => Math.max(a, b), 0);
  const reaches = (size: number): boolean => size >= share * largest;
  return {
    first: sizes.findIndex(reaches),
    peak: sizes.indexOf(largest),
    last: sizes.findLastIndex(reaches),
  };
}

/** Runs a task on a matrix with a row for each bin, and returns one with `floatsOut` in each row. */
export async function mapBins<Args>(
  split: Split,
  task: BlockTask<Args & { firstBin: number }>,
  from: Patch,
  floatsOut: number,
  args: Args,
): Promise<Float32Array> {
  const to = wholePatch(allocateSamples(from.rows * floatsOut), from.rows, floatsOut);
  const blocks = blockRanges(from.rows, floatsOut, 1).map(([firstBin, end]) => ({
    input: rowsOf(from, firstBin, end),
    output: rowsOf(to, firstBin, end),
    args: { ...args, firstBin },
  }));
  await split(task, blocks);
  return to.data;
}
