// The single-waveform operations of GP Wave Utilities.
import { fromHalfSpectrum, halfSpectrum } from "../transforms/dft.ts";
import { convolverOf, type Signal, type Times } from "./signal.ts";
import { atStep, resampled } from "./signalResample.ts";

const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));

/** The line through the two end samples, and not a fitted one, which would leave the jump that an FFT sees. */
export function withoutRamp(values: Float64Array): Float64Array {
  const slope = (values[values.length - 1] - values[0]) / (values.length - 1) || 0;
  return values.map((value, i) => value - values[0] - slope * i);
}

export interface Taper {
  readonly fromNs: number;
  readonly toNs: number;
  /** The rise and the fall each last half a period of this, inside the window. */
  readonly taperMhz: number;
}

export function taperAt({ fromNs, toNs, taperMhz }: Taper, timeNs: number): number {
  const rise = (ns: number): number => 0.5 - 0.5 * Math.cos(Math.PI * clamp((ns * taperMhz) / 500, 0, 1));
  return rise(timeNs - fromNs) * rise(toNs - timeNs);
}

export function tapered(signal: Signal, taper: Taper): Signal {
  const { startNs, stepNs, values } = signal;
  return { ...signal, values: values.map((value, i) => value * taperAt(taper, startNs + i * stepNs)) };
}

/** Corners at which the gain is one half, 0 being off. Each edge is `edge` times its corner wide. */
export function cosineBandGain(lowMhz: number, highMhz: number, edge: number, mhz: number): number {
  const step = (share: number): number => 0.5 + 0.5 * Math.sin(Math.PI * clamp(share, -0.5, 0.5));
  return (
    (lowMhz > 0 ? step((mhz - lowMhz) / (edge * lowMhz)) : 1) *
    (highMhz > 0 ? step((highMhz - mhz) / (edge * highMhz)) : 1)
  );
}

/** Zero phase. The record counts as periodic. */
export function fftFiltered({ stepNs, values }: Signal, gainAt: (mhz: number) => number): Float64Array {
  const binMhz = 1000 / (values.length * stepNs);
  const bins = halfSpectrum(values).map((part, at) => part * gainAt((at >> 1) * binMhz));
  return fromHalfSpectrum(bins, values.length);
}

/** Returns a filter of `count` samples by an odd number of centred taps, with the end samples repeated. */
export function centredFilter(taps: Float64Array, count: number): (values: Float64Array) => Float64Array {
  const half = (taps.length - 1) / 2;
  const convolve = convolverOf(taps, count + 2 * half);
  return (values) => {
    const extended = new Float64Array(count + 2 * half).map((_, i) => values[clamp(i - half, 0, count - 1)]);
    return convolve(extended).slice(2 * half, 2 * half + count);
  };
}

/** An even boxcar would move the trace half a sample, so it gets one tap more and its outer two are halved. */
export function boxcarTaps(points: number): Float64Array {
  const taps = new Float64Array(points | 1).fill(1 / points);
  if (points % 2 === 0) taps[0] = taps[points] = 0.5 / points;
  return taps;
}

export function rotated(values: Float64Array, later: number): Float64Array {
  const count = values.length;
  return values.map((_, i) => values[(((i - later) % count) + count) % count]);
}

/** Returns the convolution integral with `kernel`, for signals at these times. Start times add. */
export function convolutionWith(kernel: Signal, { stepNs, count }: Times): (signal: Signal) => Signal {
  const taps = atStep(kernel, stepNs).values.map((value) => value * stepNs);
  const convolve = convolverOf(taps, count);
  return ({ startNs, values }) => ({ startNs: startNs + kernel.startNs, stepNs, values: convolve(values) });
}

/** A whole convolution at the times of its input. Outside itself it is zero. */
export function onOwnTimes(whole: Signal, times: Times): Signal {
  const values = new Float64Array(whole.values.length + 2);
  values.set(whole.values, 1);
  return resampled({ ...whole, startNs: whole.startNs - whole.stepNs, values }, times);
}

/** The waveform whose spectrum is 1 at every bin: a spike of 1/Δt at time zero, which may lie between samples. */
export function unitImpulse({ startNs, stepNs, count }: Times): Float64Array {
  const bins = new Float64Array(2 * ((count >> 1) + 1)).map((_, at) => {
    const angle = (2 * Math.PI * (at >> 1) * startNs) / (count * stepNs);
    return (at % 2 ? Math.sin(angle) : Math.cos(angle)) / stepNs;
  });
  return fromHalfSpectrum(bins, count);
}
