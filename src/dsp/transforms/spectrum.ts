import FFT from "fft.js";
import { traceOf } from "../../data/section.ts";
import type { Traces } from "../parallel/blocks.ts";
import { mean, spreadIndices } from "../statistics/statistics.ts";
import { nextPowerOfTwo, realSpectrum } from "./fft.ts";

/** Missing samples become 0. */
function aboutMean(trace: Float32Array): Float32Array {
  const level = mean(trace);
  const result = new Float32Array(trace.length);
  for (let i = 0; i < trace.length; i++) result[i] = trace[i] - level || 0;
  return result;
}

/** The mean power of up to `most` traces, each less its own mean, at bins from 0 to the Nyquist frequency. */
export function meanPower(source: Traces, most = 32): Float64Array {
  const size = nextPowerOfTwo(2 * source.samplesPerTrace);
  const transform = realSpectrum(size);
  const power = new Float64Array(size / 2 + 1);
  const chosen = spreadIndices(source.traces, most);
  for (const index of chosen) {
    const spectrum = transform(aboutMean(traceOf(source, index)));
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

const FK_WINDOW_TRACES = 512;
const FK_MOST_WINDOWS = 48;

/**
 * Power by wavenumber and frequency, averaged over Hann windows of traces. Column `columns / 2` is wavenumber 0, and
 * an event that arrives later along the line lies to its right. Rows are the first `rows` bins of `meanPower`.
 */
export function fkPower(
  source: Traces,
  rows: number,
  progress: (share: number) => void,
): { power: Float64Array; columns: number } {
  const width = Math.min(source.traces, FK_WINDOW_TRACES);
  const columns = Math.min(FK_WINDOW_TRACES, nextPowerOfTwo(2 * width));
  const [down, across] = [realSpectrum(nextPowerOfTwo(2 * source.samplesPerTrace)), new FFT(columns)];
  const windows = Math.min(FK_MOST_WINDOWS, Math.ceil((2 * (source.traces - width)) / width) + 1);
  const power = new Float64Array(columns * rows);
  const byRow = Array.from({ length: rows }, () => new Float64Array(2 * columns));
  const result = new Float64Array(2 * columns);
  for (let window = 0; window < windows; window++) {
    progress(window / windows);
    const first = Math.round((window * (source.traces - width)) / Math.max(1, windows - 1));
    for (let i = 0; i < width; i++) {
      const spectrum = down(aboutMean(traceOf(source, first + i)));
      const taper = Math.sin((Math.PI * (i + 0.5)) / width) ** 2;
      for (let row = 0; row < rows; row++) {
        byRow[row][2 * i] = taper * spectrum[2 * row];
        byRow[row][2 * i + 1] = taper * spectrum[2 * row + 1];
      }
    }
    for (let row = 0; row < rows; row++) {
      across.transform(result, byRow[row]);
      for (let column = 0; column < columns; column++) {
        const bin = (1.5 * columns - column) % columns;
        power[column * rows + row] += (result[2 * bin] ** 2 + result[2 * bin + 1] ** 2) / windows;
      }
    }
  }
  return { power, columns };
}
