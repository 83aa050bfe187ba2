import { InputError } from "../data/errors.ts";
import type { Section } from "../data/section.ts";
import {
  blockRanges,
  columnsOf,
  copyPatch,
  defineTask,
  patchOf,
  rowsOf,
  type Split,
  wholePatch,
} from "../dsp/blocks.ts";
import { fastLength } from "../dsp/fft.ts";
import { POINT_FLOATS, workspace } from "../dsp/kernels/index.ts";
import { fromWavenumbers, toWavenumbers } from "../dsp/lateral.ts";

export interface PhaseShiftOptions {
  readonly velocityMPerNs: number;
  readonly spacingM: number;
  /** Higher frequencies are left out. */
  readonly maxFrequencyMhz: number;
}

interface ShiftArgs {
  readonly size: number;
  readonly weights: Float32Array;
  readonly firstRow: number;
  readonly cutoffStep: number;
}

/** Wavenumbers that the kernel takes at once, and the floats of state that it keeps per frequency. */
const LANES = 4;
const OSCILLATOR_FLOATS = 24;

const shiftTask = defineTask<ShiftArgs>("phase-shift", (input, output, args) => {
  const { size, firstRow, cutoffStep } = args;
  const bins = args.weights.length / 2;
  const { kernels, rows, weights, twiddles, work } = workspace({
    rows: LANES * input.cols,
    weights: 2 * bins,
    twiddles: 2 * size,
    work: 2 * size * POINT_FLOATS + bins * OSCILLATOR_FLOATS,
  });
  weights.set(args.weights);
  kernels.fillTwiddles(twiddles.byteOffset, size);
  const staged = wholePatch(rows, LANES, input.cols);
  for (let row = 0; row < input.rows; row += LANES) {
    copyPatch(rowsOf(input, row, row + LANES), staged);
    kernels.phaseShift(
      rows.byteOffset,
      input.cols / 2,
      size,
      weights.byteOffset,
      bins,
      (firstRow + row) * cutoffStep,
      cutoffStep,
      twiddles.byteOffset,
      work.byteOffset,
    );
    copyPatch(staged, rowsOf(output, row, row + LANES));
  }
});

/** Per frequency: the transform's 1/size, and the delay of the first sample after time zero. */
function frequencyWeights(size: number, bins: number, delaySamples: number): Float32Array {
  const weights = new Float32Array(2 * bins);
  for (let bin = 0; bin < bins; bin++) {
    // The kernel adds each frequency to its negative, which would count zero twice.
    const scale = (bin === 0 ? 0.5 : 1) / size;
    const phase = (-2 * Math.PI * bin * delaySamples) / size;
    weights.set([scale * Math.cos(phase), scale * Math.sin(phase)], 2 * bin);
  }
  return weights;
}

/** Gazdag migration at one velocity. The image has the input's sample interval and starts at time zero. */
export async function phaseShiftMigrate(
  split: Split,
  section: Section,
  options: PhaseShiftOptions,
): Promise<Section> {
  const { velocityMPerNs, spacingM, maxFrequencyMhz } = options;
  const { start: startNs, step: intervalNs } = section.axis;
  const shift = Math.floor(startNs / intervalNs + 1e-6);
  const samples = section.samplesPerTrace + shift;
  if (samples < 1) throw new InputError("The whole record lies before time zero. Check the Zero-time node.");
  const skipped = Math.max(0, -shift);

  // Energy moves sideways by at most half the distance that a wave covers in the record.
  const apertureTraces = Math.ceil((velocityMPerNs * samples * intervalNs) / 2 / spacingM);
  const across = fastLength(section.traces + Math.min(apertureTraces, Math.max(8 * section.traces, 1024)));
  const live = columnsOf(patchOf(section), skipped, section.samplesPerTrace);
  const spectrum = await toWavenumbers(split, live, across, samples);

  const size = fastLength(2 * spectrum.width);
  const bins = Math.min(size / 2, Math.floor((maxFrequencyMhz * size * intervalNs) / 1000) + 1);
  const shared = {
    size,
    weights: frequencyWeights(size, bins, startNs / intervalNs + skipped),
    cutoffStep: (Math.PI * velocityMPerNs * intervalNs) / (across * spacingM),
  };
  const blocks = blockRanges(spectrum.patch.rows, spectrum.patch.cols, LANES).map(([firstRow, end]) => {
    const rows = rowsOf(spectrum.patch, firstRow, end);
    return { input: rows, output: rows, args: { ...shared, firstRow } };
  });
  await split(shiftTask, blocks);

  const data = await fromWavenumbers(split, spectrum, section.traces, samples);
  for (let trace = 0; trace < section.traces; trace++) {
    for (let i = skipped, at = trace * section.samplesPerTrace + i; i < section.samplesPerTrace; i++, at++) {
      if (Number.isNaN(section.data[at])) data[trace * samples + i + shift] = NaN;
    }
  }
  return { ...section, data, samplesPerTrace: samples, axis: { ...section.axis, start: 0 } };
}
