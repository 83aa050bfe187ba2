import { allocateSamples } from "../../data/samples.ts";
import type { Section } from "../../data/section.ts";
import {
  copyPatch,
  defineTask,
  type Patch,
  patchOf,
  rowOf,
  rowsOf,
  type Split,
  wholePatch,
} from "../../dsp/blocks.ts";
import { fastLength } from "../../dsp/fft.ts";
import { POINT_FLOATS, workspace } from "../../dsp/kernels/index.ts";
import { binsUpTo, imageOf, imageSamples, type MigrationOptions } from "./record.ts";

export interface KirchhoffOptions extends MigrationOptions {
  /** From the vertical. The last 10° are tapered. */
  readonly apertureDeg: number;
  readonly antiAlias: boolean;
  /** Along the line. */
  readonly separationM: number;
  /** One for each trace. With it the image is in elevation, and otherwise in vertical two-way time. */
  readonly elevationsM?: Float64Array;
}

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
const TILE = 32;

/** Lays out a block's memory, with a way to filter a group of traces into `fine`. */
function prepare(input: Patch, samples: number, args: SumArgs, fineTraces: number, imageFloats: number) {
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
  const filter = (first: number, ...layout: [to: number, traceBytes: number, sampleBytes: number]): void => {
    if (first + GROUP > input.rows) group.fill(0);
    if (first < input.rows)
      copyPatch(rowsOf(input, first, first + GROUP), wholePatch(group, GROUP, input.cols));
    kernels.halfDerivative(group.byteOffset, input.cols, size, bins, up, ...layout, ...tables);
  };
  return { kernels, fine: fine.byteOffset, length, image, settings: settings.byteOffset, filter };
}

const levelTask = defineTask<SumArgs>("kirchhoff-level", (input, output, args) => {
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

const slopingTask = defineTask<SumArgs>("kirchhoff-sloping", (input, output, args) => {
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

/** The rise per metre at each trace. */
export function slopesOf(elevationsM: Float64Array, spacingM: number): Float64Array {
  return elevationsM.map((_, trace) => {
    const [before, after] = [Math.max(0, trace - 1), Math.min(elevationsM.length - 1, trace + 1)];
    return (elevationsM[after] - elevationsM[before]) / ((after - before) * spacingM);
  });
}

/** Diffraction summation at one velocity, from the antennas' true places. Air above the ground is NaN. */
export async function kirchhoffMigrate(
  split: Split,
  section: Section,
  options: KirchhoffOptions,
): Promise<Section> {
  const { spacingM, elevationsM, apertureDeg } = options;
  const { traces, samplesPerTrace, axis } = section;
  const stepM = (options.velocityMPerNs * axis.step) / 2;
  const datumM = elevationsM?.reduce((a, b) => Math.max(a, b)) ?? 0;
  const slopes = elevationsM && slopesOf(elevationsM, spacingM);
  const surface =
    slopes && Array.from(elevationsM, (z, trace) => [(z - datumM) / stepM, slopes[trace]] as const);
  const depth = imageSamples(section);
  const samples = depth + Math.ceil((surface ?? []).reduce((most, [top]) => Math.max(most, -top), 0));
  const image = wholePatch(allocateSamples(traces * samples), traces, samples);

  const size = fastLength(2 * samplesPerTrace);
  const bins = binsUpTo(options.maxFrequencyMhz, size, axis.step);
  // Twelve samples to the shortest period keep linear interpolation within 2.5 % there, and 0.2 % at the centre.
  const up = Math.max(1, Math.ceil((12 * (bins - 1)) / size));
  const spacing = spacingM / stepM;
  const steepest = slopes?.reduce((most, slope) => Math.max(most, Math.abs(slope)), 0) ?? 0;
  const moveOut = Math.min(spacing * Math.hypot(1, steepest), samplesPerTrace);
  const widest = options.antiAlias ? Math.ceil(up * moveOut) : 1;
  const [cosEdge, cosFull] = [apertureDeg, apertureDeg - 10].map((angle) =>
    Math.cos((angle * Math.PI) / 180),
  );
  const reach = Math.min(traces, Math.ceil(((depth + 1) * Math.sqrt(1 - cosEdge ** 2)) / spacing));
  const record = [up, (up * axis.start) / axis.step, up * (samplesPerTrace - 1)];
  const settings = [...record, spacing, options.separationM / 2 / stepM, cosEdge, cosFull, widest];

  const each = surface ? 64 : Math.min(512, TILE * Math.ceil(traces / 4 / TILE));
  const blocks = Array.from({ length: Math.ceil(traces / each) }, (_, block) => {
    const [from, to] = [Math.max(0, block * each - reach), (block + 1) * each + reach];
    const place = { lead: block * each - from, surface: surface?.slice(from, to) };
    return {
      input: rowsOf(patchOf(section), from, to),
      output: rowsOf(image, block * each, (block + 1) * each),
      args: { size, bins, up, settings, margin: 2 * widest + 8, reach, ...place },
    };
  });
  await split(surface ? slopingTask : levelTask, blocks);
  if (!surface) return imageOf(section, image.data);

  surface.forEach(([top], trace) => rowOf(image, trace).fill(NaN, 0, Math.ceil(-top - 1e-6)));
  const elevation = { domain: "elevation" as const, start: datumM, step: -stepM };
  return imageOf(section, image.data, elevation, (sample, trace) => sample + surface[trace][0]);
}
