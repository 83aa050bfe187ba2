import { traceOf } from "../data/section.ts";
import type { Traces } from "./blocks.ts";
import { nextPowerOfTwo, realSpectrum } from "./fft.ts";
import { mean, spreadIndices } from "./statistics.ts";

/** The mean power of up to 32 traces, each less its own mean, at bins from 0 to the Nyquist frequency. */
export function meanPower(source: Traces): Float64Array {
  const size = nextPowerOfTwo(2 * source.samplesPerTrace);
  const transform = realSpectrum(size);
  const power = new Float64Array(size / 2 + 1);
  const chosen = spreadIndices(source.traces, 32);
  for (const index of chosen) {
    const trace = traceOf(source, index);
    const level = mean(trace);
    const spectrum = transform(trace.map((value) => value - level || 0));
    for (let bin = 0; bin < power.length; bin++) {
      power[bin] += (spectrum[2 * bin] ** 2 + spectrum[2 * bin + 1] ** 2) / chosen.length;
    }
  }
  return power;
}

/** The centre of the signal's band in cycles per sample; null if there is no signal. */
export function centreFrequency(source: Traces): number | null {
  const power = meanPower(source);
  // Below three cycles per record is drift. Squaring the power keeps a broad noise floor from pulling the centre up.
  const lowest = Math.ceil((3 * 2 * (power.length - 1)) / source.samplesPerTrace);
  let moment = 0;
  let total = 0;
  for (let bin = lowest; bin < power.length; bin++) {
    moment += bin * power[bin] ** 2;
    total += power[bin] ** 2;
  }
  return total > 0 ? moment / total / (2 * (power.length - 1)) : null;
}
