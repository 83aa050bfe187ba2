// One waveform in double precision, and the measurements that many steps share.
import { type Section, traceOf } from "../../data/section.ts";
import { peakOffset } from "../statistics/statistics.ts";
import { fromHalfSpectrum, halfSpectrum, inverseDft, multiply, powerOf } from "../transforms/dft.ts";
import { nextPowerOfTwo } from "../transforms/fft.ts";

/** Sample n lies at startNs + n·stepNs. */
export interface Times {
  readonly startNs: number;
  readonly stepNs: number;
  readonly count: number;
}

export interface Signal extends Omit<Times, "count"> {
  readonly values: Float64Array;
}

/** A missing sample counts as zero. */
export function signalOf(section: Section, trace = 0): Signal {
  const values = new Float64Array(traceOf(section, trace));
  for (let i = 0; i < values.length; i++) if (Number.isNaN(values[i])) values[i] = 0;
  return { startNs: section.axis.start, stepNs: section.axis.step, values };
}

export function timesOf(source: Signal | Section): Times {
  return "values" in source
    ? { startNs: source.startNs, stepNs: source.stepNs, count: source.values.length }
    : { startNs: source.axis.start, stepNs: source.axis.step, count: source.samplesPerTrace };
}

export function endNsOf({ startNs, stepNs, count }: Times): number {
  return startNs + (count - 1) * stepNs;
}

export function scaledBy(signal: Signal, factor: number): Signal {
  return { ...signal, values: signal.values.map((value) => factor * value) };
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** The first index of the greatest value. */
export function indexOfMax(values: ArrayLike<number>): number {
  let best = 0;
  for (let i = 1; i < values.length; i++) if (values[i] > values[best]) best = i;
  return best;
}

export function largestSize(values: Float64Array): number {
  return values.reduce((top, value) => Math.max(top, Math.abs(value)), 0);
}

/** The fractional index and the height of the parabola through a peak and its neighbours. */
export function refinedPeak(
  values: ArrayLike<number>,
  index: number = indexOfMax(values),
): { at: number; height: number } {
  if (index === 0 || index === values.length - 1) return { at: index, height: values[index] };
  const [before, top, after] = [values[index - 1], values[index], values[index + 1]];
  const offset = peakOffset(before, top, after);
  return { at: index + offset, height: top - ((before - after) * offset) / 4 };
}

/** The envelopes of one waveform through any number of filters, each a gain by cycles per sample. */
export function envelopesOf(values: Float64Array): (gainAt?: (cycles: number) => number) => Float64Array {
  const size = nextPowerOfTwo(2 * values.length);
  const bins = halfSpectrum(values, size);
  return (gainAt = () => 1) => {
    const pairs = new Float64Array(2 * size);
    for (let bin = 0; bin <= size / 2; bin++) {
      const gain = (bin === 0 || 2 * bin === size ? 1 : 2) * gainAt(bin / size);
      pairs[2 * bin] = gain * bins[2 * bin];
      pairs[2 * bin + 1] = gain * bins[2 * bin + 1];
    }
    return powerOf(inverseDft(pairs).subarray(0, 2 * values.length)).map(Math.sqrt);
  };
}

export function envelopeOf(values: Float64Array): Float64Array {
  return envelopesOf(values)();
}

/** Returns the whole convolution of `count` samples with `taps`, as a plain sum. */
export function convolverOf(taps: Float64Array, count: number): (values: Float64Array) => Float64Array {
  const length = count + taps.length - 1;
  const size = nextPowerOfTwo(length);
  const response = halfSpectrum(taps, size);
  return (values) => fromHalfSpectrum(multiply(halfSpectrum(values, size), response), size).slice(0, length);
}

/** X(f) = Δt Σ xₙ e^(−iωtₙ), summed directly, so that any frequency can be asked for. */
export function spectrumAt({ startNs, stepNs, values }: Signal, mhz: number): [re: number, im: number] {
  const omega = (2 * Math.PI * mhz) / 1000;
  let [re, im] = [0, 0];
  for (let i = 0; i < values.length; i++) {
    if (values[i] === 0) continue;
    re += values[i] * Math.cos(omega * (startNs + i * stepNs));
    im -= values[i] * Math.sin(omega * (startNs + i * stepNs));
  }
  return [re * stepNs, im * stepNs];
}
