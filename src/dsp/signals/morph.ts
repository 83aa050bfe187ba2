// Interpolation between two traces in the frequency domain: an event moves from one time to the other, where a
// plain mean would show it faintly at both.
import FFT from "fft.js";
import type { Between } from "../resampling/regrid.ts";
import { nextPowerOfTwo, realSpectrum } from "../transforms/fft.ts";

/** Water. Nothing dips more steeply than a wave that runs along the ground at this speed. */
const SLOWEST_M_PER_NS = 0.033;

type Morph = (a: Float64Array, b: Float64Array, share: number, mostLag: number) => Float64Array;

/** For signals of `length` samples with one dip, which is at most `mostLag` samples. */
export function createMorph(length: number): Morph {
  const size = nextPowerOfTwo(2 * length);
  const forward = realSpectrum(size);
  const transform = new FFT(size);
  const [spectrum, signal] = [new Float64Array(2 * size), new Float64Array(2 * size)];
  const inverse = (): void => {
    transform.completeSpectrum(spectrum);
    transform.inverseTransform(signal, spectrum);
  };
  const atLag = (lag: number): number => signal[2 * ((lag + size) % size)];

  return (a, b, share, mostLag) => {
    if (a.every((value) => value === 0) || b.every((value) => value === 0))
      return a.map((value, i) => value + share * (b[i] - value));
    const [A, B] = [forward(a), forward(b)];
    for (let k = 0; k <= size; k += 2) {
      spectrum[k] = B[k] * A[k] + B[k + 1] * A[k + 1];
      spectrum[k + 1] = B[k + 1] * A[k] - B[k] * A[k + 1];
    }
    inverse();
    const reach = Math.min(length - 1, Math.floor(mostLag));
    let best = 0;
    for (let lag = -reach; lag <= reach; lag++) if (atLag(lag) > atLag(best)) best = lag;
    const curvature = atLag(best - 1) - 2 * atLag(best) + atLag(best + 1);
    const offset = curvature < 0 ? (0.5 * (atLag(best - 1) - atLag(best + 1))) / curvature : 0;
    const delay = best + Math.max(-0.5, Math.min(0.5, offset));

    for (let k = 0; k <= size; k += 2) {
      // Unwrapped about the delay. Unwrapping upward from 0 Hz slips a turn wherever there is only noise.
      const expected = (-Math.PI * k * delay) / size;
      const wrapped = Math.atan2(spectrum[k + 1], spectrum[k]);
      const turn = wrapped - 2 * Math.PI * Math.round((wrapped - expected) / (2 * Math.PI));
      const phase = Math.atan2(A[k + 1], A[k]) + share * turn;
      const amplitude =
        (1 - share) * Math.sqrt(A[k] ** 2 + A[k + 1] ** 2) + share * Math.sqrt(B[k] ** 2 + B[k + 1] ** 2);
      spectrum[k] = amplitude * Math.cos(phase);
      spectrum[k + 1] = amplitude * Math.sin(phase);
    }
    inverse();
    return a.map((_, i) => signal[2 * i]);
  };
}

function meanOf(trace: Float32Array): number {
  const known = trace.filter((value) => !Number.isNaN(value));
  return known.reduce((sum, value) => sum + value, 0) / (known.length || 1);
}

/** Morphs in half-overlapping Hann windows, so that each may have its own dip. */
export function morphInWindows(samples: number, intervalNs: number, windowNs: number): Between {
  const hop = Math.max(2, Math.min(samples, Math.round(windowNs / intervalNs / 2)));
  const hann = new Float64Array(2 * hop).map((_, i) => Math.sin((Math.PI * i) / (2 * hop)) ** 2);
  const morph = createMorph(2 * hop);
  return (a, b, share, gapM, result) => {
    // An offset would correlate best with itself at no lag, so it is set aside.
    const [restA, restB] = [meanOf(a), meanOf(b)];
    const sum = new Float64Array(samples).fill(restA + share * (restB - restA));
    const mostLag = (2 * gapM) / SLOWEST_M_PER_NS / intervalNs + 1;
    for (let start = -hop; start < samples; start += hop) {
      const cut = (trace: Float32Array, rest: number): Float64Array =>
        hann.map((weight, i) => weight * (trace[start + i] - rest) || 0);
      const part = morph(cut(a, restA), cut(b, restB), share, mostLag);
      for (let i = Math.max(0, start); i < Math.min(samples, start + 2 * hop); i++) sum[i] += part[i - start];
    }
    for (let i = 0; i < samples; i++) if (!Number.isNaN(a[i] + b[i])) result[i] = sum[i];
  };
}
