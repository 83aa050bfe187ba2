// A period has two half-cycles of opposite sign. Each starts at a peak sample and has settled by its static sample.
import { InputError } from "../../data/errors.ts";
import type { CoilSet } from "../../data/uxo.ts";

/** The transient is read where its RMS has fallen to this share of the peak. */
export const GATE_SHARE = 0.25;

/** The first of each pair is in the half-cycle that counts positive. */
export interface Timing {
  readonly samples: number;
  readonly statics: readonly number[];
  readonly peaks: readonly number[];
  /** Samples from a peak up to and including its static sample. */
  readonly decaySamples: number;
}

/** A static sample belongs with the peak before it, which may be at the other end of the record. */
export function timingOf({ staticSamples: statics, peakSamples }: CoilSet, samples: number): Timing {
  const needed = Math.max(...statics, ...peakSamples);
  if (needed >= samples) {
    throw new InputError(
      `The coil definition reads sample ${needed}, but these traces have only ${samples}. Supply whole ALLTEM waveforms, and their ALLTEM.def.`,
    );
  }
  const since = (peak: number, sample: number): number => (sample - peak + samples) % samples;
  const peaks = statics.map(
    (at) => peakSamples[Number(since(peakSamples[1], at) < since(peakSamples[0], at))],
  );
  if (peaks[0] === peaks[1]) {
    throw new InputError(
      `Static samples ${statics.join(" and ")} both follow peak sample ${peaks[0]}. Give each half-cycle one peak and one static sample.`,
    );
  }
  return {
    samples,
    statics,
    peaks,
    decaySamples: 1 + Math.min(...statics.map((at, i) => since(peaks[i], at))),
  };
}

/** Half the difference of the half-cycles, which also cancels a constant offset. */
export function staticOf(waveform: ArrayLike<number>, { statics }: Timing): number {
  return (waveform[statics[0]] - waveform[statics[1]]) / 2;
}

/** What is left above the static level, `lag` samples after the peaks. */
export function transientOf(waveform: ArrayLike<number>, timing: Timing, lag: number): number {
  const { peaks, samples } = timing;
  return (
    (waveform[(peaks[0] + lag) % samples] - waveform[(peaks[1] + lag) % samples]) / 2 -
    staticOf(waveform, timing)
  );
}

/** The RMS transient of many waveforms at each lag. */
export function decayOf(waveforms: Iterable<ArrayLike<number>>, timing: Timing): Float64Array {
  const [sums, counts] = [new Float64Array(timing.decaySamples), new Float64Array(timing.decaySamples)];
  for (const waveform of waveforms) {
    for (let lag = 0; lag < sums.length; lag++) {
      const value = transientOf(waveform, timing, lag);
      if (Number.isNaN(value)) continue;
      sums[lag] += value * value;
      counts[lag]++;
    }
  }
  return sums.map((sum, lag) => Math.sqrt(sum / counts[lag]));
}

/** The manual's rule. Null if there is no transient, or it never sinks so low. The last lag is zero by definition. */
export function gateOf(decay: Float64Array): number | null {
  const lag = decay.findIndex((level) => level <= GATE_SHARE * decay[0]);
  return lag > 0 && lag < decay.length - 1 ? lag : null;
}
