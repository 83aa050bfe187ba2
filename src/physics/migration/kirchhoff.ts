import { allocateSamples } from "../../data/samples.ts";
import type { Section } from "../../data/section.ts";
import { patchOf, rowOf, rowsOf, type Split, wholePatch } from "../../dsp/parallel/blocks.ts";
import { fastLength } from "../../dsp/transforms/fft.ts";
import { levelTask, slopingTask, TILE } from "./kirchhoffSums.ts";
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
