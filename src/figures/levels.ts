import type { Section } from "../data/section.ts";
import { GOLDEN, median, select } from "../dsp/statistics/statistics.ts";

/** The values at the two ends of the colour bar. */
export interface Levels {
  readonly low: number;
  readonly high: number;
  /** The value at rest, from which peaks are measured and about which contrast stretches. */
  readonly rest: number;
}

const PROBES = 20000;
const known = new WeakMap<Float32Array, Levels>();

/** Golden-ratio steps cover an array evenly and cannot lock on to the trace length. In order, they are read sooner. */
let places: Float64Array | undefined;

/** Samples that are not missing. */
function probesOf(data: Float32Array): Float64Array {
  const probes = new Float64Array(Math.min(data.length, PROBES));
  places ??= new Float64Array(PROBES).map((_, i) => (i * GOLDEN) % 1).sort();
  let count = 0;
  for (let i = 0; i < probes.length; i++) {
    const value = data[data.length <= PROBES ? i : Math.floor(places[i] * data.length)];
    if (!Number.isNaN(value)) probes[count++] = value;
  }
  return probes.subarray(0, count);
}

function measure(data: Float32Array, logarithmic: boolean): Levels {
  const values = probesOf(data);
  if (values.length === 0) return { low: -1, high: 1, rest: 0 };
  let [least, most] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    if (values[i] < least) least = values[i];
    if (values[i] > most) most = values[i];
  }
  if (logarithmic && most > least) return { low: least, high: most, rest: least };
  const middle = median(values);
  const spreadAbout = (rest: number): number => {
    const sizes = new Float64Array(values.length);
    for (let i = 0; i < sizes.length; i++) sizes[i] = Math.abs(values[i] - rest);
    const largest = Math.max(most - rest, rest - least);
    // Mostly empty pictures, such as one focused point, would otherwise be scaled to their rounding noise.
    return Math.max(select(sizes, sizes.length, Math.floor(0.99 * (sizes.length - 1))), 0.05 * largest) || 1;
  };
  const spread = spreadAbout(middle);
  if (least >= 0 && middle < spread && most > 0) return { low: 0, high: spreadAbout(0), rest: 0 };
  // Raw traces can ride on an offset larger than their signal.
  const rest = Math.abs(middle) > 0.1 * spread ? middle : 0;
  return { low: rest - spread, high: rest + spread, rest };
}

/** At a contrast of 1, about one sample in a hundred is off the scale. */
export function levelsOf(data: Float32Array, contrast: number, logarithmic = false): Levels {
  const levels = known.get(data) ?? measure(data, logarithmic);
  known.set(data, levels);
  const { low, high, rest } = levels;
  return { low: rest + (low - rest) / contrast, high: rest + (high - rest) / contrast, rest };
}

/** Decibels have no value at rest, so they span the scale from their least to their most. */
export function sectionLevels({ data, quantity, panel }: Section, contrast: number): Levels {
  return levelsOf(data, contrast, quantity?.unit === "dB" || panel?.spansRange);
}
