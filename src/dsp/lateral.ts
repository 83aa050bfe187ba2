import { allocateSamples } from "../data/samples.ts";
import {
  blockRanges,
  columnsOf,
  copyPatch,
  defineTask,
  type Patch,
  type Split,
  wholePatch,
} from "./blocks.ts";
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

const lateralTask = defineTask<{ size: number; inverse: boolean }>("lateral-fft", (input, output, args) => {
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
  copyPatch(input, inverse ? stagedComplex : stagedReal);
  kernels.fillTwiddles(twiddles.byteOffset, size);
  (inverse ? kernels.inverseAcross : kernels.forwardAcross)(
    samples.byteOffset,
    real.rows,
    width,
    spectrum.byteOffset,
    size,
    twiddles.byteOffset,
    work.byteOffset,
  );
  copyPatch(inverse ? stagedReal : stagedComplex, output);
});

function transform(split: Split, real: Patch, spectrum: LateralSpectrum, inverse: boolean): Promise<void> {
  const blocks = blockRanges(spectrum.width, spectrum.size, 16).map(([from, to]) => {
    const sides = [columnsOf(real, from, to), columnsOf(spectrum.patch, 2 * from, 2 * to)];
    const [input, output] = inverse ? sides.reverse() : sides;
    return { input, output, args: { size: spectrum.size, inverse } };
  });
  return split(lateralTask, blocks);
}

export function emptySpectrum(size: number, samples: number): LateralSpectrum {
  const width = Math.ceil(samples / 8) * 8;
  const rows = size / 2 + 1;
  return { patch: wholePatch(allocateSamples(rows * 2 * width), rows, 2 * width), size, width };
}

/** Transforms along the line, padded with zeros to `size` traces and at least `samples` samples. NaN counts as 0. */
export async function toWavenumbers(
  split: Split,
  traces: Patch,
  size: number,
  samples: number,
): Promise<LateralSpectrum> {
  const spectrum = emptySpectrum(size, samples);
  await transform(split, traces, spectrum, false);
  return spectrum;
}

/** Transforms back, keeping the first `traces` traces and `samples` samples. */
export async function fromWavenumbers(
  split: Split,
  spectrum: LateralSpectrum,
  traces: number,
  samples: number,
): Promise<Float32Array> {
  const result = wholePatch(allocateSamples(traces * samples), traces, samples);
  await transform(split, result, spectrum, true);
  return result.data;
}
