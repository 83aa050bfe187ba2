// One block of columns, to and from wavenumbers along the line.

import { type Kernels, POINT_FLOATS, workspace } from "../kernels/index.ts";
import { copyPatch, defineTask, type Patch, rowOf, rowsOf, wholePatch } from "../parallel/blocks.ts";

/** Rows that pass through the kernels' memory at a time. */
const LOT_ROWS = 32;
const POINT_BYTES = 4 * POINT_FLOATS;

interface Room {
  readonly kernels: Kernels;
  readonly lot: Float32Array;
  /** The address of the first signal, how many there are, and the bytes from one to the next. */
  readonly first: number;
  readonly signals: number;
  readonly gap: number;
  readonly twiddles: number;
}

function roomFor(width: number, size: number): Room {
  const signals = width / 8;
  // The spare points keep the signals from competing for the same places in the cache.
  const gapFloats = (size + 10) * POINT_FLOATS;
  const { kernels, lot, points, twiddles } = workspace({
    lot: LOT_ROWS * 2 * width,
    points: (signals + 1) * gapFloats,
    twiddles: 2 * size,
  });
  kernels.fillTwiddles(twiddles.byteOffset, size);
  const gap = 4 * gapFloats;
  return { kernels, lot, first: points.byteOffset + gap, signals, gap, twiddles: twiddles.byteOffset };
}

/** A lot of rows that lie on 8 bytes wherever those of `samples` do, which `copyPatch` needs to be quick. */
function lotLike(samples: Patch, lot: Float32Array, width: number): Patch {
  const data = lot.subarray((samples.data.byteOffset / 4) % 2);
  return { data, rows: LOT_ROWS, cols: width, stride: width + (samples.stride % 2) };
}

/** The output has one row more than the spectrum, which is all 1 if a sample was missing, and otherwise 0. */
export const forwardTask = defineTask<number>("to-wavenumbers", (input, output, size) => {
  const width = output.cols / 2;
  const { kernels, lot, first, signals, gap, twiddles } = roomFor(width, size);
  const samples = lotLike(input, lot, width);
  lot.fill(0);
  let metNaN = 0;
  for (let row = 0; row < input.rows; row += LOT_ROWS) {
    const part = rowsOf(input, row, row + LOT_ROWS);
    copyPatch(part, samples);
    const to = first + row * POINT_BYTES;
    metNaN |= kernels.takeSamples(samples.data.byteOffset, part.rows, 4 * samples.stride, to, signals, gap);
  }
  const from = kernels.transformSignals(first, signals, gap, input.rows, size, twiddles);
  const waves = wholePatch(lot, LOT_ROWS, output.cols);
  const spectrum = rowsOf(output, 0, output.rows - 1);
  for (let row = 0; row < spectrum.rows; row += LOT_ROWS) {
    const part = rowsOf(spectrum, row, row + LOT_ROWS);
    kernels.giveWaves(lot.byteOffset, part.rows, row, from, signals, gap, size);
    copyPatch(waves, part);
  }
  rowOf(output, spectrum.rows).fill(metNaN);
});

interface BackArgs {
  readonly size: number;
  /** Each row of the output holds two traces, so it may be the input. */
  readonly paired: boolean;
  /** Threads that write from opposite ends share the cost of first touching the result's memory. */
  readonly fromEnd: boolean;
}

export const backTask = defineTask<BackArgs>(
  "from-wavenumbers",
  (input, output, { size, paired, fromEnd }) => {
    const width = input.cols / 2;
    const { kernels, lot, first, signals, gap, twiddles } = roomFor(width, size);
    const waves = wholePatch(lot, LOT_ROWS, input.cols);
    for (let row = 0; row < input.rows; row += LOT_ROWS) {
      const part = rowsOf(input, row, row + LOT_ROWS);
      copyPatch(part, waves);
      kernels.takeWaves(lot.byteOffset, part.rows, row, first, signals, gap, size);
    }
    const from = kernels.transformSignals(first, signals, gap, size, size, twiddles);
    const samples = paired ? waves : lotLike(output, lot, width);
    const each = paired ? 2 : 1;
    const lots = Math.ceil(output.rows / LOT_ROWS);
    for (let index = 0; index < lots; index++) {
      const row = LOT_ROWS * (fromEnd ? lots - 1 - index : index);
      const part = rowsOf(output, row, row + LOT_ROWS);
      const [rowBytes, points] = [(4 * samples.stride) / each, from + each * row * POINT_BYTES];
      kernels.giveSamples(samples.data.byteOffset, each * part.rows, rowBytes, points, signals, gap, size);
      copyPatch(samples, part);
    }
  },
);
