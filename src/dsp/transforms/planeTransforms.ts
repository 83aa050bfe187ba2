// Fourier transforms of a stack of planes: through the stack, and within each plane.
import { allocateSamples } from "../../data/samples.ts";
import { type Kernels, POINT_FLOATS, workspace } from "../kernels/index.ts";
import { columnsOf, defineTask, type Patch, rowOf, type Split, wholePatch } from "../parallel/blocks.ts";
import { fastLength } from "./fft.ts";

/**
 * A multiple of 8 but no power of two, which would put a column's samples in the same few cache lines. Rows are gathered
 * faster in wide blocks, but a long transform would need too much memory.
 */
const blockColumns = (size: number): number => (size <= 2048 ? 1016 : 248);

interface Weighting {
  /** The transform's length. */
  readonly size: number;
  /** Time sample n is multiplied by scale·e^(rate·n). */
  readonly scale: number;
  readonly rate: number;
}

const toBandTask = defineTask<Weighting>("stack-to-band", (input, output, { size, scale, rate }) => {
  const width = Math.ceil(input.cols / 8) * 8;
  const { kernels, samples, weights, band, twiddles, work } = workspace({
    samples: input.rows * width,
    weights: input.rows,
    band: output.rows * width,
    twiddles: 2 * size,
    work: 2 * size * POINT_FLOATS,
  });
  if (width > input.cols) samples.fill(0);
  for (let row = 0; row < input.rows; row++) {
    samples.set(rowOf(input, row), row * width);
    weights[row] = scale * Math.exp(rate * row);
  }
  kernels.fillTwiddles(twiddles.byteOffset, size);
  kernels.columnBands(
    samples.byteOffset,
    input.rows,
    width,
    weights.byteOffset,
    band.byteOffset,
    output.rows / 2,
    size,
    twiddles.byteOffset,
    work.byteOffset,
  );
  for (let row = 0; row < output.rows; row++)
    rowOf(output, row).set(band.subarray(row * width, row * width + output.cols));
});

const toStackTask = defineTask<Weighting>("band-to-stack", (input, output, { size, scale, rate }) => {
  const width = Math.ceil(input.cols / 4) * 4;
  const { kernels, re, im, twiddles, work } = workspace({
    re: size * width,
    im: size * width,
    twiddles: 2 * size,
    work: 2 * size * POINT_FLOATS,
  });
  re.fill(0);
  im.fill(0);
  for (let row = 0; row < input.rows; row++) (row % 2 ? im : re).set(rowOf(input, row), (row >> 1) * width);
  // The negative frequencies double the real part of all the others.
  for (let column = 0; column < width; column++) re[column] /= 2;
  kernels.fillTwiddles(twiddles.byteOffset, size);
  kernels.transformDown(im.byteOffset, re.byteOffset, size, width, twiddles.byteOffset, work.byteOffset);
  for (let row = 0; row < output.rows; row++) {
    const [to, weight] = [rowOf(output, row), 2 * scale * Math.exp(rate * row)];
    for (let column = 0; column < to.length; column++) to[column] = weight * re[row * width + column];
  }
});

function byColumns(
  task: typeof toBandTask,
): (split: Split, from: Patch, rows: number, args: Weighting) => Promise<Patch> {
  return async (split, from, rows, args) => {
    const to = wholePatch(allocateSamples(rows * from.cols), rows, from.cols);
    const width = blockColumns(args.size);
    const blocks = Array.from({ length: Math.ceil(from.cols / width) }, (_, block) => {
      const [input, output] = [from, to].map((patch) => columnsOf(patch, block * width, (block + 1) * width));
      return { input, output, args };
    });
    await split(task, blocks);
    return to;
  };
}

/** From a row for each time to two for each frequency below Nyquist: its real parts, then its imaginary parts. */
export const stackToBand = byColumns(toBandTask);
/** The same for a few columns, at once. */
export function columnsToBand(from: Patch, to: Patch, weighting: Weighting): void {
  toBandTask.run(from, to, weighting);
}
/** The inverse, less its 1/size. */
export const bandToStack = byColumns(toStackTask);

/** The size at which `planeTransform` takes an axis of at least `count` cells. */
export function planeLength(count: number): number {
  return count === 1 ? 1 : 4 * fastLength(count / 4);
}

export interface PlaneTransform {
  /** Each holds `planes` planes, and is valid until another kernel is used. */
  readonly re: Float32Array;
  readonly im: Float32Array;
  /** More room in the same memory, for the caller's own kernels. */
  readonly spare: Float32Array;
  readonly kernels: Kernels;
  /** Transforms them in place, unscaled, with e^(sign·i(kx·x + ky·y)). */
  run(this: void, sign: 1 | -1): void;
}

export function planeTransform(
  columns: number,
  rows: number,
  planes: number,
  spareFloats = 0,
): PlaneTransform {
  const allRows = Math.ceil((rows * planes) / 4) * 4;
  const { kernels, re, im, along, down, work, spare } = workspace({
    re: allRows * columns,
    im: allRows * columns,
    spare: spareFloats,
    along: 2 * columns,
    down: 2 * rows,
    work: 2 * Math.max(columns, rows) * POINT_FLOATS,
  });
  kernels.fillTwiddles(along.byteOffset, columns);
  kernels.fillTwiddles(down.byteOffset, rows);
  return {
    re,
    im,
    spare,
    kernels,
    run(sign) {
      const [a, b] = sign < 0 ? [re.byteOffset, im.byteOffset] : [im.byteOffset, re.byteOffset];
      kernels.transformAlong(a, b, allRows, columns, along.byteOffset, work.byteOffset);
      for (let plane = 0; plane < planes && rows > 1; plane++) {
        const first = 4 * plane * rows * columns;
        kernels.transformDown(a + first, b + first, rows, columns, down.byteOffset, work.byteOffset);
      }
    },
  };
}
