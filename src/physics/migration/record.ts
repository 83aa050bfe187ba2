// What every migration does to a record before and after.

import { InputError } from "../../data/errors.ts";
import { allocateSamples } from "../../data/samples.ts";
import { type Section, traceOf, type VerticalAxis } from "../../data/section.ts";
import { workspace } from "../../dsp/kernels/index.ts";

const BEFORE_ZERO = "The whole record lies before time zero. Check the Zero-time node.";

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

/** The record with its times counted from the pulse's peak, which is what lies on the hyperbolas that migration sums. */
export function advanced<Record extends Pick<Section, "axis">>(record: Record, delayNs: number): Record {
  return { ...record, axis: { ...record.axis, start: record.axis.start - delayNs } };
}

/** Puts the image of an `advanced` record back on the record's times, from time zero. */
export function delayed(image: Section, samples: number): Section {
  if (samples === 0) return image;
  const samplesPerTrace = image.samplesPerTrace + samples;
  if (samplesPerTrace < 1) throw new InputError(BEFORE_ZERO);
  const data = allocateSamples(image.traces * samplesPerTrace);
  for (let trace = 0; trace < image.traces; trace++)
    data.set(
      traceOf(image, trace).subarray(Math.max(0, -samples)),
      trace * samplesPerTrace + Math.max(0, samples),
    );
  return { ...image, data, samplesPerTrace };
}

/** The samples from time zero to the end of the record. */
export function imageSamples(section: Section): number {
  const samples = section.samplesPerTrace + shiftOf(section);
  if (samples < 1) throw new InputError(BEFORE_ZERO);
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
