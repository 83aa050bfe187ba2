import { allocateSamples } from "../../data/samples.ts";
import { axisValue, type Section, traceOf } from "../../data/section.ts";
import { LIGHT_M_PER_NS } from "../../data/units.ts";
import { uniformNoise } from "../../dsp/statistics/random.ts";
import { WAVELETS } from "./recording.ts";

/** The four amplitudes are in the section's own units. */
export interface FieldEffects {
  readonly periodNs: number;
  readonly directWave: number;
  readonly ringing: number;
  readonly wow: number;
  /** The standard deviation. */
  readonly noise: number;
  readonly delayNs: number;
  /** The largest change of time zero along the line. */
  readonly driftNs: number;
  readonly seed: number;
}

const LOBES = 4;
const RINGING_PERIODS = 5;
const WOW_PERIODS = 4;

/** A smooth wander along the line whose largest size is 1: a trend, and a few slow waves. */
function wander(traces: number, random: () => number): Float64Array {
  const waves = [1, 2.3, 5.1, 11].map((cycles) => ({ cycles, phase: Math.PI * random() }));
  const values = new Float64Array(traces).map((_, trace) =>
    waves.reduce(
      (sum, { cycles, phase }) =>
        sum + Math.sin((2 * Math.PI * cycles * trace) / traces + phase) / (2 * cycles),
      (2 * trace) / traces - 1,
    ),
  );
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return values.map((value) => value / largest);
}

/** Lanczos weights for a place `share` past a sample, from LOBES − 1 samples before it. */
function lanczos(share: number): number[] {
  const sinc = (x: number): number => (x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x));
  const weights = Array.from({ length: 2 * LOBES }, (_, k) => k - LOBES + 1 - share).map(
    (x) => sinc(x) * sinc(x / LOBES),
  );
  const total = weights.reduce((sum, weight) => sum + weight);
  return weights.map((weight) => weight / total);
}

/** Samples as an instrument would record them, on the same axis. A missing sample stays where it is. */
export function addFieldEffects(
  section: Section,
  effects: FieldEffects,
  progress: (share: number) => void,
): Float32Array {
  const { traces, samplesPerTrace, axis } = section;
  const random = uniformNoise(effects.seed);
  // The first numbers from a small seed are all near −1.
  for (let i = 0; i < 8; i++) random();
  const [drift, coupling] = [wander(traces, random), wander(traces, random)];
  const directNs = (section.acquisition.antennaSeparationM ?? 0) / LIGHT_M_PER_NS;
  const data = allocateSamples(section.data.length);
  for (let trace = 0; trace < traces; trace++) {
    progress(trace / traces);
    const source = traceOf(section, trace);
    const lateNs = effects.delayNs + effects.driftNs * drift[trace];
    const whole = Math.floor(-lateNs / axis.step);
    const weights = lanczos(-lateNs / axis.step - whole);
    for (let i = 0; i < samplesPerTrace; i++) {
      let value = 0;
      for (let k = 0; k < weights.length; k++) {
        const from = i + whole + k - LOBES + 1;
        if (from >= 0 && from < samplesPerTrace) value += weights[k] * (source[from] || 0);
      }
      const periods = (axisValue(axis, i) - lateNs - directNs) / effects.periodNs;
      const after = Math.max(0, periods);
      const ring = Math.sin(2 * Math.PI * 0.8 * after) * Math.exp(-after / RINGING_PERIODS);
      const swell = (after / WOW_PERIODS) * Math.exp(1 - after / WOW_PERIODS);
      value += effects.directWave * WAVELETS.ricker.at(periods);
      value += (effects.ringing * ring + effects.wow * swell) * (1 + 0.1 * coupling[trace]);
      // Three uniform numbers add up to a variance of 1, and nearly to a bell curve.
      value += effects.noise * (random() + random() + random());
      data[trace * samplesPerTrace + i] = Number.isNaN(source[i]) ? NaN : value;
    }
  }
  return data;
}
