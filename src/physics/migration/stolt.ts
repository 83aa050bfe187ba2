import type { Section } from "../../data/section.ts";
import { POINT_FLOATS, workspace } from "../../dsp/kernels/index.ts";
import { defineTask, type Split } from "../../dsp/parallel/blocks.ts";
import type { LateralSpectrum } from "../../dsp/transforms/lateral.ts";
import {
  byFourRows,
  imageOfWaves,
  LANES,
  mapWavenumbers,
  type PlaneWaves,
  planeWavesOf,
} from "./planeWaves.ts";
import type { MigrationOptions } from "./record.ts";

interface StoltArgs extends Pick<PlaneWaves, "size" | "bins" | "delay"> {
  readonly firstRow: number;
  /** v·kx/2 from one row to the next, in bins. */
  readonly cutoffStep: number;
  readonly rotationTurns: number;
}

const sinc = (x: number): number => (x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x));

/** Eight Lanczos taps for each 1024th of a bin. */
const TAPS = new Float32Array(8 * 1024).map((_, index) => {
  const distance = (index % 8) - 3 - (index >> 3) / 1024;
  return sinc(distance) * sinc(distance / 4);
});

const stoltTask = defineTask<StoltArgs>("stolt", (input, output, args) => {
  const { size, bins, cutoffStep } = args;
  const { kernels, rows, taps, twiddles, work } = workspace({
    rows: LANES * input.cols,
    taps: TAPS.length,
    twiddles: 2 * size,
    work: 2 * (size + bins + 9) * POINT_FLOATS,
  });
  taps.set(TAPS);
  kernels.fillTwiddles(twiddles.byteOffset, size);
  byFourRows(input, output, rows, (row) =>
    kernels.stolt(
      rows.byteOffset,
      input.cols / 2,
      size,
      bins,
      (args.firstRow + row) * cutoffStep,
      cutoffStep,
      args.delay,
      args.rotationTurns,
      taps.byteOffset,
      twiddles.byteOffset,
      work.byteOffset,
    ),
  );
});

/** Writes the image's lateral spectrum to `to`. A quarter turn of rotation gives its Hilbert transform. */
export function stoltMap(
  split: Split,
  { spectrum, kxStep, intervalNs, size, bins, delay }: PlaneWaves,
  velocityMPerNs: number,
  to: LateralSpectrum,
  rotationTurns = 0,
): Promise<void> {
  const cutoffStep = (kxStep * velocityMPerNs * intervalNs * size) / (4 * Math.PI);
  return mapWavenumbers(split, stoltTask, spectrum, to, { size, bins, delay, cutoffStep, rotationTurns });
}

/** Stolt migration at one velocity. The image has the input's sample interval and starts at time zero. */
export async function stoltMigrate(
  split: Split,
  section: Section,
  options: MigrationOptions,
): Promise<Section> {
  const waves = await planeWavesOf(split, section, options);
  await stoltMap(split, waves, options.velocityMPerNs, waves.spectrum);
  return imageOfWaves(split, section, waves);
}
