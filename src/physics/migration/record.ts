// What every migration does to a record before and after.
import { InputError } from "../../data/errors.ts";
import { type Section, traceOf, type VerticalAxis } from "../../data/section.ts";
import { workspace } from "../../dsp/kernels/index.ts";

export interface MigrationOptions {
  readonly velocityMPerNs: number;
  readonly spacingM: number;
  /** Higher frequencies are left out. */
  readonly maxFrequencyMhz: number;
}

/** The record's first sample on the image's time axis, which starts at zero. */
export function shiftOf({ axis }: Section): number {
  return Math.floor(axis.start / axis.step + 1e-6);
}

/** The samples from time zero to the end of the record. */
export function imageSamples(section: Section): number {
  const samples = section.samplesPerTrace + shiftOf(section);
  if (samples < 1) throw new InputError("The whole record lies before time zero. Check the Zero-time node.");
  return samples;
}

/** How many frequencies of a `size`-point transform are kept. */
export function binsUpTo(maxFrequencyMhz: number, size: number, intervalNs: number): number {
  return Math.min(size / 2, Math.floor((maxFrequencyMhz * size * intervalNs) / 1000) + 1);
}

/** `includes(NaN)` would take a tenth of a Stolt migration's time. */
function hasMissing(data: Float32Array): boolean {
  const { kernels, part } = workspace({ part: 8192 });
  part.fill(0);
  for (let at = 0; at < data.length; at += part.length) {
    part.set(data.subarray(at, at + part.length));
    if (kernels.hasNaN(part.byteOffset, part.byteLength)) return true;
  }
  return false;
}

/**
 * The image as a section, by default in time. It is missing where the record was: `timeOf` gives the vertical
 * travel time of an image sample, in sample intervals.
 */
export function imageOf(
  section: Section,
  data: Float32Array,
  axis: VerticalAxis = { ...section.axis, start: 0 },
  timeOf: (sample: number, trace: number) => number = (sample) => sample,
): Section {
  const samples = data.length / section.traces;
  const shift = shiftOf(section);
  const traces = hasMissing(section.data) ? section.traces : 0;
  for (let trace = 0; trace < traces; trace++) {
    const recorded = traceOf(section, trace);
    for (let i = 0; i < samples; i++) {
      if (Number.isNaN(recorded[Math.round(timeOf(i, trace)) - shift])) data[trace * samples + i] = NaN;
    }
  }
  return { ...section, data, samplesPerTrace: samples, axis };
}
