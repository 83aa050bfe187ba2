import { allocateSamples } from "../data/samples.ts";
import { blockRanges, columnsOf, defineTask, type Patch, type Split, wholePatch } from "./blocks.ts";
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

/**
 * As `copyPatch` for patches of equal height, and twice as fast by moving bits. Threads that start at different rows
 * share the cost of first touching a result's memory.
 */
function copyRows(from: Patch, to: Patch, firstRow = 0): void {
  const cols = Math.min(from.cols, to.cols);
  const [source, target] = [from, to].map(
    ({ data }) => new Int32Array(data.buffer, data.byteOffset, data.length),
  );
  for (let count = 0; count < from.rows; count++) {
    const row = (firstRow + count) % from.rows;
    let read = row * from.stride;
    let write = row * to.stride;
    const end = read + cols;
    for (; read + 4 <= end; read += 4, write += 4) {
      target[write] = source[read];
      target[write + 1] = source[read + 1];
      target[write + 2] = source[read + 2];
      target[write + 3] = source[read + 3];
    }
    while (read < end) target[write++] = source[read++];
  }
}

/** Those of this thread's last transform. Every block of a line needs the same ones. */
let lastTwiddles = new Float32Array(0);

/** The memory of this thread's last spectrum. Touching fresh memory takes longer than the transform that fills it. */
let spare: Float32Array | undefined;
const MOST_SPARE_BYTES = 32 << 20;

const lateralTask = defineTask<{ size: number; inverse: boolean; block: number }>(
  "lateral-fft",
  (input, output, args) => {
    const { size, inverse } = args;
    const [real, complex] = inverse ? [output, input] : [input, output];
    const width = complex.cols / 2;
    const { kernels, samples, spectrum, twiddles, work } = workspace({
      samples: real.rows * width,
      spectrum: complex.rows * complex.cols,
      twiddles: 2 * size,
      work: 2 * size * POINT_FLOATS,
    });
    const stagedReal = wholePatch(samples, real.rows, width);
    const stagedComplex = wholePatch(spectrum, complex.rows, complex.cols);
    if (real.cols < width) samples.fill(0);
    copyRows(input, inverse ? stagedComplex : stagedReal);
    if (lastTwiddles.length === twiddles.length) twiddles.set(lastTwiddles);
    else {
      kernels.fillTwiddles(twiddles.byteOffset, size);
      lastTwiddles = twiddles.slice();
    }
    (inverse ? kernels.inverseAcross : kernels.forwardAcross)(
      samples.byteOffset,
      real.rows,
      width,
      spectrum.byteOffset,
      size,
      twiddles.byteOffset,
      work.byteOffset,
    );
    copyRows(inverse ? stagedReal : stagedComplex, output, (args.block % 2) * (output.rows >> 1));
  },
);

function transform(split: Split, real: Patch, spectrum: LateralSpectrum, inverse: boolean): Promise<void> {
  const blocks = blockRanges(spectrum.width, spectrum.size, 16).map(([from, to], block) => {
    const sides = [columnsOf(real, from, to), columnsOf(spectrum.patch, 2 * from, 2 * to)];
    const [input, output] = inverse ? sides.reverse() : sides;
    return { input, output, args: { size: spectrum.size, inverse, block } };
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
  await transform(split, traces, spectrum, false);
  return spectrum;
}

/** Transforms back, keeping the first `traces` traces and `samples` samples. The spectrum is used up. */
export async function fromWavenumbers(
  split: Split,
  spectrum: LateralSpectrum,
  traces: number,
  samples: number,
): Promise<Float32Array> {
  const result = wholePatch(allocateSamples(traces * samples), traces, samples);
  await transform(split, result, spectrum, true);
  if (spectrum.patch.data.byteLength <= MOST_SPARE_BYTES) spare = spectrum.patch.data;
  return result.data;
}
