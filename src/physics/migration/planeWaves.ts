// The steps shared by the migrations that treat each wavenumber along the line by itself.
import type { Section } from "../../data/section.ts";
import {
  type BlockTask,
  blockRanges,
  columnsOf,
  copyPatch,
  type Patch,
  patchOf,
  rowsOf,
  type Split,
  wholePatch,
} from "../../dsp/parallel/blocks.ts";
import { fastLength } from "../../dsp/transforms/fft.ts";
import { fromWavenumbers, type LateralSpectrum, toWavenumbers } from "../../dsp/transforms/lateral.ts";
import { binsUpTo, imageOf, imageSamples, type MigrationOptions, shiftOf } from "./record.ts";

/** Wavenumbers that a kernel takes at once. */
export const LANES = 4;

/** A record from time zero on, transformed along the line. */
export interface PlaneWaves {
  readonly spectrum: LateralSpectrum;
  /** No sample is missing. */
  readonly isWhole: boolean;
  /** In rad/m, between rows of the spectrum. */
  readonly kxStep: number;
  readonly intervalNs: number;
  /** From time zero to the end of the record. */
  readonly samples: number;
  /** The time of the spectrum's first sample, in samples. */
  readonly delay: number;
  /** The padded length in time, and the frequencies of it that are kept. */
  readonly size: number;
  readonly bins: number;
}

export function afterTimeZero(section: Section): Patch {
  return columnsOf(patchOf(section), Math.max(0, -shiftOf(section)), section.samplesPerTrace);
}

/** Padded so that nothing wraps round at any velocity up to the one given. */
export async function planeWavesOf(
  split: Split,
  section: Section,
  { velocityMPerNs, spacingM, maxFrequencyMhz }: MigrationOptions,
): Promise<PlaneWaves> {
  const { start: startNs, step: intervalNs } = section.axis;
  const samples = imageSamples(section);
  // Energy moves sideways by at most half the distance that a wave covers in the record.
  const apertureTraces = Math.ceil((velocityMPerNs * samples * intervalNs) / 2 / spacingM);
  const across = fastLength(section.traces + Math.min(apertureTraces, Math.max(8 * section.traces, 1024)));
  const spectrum = await toWavenumbers(split, afterTimeZero(section), across, samples);
  const size = fastLength(2 * spectrum.width);
  return {
    spectrum,
    isWhole: !spectrum.metNaN,
    kxStep: (2 * Math.PI) / (across * spacingM),
    intervalNs,
    samples,
    delay: startNs / intervalNs + Math.max(0, -shiftOf(section)),
    size,
    bins: binsUpTo(maxFrequencyMhz, size, intervalNs),
  };
}

/** The image in time, from a spectrum that a migration has changed in place. */
export async function imageOfWaves(split: Split, section: Section, waves: PlaneWaves): Promise<Section> {
  const data = await fromWavenumbers(split, waves.spectrum, section.traces, waves.samples);
  return waves.isWhole
    ? { ...section, data, samplesPerTrace: waves.samples, axis: { ...section.axis, start: 0 } }
    : imageOf(section, data);
}

/** Per frequency: the transform's 1/size, and the delay of the first sample after time zero. */
export function frequencyWeights({ size, bins, delay }: PlaneWaves): Float32Array {
  const weights = new Float32Array(2 * bins);
  for (let bin = 0; bin < bins; bin++) {
    // The kernel adds each frequency to its negative, which would count zero twice.
    const scale = (bin === 0 ? 0.5 : 1) / size;
    const phase = (-2 * Math.PI * bin * delay) / size;
    weights.set([scale * Math.cos(phase), scale * Math.sin(phase)], 2 * bin);
  }
  return weights;
}

/** Spreads the rows of a spectrum over the workers. `to` may be `from`. */
export function mapWavenumbers<Args>(
  split: Split,
  task: BlockTask<Args & { firstRow: number }>,
  from: LateralSpectrum,
  to: LateralSpectrum,
  args: Args,
): Promise<void> {
  const blocks = blockRanges(to.patch.rows, to.patch.cols, LANES).map(([firstRow, end]) => ({
    input: rowsOf(from.patch, firstRow, end),
    output: rowsOf(to.patch, firstRow, end),
    args: { ...args, firstRow },
  }));
  return split(task, blocks);
}

/** Within a block, copies each four rows into `rows`, calls `kernel` with the first one's index, and copies them out. */
export function byFourRows(
  input: Patch,
  output: Patch,
  rows: Float32Array,
  kernel: (row: number) => void,
): void {
  for (let row = 0; row < input.rows; row += LANES) {
    copyPatch(rowsOf(input, row, row + LANES), wholePatch(rows, LANES, input.cols));
    kernel(row);
    copyPatch(wholePatch(rows, LANES, output.cols), rowsOf(output, row, row + LANES));
  }
}
