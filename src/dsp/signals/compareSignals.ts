// Synchronising two waveforms, and the four measures of how they differ.
import { halfSpectrum, powerOf } from "../transforms/dft.ts";
import { convolverOf, dot, envelopeOf, largestSize, refinedPeak, type Signal } from "./signal.ts";

export type Measure = "time" | "envelope" | "spectrum" | "length";

/** The delay that puts `other` on `measured`. They share their step. `sign` is that of the peak that was taken. */
export function correlationShift(
  measured: Signal,
  other: Signal,
  peak: "positive" | "either",
): { shiftNs: number; sign: number } {
  const lags = convolverOf(other.values.toReversed(), measured.values.length)(measured.values);
  const [top, bottom] = [lags, lags.map((value) => -value)].map((values) => refinedPeak(values));
  const sign = peak === "either" && bottom.height > top.height ? -1 : 1;
  const lag = (sign > 0 ? top : bottom).at - (other.values.length - 1);
  return { shiftNs: lag * measured.stepNs + measured.startNs - other.startNs, sign };
}

/** The delay that puts one highest peak on the other. NaN if either has no positive value. */
export function peakShiftNs(measured: Signal, other: Signal): number {
  const [to, from] = [measured, other].map(({ startNs, stepNs, values }) => {
    const { at, height } = refinedPeak(values);
    return height > 0 ? startNs + at * stepNs : NaN;
  });
  return to - from;
}

/** Drawn in a box one unit wide, with `peak` one unit high, so that it does not depend on units. */
export function traceLength(values: Float64Array, peak: number): number {
  let length = 0;
  for (let i = 1; i < values.length; i++)
    length += Math.hypot(1 / (values.length - 1), (values[i] - values[i - 1]) / peak);
  return length;
}

/** Each measure is a share of the measured waveform's own size. `rms` is the plain difference in time. */
export function differencesOf(
  measured: Float64Array,
  other: Float64Array,
  scale: number | "auto",
): { measures: Record<Measure, number>; scales: Record<Measure, number>; rms: number } {
  const fit = (
    of: (values: Float64Array) => Float64Array,
    signed = false,
  ): [share: number, scale: number] => {
    const [u, v] = [of(measured), of(other)];
    const a = scale === "auto" ? dot(u, v) / dot(v, v) : scale;
    const rest = u.map((value, i) => value - (signed ? a : Math.abs(a)) * v[i]);
    return [Math.sqrt(dot(rest, rest) / dot(u, u)), a];
  };
  const [time, a] = fit((values) => values, true);
  const [envelope, envelopeScale] = fit(envelopeOf);
  const [spectrum, spectrumScale] = fit((values) => powerOf(halfSpectrum(values)).map(Math.sqrt));
  const peak = largestSize(measured);
  const own = traceLength(measured, peak);
  return {
    measures: { time, envelope, spectrum, length: Math.abs(own - traceLength(other, peak / a)) / own || 0 },
    scales: { time: a, envelope: envelopeScale, spectrum: spectrumScale, length: a },
    rms: time * Math.sqrt(dot(measured, measured) / measured.length),
  };
}
