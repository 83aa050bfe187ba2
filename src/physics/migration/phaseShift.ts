import type { Section } from "../../data/section.ts";
import { POINT_FLOATS, workspace } from "../../dsp/kernels/index.ts";
import { defineTask, type Split } from "../../dsp/parallel/blocks.ts";
import {
  byFourRows,
  frequencyWeights,
  imageOfWaves,
  LANES,
  mapWavenumbers,
  planeWavesOf,
} from "./planeWaves.ts";
import type { MigrationOptions } from "./record.ts";

interface ShiftArgs {
  readonly size: number;
  readonly weights: Float32Array;
  readonly firstRow: number;
  readonly cutoffStep: number;
}

/** The state that the kernel keeps per frequency. */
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
  byFourRows(input, output, rows, (row) =>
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
    ),
  );
});

/** Gazdag migration at one velocity. The image has the input's sample interval and starts at time zero. */
export async function phaseShiftMigrate(
  split: Split,
  section: Section,
  options: MigrationOptions,
): Promise<Section> {
  const waves = await planeWavesOf(split, section, options);
  await mapWavenumbers(split, shiftTask, waves.spectrum, waves.spectrum, {
    size: waves.size,
    weights: frequencyWeights(waves),
    cutoffStep: (waves.kxStep * options.velocityMPerNs * waves.intervalNs) / 2,
  });
  return imageOfWaves(split, section, waves);
}
