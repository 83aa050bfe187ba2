import { axisValue, type Quantity, type Section } from "../data/section.ts";
import { largestSize, type Signal, signalOf } from "../dsp/signals/signal.ts";
import { halfSpectrum, powerOf } from "../dsp/transforms/dft.ts";
import { nextPowerOfTwo } from "../dsp/transforms/fft.ts";
import type { ChartSpec } from "./chartFrame.ts";
import { domainQuantity, quantityTitle } from "./quantities.ts";

export const WAVEFORM_VIEWS = { time: "Time", amplitude: "Spectrum", db: "dB", phase: "Phase" } as const;
export type WaveformView = keyof typeof WAVEFORM_VIEWS;

export const SPECTRUM_QUANTITIES: Record<Exclude<WaveformView, "time">, Quantity> = {
  amplitude: { label: "Spectral amplitude" },
  db: { label: "Level", unit: "dB" },
  phase: { label: "Phase", unit: "°" },
};
const RANGE_DB = 120;
/** Under this share of a spectrum's peak, its phase is mostly noise. */
const PHASE_FLOOR = 1e-2;

/** X(f) = Δt Σ xₙ e^(−iωtₙ) of signals with one step, on shared bins. Levels are below the peak of them all. */
export function spectraOf(
  signals: readonly Signal[],
  view: Exclude<WaveformView, "time">,
): { frequencyMhz: Float64Array; curves: Float64Array[]; usefulMhz: number } {
  const [{ stepNs }] = signals;
  const longest = Math.max(...signals.map(({ values }) => values.length));
  // Padding makes the curve smooth, and keeps each step of the phase under half a turn.
  const size = nextPowerOfTwo(longest * (longest > 1 << 16 ? 2 : 8));
  const spectra = signals.map(({ values }) => halfSpectrum(values, size));
  const sizes = spectra.map((bins) => powerOf(bins).map((power) => stepNs * Math.sqrt(power)));
  const peaks = sizes.map(largestSize);
  const top = Math.max(...peaks);
  const frequencyMhz = sizes[0].map((_, bin) => (1000 * bin) / (size * stepNs));
  const curves = sizes.map((amplitude, index) => {
    if (view === "amplitude") return amplitude;
    if (view === "db") return amplitude.map((each) => Math.max(-RANGE_DB, 20 * Math.log10(each / top)));
    let before = NaN;
    return amplitude.map((each, bin) => {
      if (!(each > PHASE_FLOOR * peaks[index])) return NaN;
      const turns = Math.atan2(spectra[index][2 * bin + 1], spectra[index][2 * bin]) / (2 * Math.PI);
      const delay = (frequencyMhz[bin] * signals[index].startNs) / 1000;
      before = turns + Math.round((Number.isNaN(before) ? delay : before) - turns);
      return 360 * (before - delay);
    });
  });
  const highest = Math.max(...sizes.map((each, i) => each.findLastIndex((value) => value >= 0.1 * peaks[i])));
  return { frequencyMhz, curves, usefulMhz: frequencyMhz[Math.min(size / 2, 2 * highest + 16)] };
}

/** A section's first trace as a curve, or its spectrum. Only a trace in time has one. */
export function waveformChart(section: Section, view: WaveformView = "time"): ChartSpec {
  const { axis, samplesPerTrace, quantity = { label: "Amplitude" } } = section;
  if (view === "time" || axis.domain !== "time") {
    const y = section.data.subarray(0, samplesPerTrace);
    return {
      xTitle: quantityTitle(domainQuantity(axis.domain)),
      yTitle: quantityTitle(quantity),
      curves: [{ x: Float64Array.from(y, (_, i) => axisValue(axis, i)), y }],
    };
  }
  const { frequencyMhz, curves, usefulMhz } = spectraOf([signalOf(section)], view);
  return {
    xTitle: "Frequency (MHz)",
    yTitle: quantityTitle(SPECTRUM_QUANTITIES[view]),
    curves: [{ x: frequencyMhz, y: curves[0] }],
    xRange: [0, usefulMhz],
  };
}
