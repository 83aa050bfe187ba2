import FFT from "fft.js";
import { sectionOf, traceOf } from "./sections.ts";

/**
 * A 400 MHz point diffractor 1 m under trace 64 of 128, built in the frequency domain.
 * `wavenumber(ω)` is [real, loss] in rad/m; the default is lossless ground of permittivity 9.
 * `rangeAt(x)` is half the path from antennas x metres along from it.
 */
export function pointDiffractor(
  wavenumber = (omega) => [(3 * omega) / 0.299792458, 0],
  rangeAt = (x) => Math.hypot(x, 1),
) {
  const fft = new FFT(512);
  const peak = 2 * Math.PI * 0.4;
  const traces = Array.from({ length: 128 }, (_, trace) => {
    const range = rangeAt((trace - 64) * 0.02);
    const spectrum = new Float64Array(1024);
    for (let bin = 1; bin / 102.4 <= 1.5; bin++) {
      const omega = (2 * Math.PI * bin) / 102.4;
      const [k, loss] = wavenumber(omega);
      const size =
        (((4 * Math.sqrt(Math.PI) * omega ** 2) / peak ** 3) *
          Math.exp(-((omega / peak) ** 2) - 2 * loss * range)) /
        Math.sqrt(range) /
        0.2;
      spectrum.set(
        [size * Math.cos(Math.PI / 4 - 2 * k * range), size * Math.sin(Math.PI / 4 - 2 * k * range)],
        2 * bin,
      );
    }
    fft.completeSpectrum(spectrum);
    const signal = new Float64Array(1024);
    fft.inverseTransform(signal, spectrum);
    return signal;
  });
  return sectionOf(
    { traces: 128, samples: 256, dtNs: 0.2, dxM: 0.02, antennaMhz: 400 },
    (trace, i) => traces[trace][2 * i],
  );
}

/** The envelope of every trace, by fft.js. */
export function envelopes(section) {
  const size = 2 ** Math.ceil(Math.log2(2 * section.samplesPerTrace));
  const fft = new FFT(size);
  return Array.from({ length: section.traces }, (_, trace) => {
    const [padded, spectrum, analytic] = [
      new Float64Array(size),
      new Float64Array(2 * size),
      new Float64Array(2 * size),
    ];
    padded.set(traceOf(section, trace));
    fft.realTransform(spectrum, padded);
    fft.inverseTransform(
      analytic,
      spectrum.map((part, i) => (i < 2 ? part : i < size ? 2 * part : 0)),
    );
    return Array.from({ length: section.samplesPerTrace }, (_, i) =>
      Math.hypot(analytic[2 * i], analytic[2 * i + 1]),
    );
  });
}

export const uniformMedium = (material) => ({
  kind: "medium" as const,
  layers: [{ thicknessM: Infinity, material }],
});
