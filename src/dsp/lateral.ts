import { allocateSamples, LARGE_BYTES } from "../data/samples.ts";
import { blockRanges, columnsOf, defineTask, type Patch, rowOf, type Split, wholePatch } from "./blocks.ts";
import { copyRows } from "./copyRows.ts";
import { POINT_FLOATS, workspace } from "./kernels/index.ts";

/**
 * A section transformed along the line. It has a row for each wavenumber from 0 to size/2, and each row holds
 * `width` complex samples as four real parts, four imaginary parts, and so on.
 */
export interface LateralSpectrum {
  readonly patch: Patch;
  readonly size: number;
  readonly width: number;
}

/** Those of this thread's last transform. Every block of a line needs the same ones. */
let lastTwiddles = new Float32Array(0);

/** The memory of this thread's last spectrum. Touching fresh memory takes longer than the transform that fills it. */
let spare: Float32Array | undefined;

/** How much larger than a result the spectrum may be, if the result is to stay in it. */
const MOST_WASTE = 1.1;

interface LateralArgs {
  readonly size: number;
  /** "in place" transforms back, and leaves two traces in each row of the spectrum. */
  readonly direction: "forward" | "back" | "in place";
  readonly block: number;
}

const lateralTask = defineTask<LateralArgs>("lateral-fft", (input, output, { size, direction, block }) => {
  const forward = direction === "forward";
  const [real, complex] = forward ? [input, output] : [output, input];
  const width = complex.cols / 2;
  const traces = direction === "in place" ? size : real.rows;
  const { kernels, samples, spectrum, twiddles, work } = workspace({
    samples: (traces + 2) * width,
    spectrum: complex.rows * complex.cols,
    twiddles: 2 * size,
    work: 2 * size * POINT_FLOATS,
  });
  const stagedReal = wholePatch(samples, real.rows, direction === "in place" ? 2 * width : width);
  const stagedComplex = wholePatch(spectrum, complex.rows, complex.cols);
  if (forward && real.cols < width) samples.fill(0);
  copyRows(input, forward ? stagedReal : stagedComplex);
  if (lastTwiddles.length === twiddles.length) twiddles.set(lastTwiddles);
  else {
    kernels.fillTwiddles(twiddles.byteOffset, size);
    lastTwiddles = twiddles.slice();
  }
  (forward ? kernels.forwardAcross : kernels.inverseAcross)(
    samples.byteOffset,
    traces,
    width,
    spectrum.byteOffset,
    size,
    twiddles.byteOffset,
    work.byteOffset,
  );
  copyRows(forward ? stagedComplex : stagedReal, output, (block % 2) * (output.rows >> 1));
});

const columnRanges = (width: number, size: number): [number, number][] => blockRanges(width, size, 16);

function transform(
  split: Split,
  real: Patch,
  spectrum: LateralSpectrum,
  direction: "forward" | "back",
): Promise<void> {
  const blocks = columnRanges(spectrum.width, spectrum.size).map(([from, to], block) => {
    const sides = [columnsOf(real, from, to), columnsOf(spectrum.patch, 2 * from, 2 * to)];
    const [input, output] = direction === "back" ? sides.reverse() : sides;
    return { input, output, args: { size: spectrum.size, direction, block } };
  });
  return split(lateralTask, blocks);
}

/** It may hold leftovers. */
export function blankSpectrum(size: number, samples: number): LateralSpectrum {
  const width = Math.ceil(samples / 8) * 8;
  const rows = size / 2 + 1;
  const data = spare && spare.length >= rows * 2 * width ? spare : allocateSamples(rows * 2 * width);
  spare = undefined;
  return { patch: wholePatch(data, rows, 2 * width), size, width };
}

/** Transforms along the line, padded with zeros to `size` traces and at least `samples` samples. NaN counts as 0. */
export async function toWavenumbers(
  split: Split,
  traces: Patch,
  size: number,
  samples: number,
): Promise<LateralSpectrum> {
  const spectrum = blankSpectrum(size, samples);
  await transform(split, traces, spectrum, "forward");
  return spectrum;
}

/**
 * Undoes the order that a transform in place leaves: each row holds two traces, with a block of columns of one beside
 * the same block of the other. Traces only move towards the start, so none is overwritten before it is read.
 */
function unweave({ patch, width, size }: LateralSpectrum, traces: number, samples: number): Float32Array {
  const ranges = columnRanges(width, size);
  const [row, pair] = [new Float32Array(2 * width), new Float32Array(2 * width)];
  for (let trace = 0; trace < traces; trace += 2) {
    row.set(rowOf(patch, trace / 2));
    // In this order, the start of the second trace covers the padding at the end of the first.
    for (const second of [0, 1]) {
      for (const [from, to] of ranges) {
        const cols = Math.min(to, width) - from;
        const start = 2 * from + second * cols;
        for (let i = 0; i < cols; i++) pair[second * samples + from + i] = row[start + i];
      }
    }
    patch.data.set(pair.subarray(0, 2 * samples), trace * samples);
  }
  return patch.data.subarray(0, traces * samples);
}

/** Transforms back, keeping the first `traces` traces and `samples` samples. The spectrum is used up. */
export async function fromWavenumbers(
  split: Split,
  spectrum: LateralSpectrum,
  traces: number,
  samples: number,
): Promise<Float32Array> {
  const { patch, size, width } = spectrum;
  const isLarge = patch.data.byteLength > LARGE_BYTES;
  // A long line has no memory to spare for a second array, so its result takes the spectrum's place.
  if (isLarge && patch.data.length < MOST_WASTE * traces * samples) {
    const blocks = columnRanges(width, size).map(([from, to]) => {
      const columns = columnsOf(patch, 2 * from, 2 * to);
      return { input: columns, output: columns, args: { size, direction: "in place" as const, block: 0 } };
    });
    await split(lateralTask, blocks);
    return unweave(spectrum, traces, samples);
  }
  const result = wholePatch(allocateSamples(traces * samples), traces, samples);
  await transform(split, result, spectrum, "back");
  if (!isLarge) spare = patch.data;
  return result.data;
}
