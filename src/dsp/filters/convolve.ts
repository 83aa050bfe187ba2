import { POINT_FLOATS, workspace } from "../kernels/index.ts";
import {
  copyPatch,
  defineTask,
  mapTraces,
  rowsOf,
  type Split,
  type Traces,
  wholePatch,
} from "../parallel/blocks.ts";
import { fastLength } from "../transforms/fft.ts";

/** Traces that the kernel filters at once. */
const GROUP = 8;

interface FilterArgs {
  /** Complex pairs for every bin of the transform, with its 1/size. */
  readonly response: Float32Array;
  /** Samples of mirror image added at each end. */
  readonly mirror: number;
}

const filterTask = defineTask<FilterArgs>("filter-traces", (input, output, args) => {
  const size = args.response.length / 2;
  const { kernels, group, response, twiddles, work } = workspace({
    group: GROUP * input.cols,
    response: 2 * size,
    twiddles: 2 * size,
    work: 2 * size * POINT_FLOATS,
  });
  response.set(args.response);
  kernels.fillTwiddles(twiddles.byteOffset, size);
  const staged = wholePatch(group, GROUP, input.cols);
  for (let first = 0; first < input.rows; first += GROUP) {
    if (first + GROUP > input.rows) group.fill(0);
    copyPatch(rowsOf(input, first, first + GROUP), staged);
    kernels.filterTraces(
      group.byteOffset,
      input.cols,
      args.mirror,
      size,
      response.byteOffset,
      twiddles.byteOffset,
      work.byteOffset,
    );
    copyPatch(staged, rowsOf(output, first, first + GROUP));
  }
});

/** The `size`-point spectrum of taps, with the one at `origin` at time zero, as complex pairs. 1/size is included. */
export function responseOf(taps: Float64Array, origin: number, size: number): Float32Array {
  const { kernels, points, twiddles } = workspace({ points: 2 * size * POINT_FLOATS, twiddles: 2 * size });
  points.fill(0);
  taps.forEach((tap, index) => {
    points[((index - origin + size) % size) * POINT_FLOATS] = tap / size;
  });
  kernels.fillTwiddles(twiddles.byteOffset, size);
  const spare = points.byteOffset + points.byteLength / 2;
  const first = (kernels.fft(points.byteOffset, spare, size, twiddles.byteOffset) - points.byteOffset) / 4;
  return new Float32Array(2 * size).map((_, index) => points[first + index * 4]);
}

/**
 * Convolves every trace with an odd number of taps centred on the middle one. Traces are extended by mirroring
 * about their end samples. A missing sample counts as zero and stays missing.
 */
export function convolveTraces(split: Split, source: Traces, taps: Float64Array): Promise<Float32Array> {
  const mirror = (taps.length - 1) / 2;
  const size = fastLength(source.samplesPerTrace + 2 * mirror);
  return mapTraces(split, filterTask, source, { response: responseOf(taps, mirror, size), mirror });
}

/** Convolves with taps that start at lag zero, taking silence before each trace. */
export function convolveCausally(split: Split, source: Traces, taps: Float64Array): Promise<Float32Array> {
  const size = fastLength(source.samplesPerTrace + taps.length);
  return mapTraces(split, filterTask, source, { response: responseOf(taps, 0, size), mirror: 0 });
}

export interface Spectral {
  /** The transform's length: a `fastLength`, and no shorter than a trace. */
  readonly size: number;
  readonly padding: "mirror" | "zeros";
  /** The response at `bin` / `size` cycles per sample, for bins from 0 to size/2. */
  at(this: void, bin: number): readonly [re: number, im: number];
}

/** Multiplies every trace's spectrum by any response. A missing sample counts as zero and stays missing. */
export function filterTraces(
  split: Split,
  source: Traces,
  { size, padding, at }: Spectral,
): Promise<Float32Array> {
  const response = new Float32Array(2 * size);
  for (let bin = 0; bin <= size / 2; bin++) {
    const [re, im] = at(bin).map((part) => part / size);
    // The first and last bins are their own mirror images, so they are real.
    if (bin === 0 || 2 * bin === size) response[2 * bin] = re;
    else {
      response.set([re, im], 2 * bin);
      response.set([re, -im], 2 * (size - bin));
    }
  }
  const mirror = padding === "mirror" ? Math.ceil((size - source.samplesPerTrace) / 2) : 0;
  return mapTraces(split, filterTask, source, { response, mirror });
}
