// One block of a Kirchhoff image, from the traces within its reach.

import { type Kernels, POINT_FLOATS, workspace } from "../../dsp/kernels/index.ts";
import { copyPatch, defineTask, type Patch, rowOf, rowsOf, wholePatch } from "../../dsp/parallel/blocks.ts";

interface SumArgs {
  readonly size: number;
  readonly bins: number;
  readonly up: number;
  /** The kernel's `Setting`s. */
  readonly settings: readonly number[];
  /** Zeros kept before and after each finely sampled trace. */
  readonly margin: number;
  /** The traces that one trace reaches each way. */
  readonly reach: number;
  /** The block's first image trace, counted from its first recorded trace. */
  readonly lead: number;
  /** For each recorded trace: the depth below it of the image's top, in image samples, and the surface's slope. */
  readonly surface?: readonly (readonly [top: number, slope: number])[];
}

/** Traces filtered at once, and traces summed at once on level ground. */
const GROUP = 8;
export const TILE = 32;

/** Numbers are byte addresses, but for `length`: the floats of one finely sampled trace with its margins. */
interface Layout {
  readonly kernels: Kernels;
  readonly fine: number;
  readonly length: number;
  readonly image: Float32Array;
  readonly settings: number;
  /** Filters the group of traces that starts at `first`. */
  filter(this: void, first: number, ...layout: [to: number, traceBytes: number, sampleBytes: number]): void;
}

function prepare(
  input: Patch,
  samples: number,
  args: SumArgs,
  fineTraces: number,
  imageFloats: number,
): Layout {
  const { size, bins, up, margin } = args;
  const length = input.cols * up + 2 * margin;
  const { kernels, group, fine, image, settings, twiddles, fineTwiddles, work } = workspace({
    group: GROUP * input.cols,
    fine: fineTraces * length,
    image: imageFloats,
    settings: 32 + 3 * samples,
    twiddles: 2 * size,
    fineTwiddles: 2 * size * up,
    work: 2 * size * (1 + up) * POINT_FLOATS,
  });
  fine.fill(0);
  image.fill(0);
  settings.set(args.settings);
  kernels.fillTwiddles(twiddles.byteOffset, size);
  kernels.fillTwiddles(fineTwiddles.byteOffset, size * up);
  const tables = [twiddles.byteOffset, fineTwiddles.byteOffset, work.byteOffset];
  const filter: Layout["filter"] = (first, ...layout) => {
    if (first + GROUP > input.rows) group.fill(0);
    if (first < input.rows)
      copyPatch(rowsOf(input, first, first + GROUP), wholePatch(group, GROUP, input.cols));
    kernels.halfDerivative(group.byteOffset, input.cols, size, bins, up, ...layout, ...tables);
  };
  return { kernels, fine: fine.byteOffset, length, image, settings: settings.byteOffset, filter };
}

export const levelTask = defineTask<SumArgs>("kirchhoff-level", (input, output, args) => {
  const { rows: count, cols: samples } = output;
  // Rows an odd number of cache lines long do not evict each other.
  const stride = 16 * (Math.ceil((count + 2 * TILE) / 16) | 1);
  const { kernels, fine, image, settings, filter } = prepare(input, samples, args, TILE, stride * samples);
  const tile = fine + 4 * TILE * args.margin;
  const origin = image.byteOffset + 4 * TILE;
  for (let first = 0; first < input.rows; first += TILE) {
    for (let trace = 0; trace < TILE; trace += GROUP) filter(first + trace, tile + 4 * trace, 4, 4 * TILE);
    kernels.sumLevel(tile, first - args.lead, args.reach, origin, count, samples, 4 * stride, settings);
  }
  for (let trace = 0; trace < count; trace++) {
    const result = rowOf(output, trace);
    for (let i = 0; i < samples; i++) result[i] = image[i * stride + TILE + trace];
  }
});

export const slopingTask = defineTask<SumArgs>("kirchhoff-sloping", (input, output, args) => {
  const samples = Math.ceil(output.cols / 4) * 4;
  const { kernels, fine, length, image, settings, filter } = prepare(
    input,
    samples,
    args,
    GROUP,
    output.rows * samples,
  );
  const start = fine + 4 * args.margin;
  args.surface?.forEach(([top, slope], index) => {
    if (index % GROUP === 0) filter(index, start, 4 * length, 4);
    const trace = start + 4 * length * (index % GROUP);
    kernels.sumSloping(
      trace,
      top,
      slope,
      image.byteOffset,
      args.lead - index,
      output.rows,
      samples,
      settings,
    );
  });
  copyPatch(wholePatch(image, output.rows, samples), output);
});
