import type { Material, Medium } from "../../data/medium.ts";
import type { Section } from "../../data/section.ts";
import { POINT_FLOATS, workspace } from "../../dsp/kernels/index.ts";
import { defineTask, type Split } from "../../dsp/parallel/blocks.ts";
import { interpolate } from "../../dsp/resampling/interpolate.ts";
import { blankSpectrum, fromWavenumbers } from "../../dsp/transforms/lateral.ts";
import { phaseVelocityMPerNs, wavenumberAt } from "../material.ts";
import {
  byFourRows,
  frequencyWeights,
  LANES,
  mapWavenumbers,
  type PlaneWaves,
  planeWavesOf,
} from "./planeWaves.ts";
import { imageOf, imageSamples, type MigrationOptions } from "./record.ts";

export interface DispersiveOptions extends Omit<MigrationOptions, "velocityMPerNs"> {
  readonly medium: Medium;
  /** The frequency whose velocity relates depth to the image's time. */
  readonly centreMhz: number;
  readonly output: "time" | "depth";
  /** The largest total gain at each frequency. Without it the loss is ignored. */
  gainLimits?(this: void, waves: PlaneWaves): Promise<Float64Array> | Float64Array;
}

/** A layer's part of the image. Its top and bottom are in image samples, each `stepM` deep. */
interface Slab {
  readonly top: number;
  readonly bottom: number;
  readonly stepM: number;
  /** As the kernel's `medium`. */
  readonly constants: Float32Array;
}

interface LayerArgs extends Pick<PlaneWaves, "size" | "bins" | "kxStep"> {
  readonly weights: Float32Array;
  readonly slabs: readonly Slab[];
  readonly firstRow: number;
}

const WAVE_FLOATS = 28;
const OSCILLATOR_FLOATS = 40;

const layersTask = defineTask<LayerArgs>("dispersive-phase-shift", (input, output, args) => {
  const { size, bins, kxStep, slabs } = args;
  const [width, imageWidth] = [input.cols / 2, output.cols / 2];
  const { kernels, rows, weights, constants, waves, oscillators, image, twiddles, work } = workspace({
    rows: LANES * Math.max(input.cols, output.cols),
    weights: 2 * bins,
    constants: 4 * bins * slabs.length,
    waves: bins * WAVE_FLOATS,
    oscillators: bins * OSCILLATOR_FLOATS,
    image: (imageWidth + 4) * POINT_FLOATS,
    twiddles: 2 * size,
    work: 2 * size * POINT_FLOATS,
  });
  weights.set(args.weights);
  for (const [index, slab] of slabs.entries()) constants.set(slab.constants, 4 * bins * index);
  image.fill(0);
  kernels.fillTwiddles(twiddles.byteOffset, size);
  const tables = [weights.byteOffset, bins, waves.byteOffset, twiddles.byteOffset, work.byteOffset];
  byFourRows(input, output, rows, (row) => {
    kernels.startWaves(rows.byteOffset, width, size, ...tables);
    for (const [index, { top, bottom, stepM }] of slabs.entries()) {
      const first = Math.ceil(top);
      kernels.shiftLayer(
        waves.byteOffset,
        bins,
        constants.byteOffset + 16 * bins * index,
        (args.firstRow + row) * kxStep * stepM,
        kxStep * stepM,
        first - top,
        bottom - top,
        image.byteOffset + 4 * POINT_FLOATS * first,
        Math.ceil(bottom) - first,
        width,
        size,
        oscillators.byteOffset,
      );
    }
    kernels.storeImage(image.byteOffset, rows.byteOffset, imageWidth);
  });
});

function constantsOf(
  material: Material,
  stepM: number,
  waves: PlaneWaves,
  limits?: Float64Array,
): Float32Array {
  const constants = new Float32Array(4 * waves.bins);
  for (let bin = 1; bin < waves.bins; bin++) {
    const omega = (2 * Math.PI * bin) / (waves.size * waves.intervalNs);
    const { beta, loss } = wavenumberAt(material, omega);
    const groupSlowness = (wavenumberAt(material, 1.001 * omega).beta - beta) / (0.001 * omega);
    const perMetre = [beta, limits ? loss : 0, groupSlowness / waves.intervalNs];
    constants.set([...perMetre.map((value) => 2 * stepM * value), limits?.[bin] ?? 1], 4 * bin);
  }
  return constants;
}

/** The layers that the record reaches, with the depth of one time sample in each and their spans in time samples. */
function layersReached(
  section: Section,
  { medium, centreMhz }: DispersiveOptions,
): { material: Material; sampleM: number; from: number; to: number }[] {
  const samples = imageSamples(section);
  let time = 0;
  return medium.layers.flatMap(({ material, thicknessM }) => {
    const sampleM = (phaseVelocityMPerNs(material, centreMhz) * section.axis.step) / 2;
    const from = time;
    time = Math.min(samples, from + thicknessM / sampleM);
    return time > from ? [{ material, sampleM, from, to: time }] : [];
  });
}

/** Gazdag migration through flat layers whose velocity and loss depend on frequency. */
export async function dispersiveMigrate(
  split: Split,
  section: Section,
  options: DispersiveOptions,
): Promise<Section> {
  const layers = layersReached(section, options);
  const velocityMPerNs = Math.max(
    ...layers.map(({ material }) => phaseVelocityMPerNs(material, options.maxFrequencyMhz)),
  );
  const waves = await planeWavesOf(split, section, { ...options, velocityMPerNs });
  const limits = await options.gainLimits?.(waves);

  const finestM = Math.min(...layers.map(({ sampleM }) => sampleM));
  const edges = [0];
  const slabs = layers.map(({ material, sampleM, from, to }, index): Slab => {
    const stepM = options.output === "depth" ? finestM : sampleM;
    edges.push(edges[index] + ((to - from) * sampleM) / stepM);
    const constants = constantsOf(material, stepM, waves, limits);
    return { top: edges[index], bottom: edges[index + 1], stepM, constants };
  });
  const samples = Math.ceil(edges[layers.length] - 1e-6);
  const { spectrum, size, bins, kxStep } = waves;
  const image = samples === waves.samples ? spectrum : blankSpectrum(spectrum.size, samples);
  const weights = frequencyWeights(waves);
  await mapWavenumbers(split, layersTask, spectrum, image, { size, bins, kxStep, weights, slabs });

  const data = await fromWavenumbers(split, image, section.traces, samples);
  if (options.output === "time") return imageOf(section, data);
  const times = [0, ...layers.map(({ to }) => to)];
  const axis = { domain: "depth" as const, start: 0, step: finestM };
  return imageOf(section, data, axis, (sample) => interpolate(edges, times, sample));
}
