// What a line's samples say of how they were recorded, for checking a header against.
import { type Section, traceOf } from "../../data/section.ts";
import { roundTo } from "../../data/units.ts";
import { centreFrequency, meanPower } from "../transforms/spectrum.ts";
import { mean, spreadIndices } from "./statistics.ts";

export interface DataBand {
  /** To two digits. */
  readonly centreMhz: number;
  /** The band is a pulse's: broad, and well clear of both drift and white noise. */
  readonly isPulse: boolean;
  /** The greatest power within a quarter of a frequency, as a share of the band's peak. */
  powerNear(mhz: number): number;
}

const FEWEST_SAMPLES = 32;
const MOST_TRACES = 64;

/** Null without a time axis or a signal. */
export function dataBand(section: Section): DataBand | null {
  const { axis, samplesPerTrace } = section;
  if (axis.domain !== "time" || samplesPerTrace < FEWEST_SAMPLES) return null;
  const power = meanPower(section);
  const cyclesPerSample = centreFrequency(section);
  if (!cyclesPerSample) return null;
  const size = 2 * (power.length - 1);
  const centre = cyclesPerSample * size;
  const band = (from: number, to: number): Float64Array =>
    power.subarray(Math.floor(from), Math.ceil(to) + 1);
  const top = (part: Float64Array): number => part.reduce((most, each) => Math.max(most, each), 0);
  const peak = top(band(0.5 * centre, 1.5 * centre));
  const strongBins = band(0.25 * centre, 2 * centre).filter((each) => each > peak / 10).length;
  return {
    centreMhz: roundTo((1000 * cyclesPerSample) / axis.step, 2),
    isPulse:
      strongBins > 0.4 * centre &&
      cyclesPerSample < 0.2 &&
      mean(band(0, 0.15 * centre)) < peak / 2 &&
      cyclesPerSample * samplesPerTrace > 4,
    powerNear(mhz) {
      const bin = (mhz * axis.step * size) / 1000;
      return top(band(0.75 * bin, 1.25 * bin)) / peak;
    },
  };
}

/** The correlation of each trace with the next, less what all traces share, from −1 to 1. NaN if they are all alike. */
export function neighbourLikeness(section: Section): number {
  const pairs = spreadIndices(section.traces - 1, MOST_TRACES).map((at) => [
    traceOf(section, at),
    traceOf(section, at + 1),
  ]);
  let [product, energy] = [0, 0];
  for (let i = 1; i < section.samplesPerTrace; i++) {
    // Steps from sample to sample, so that a level that drifts along the line does not count.
    const steps = pairs.map((pair) => pair.map((trace) => trace[i] - trace[i - 1]));
    const common = mean(steps.flat());
    for (const [a, b] of steps) {
      product += (a - common) * (b - common) || 0;
      energy += ((a - common) ** 2 + (b - common) ** 2) / 2 || 0;
    }
  }
  return product / energy;
}
