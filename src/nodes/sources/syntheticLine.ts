import { InputError } from "../../data/errors.ts";
import { formatNumber, nyquistMhz } from "../../data/units.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { drawLine } from "../../physics/syntheticLine.ts";
import { seedParam } from "../shared/seed.ts";

const depthM = { label: "Depth", unit: "m", default: 1, min: 0.001, max: 10000 };
const amplitude = { label: "Amplitude", default: 1, min: -1e6, max: 1e6 };

export const syntheticLine = defineNode({
  type: "synthetic-line",
  version: 1,
  title: "Synthetic line",
  category: "Sources",
  summary: "Draws the radar line that layers and point diffractors would give in ground of one velocity.",
  guide: {
    formula: String.raw`t(x) = \frac{2}{v}\sqrt{z^2 + (x - x_0)^2}, \qquad w(t) = (1 - 2\pi^2 f^2 t^2)\,e^{-\pi^2 f^2 t^2}`,
    symbols:
      "A diffractor at distance x₀ and depth z echoes at t(x) in ground of velocity v. w is the Ricker wavelet of peak frequency f; a diffraction's is advanced by 45°.",
    use: "To learn what a step does, or to test a pipeline, on a line whose truth you set.",
    risk: "It has no refraction, dispersion, multiples or clutter, so every method works better here than in the field.",
    example: "standard-2d",
  },
  keywords: "example demo model simulate hyperbola",
  inputs: {},
  outputs: { section: port.section() },
  params: {
    velocityMPerNs: param.number({
      label: "Velocity",
      unit: "m/ns",
      default: 0.1,
      min: 0.01,
      max: 0.3,
      help: "A slower ground gives later, narrower hyperbolas.",
    }),
    antennaMhz: param.number({
      label: "Antenna",
      unit: "MHz",
      default: 400,
      min: 1,
      max: 20000,
      slider: [25, 3000],
      log: true,
      help: "The peak frequency of the Ricker wavelet.",
    }),
    diffractors: param.list({
      label: "Diffractors",
      columns: { xM: { label: "Position", unit: "m", default: 5, min: -1e5, max: 1e5 }, depthM, amplitude },
      default: [{ xM: 5, depthM: 1, amplitude: 1 }],
      help: "Small targets, such as pipes crossed at right angles. The amplitude is that at the apex.",
    }),
    layers: param.list({
      label: "Layers",
      columns: { depthM, dipDeg: { label: "Dip", unit: "°", default: 0, min: -80, max: 80 }, amplitude },
      default: [{ depthM: 1.6, dipDeg: 2, amplitude: 0.4 }],
      help: "Plane reflectors. The depth is at the start of the line, and a positive dip deepens along it.",
    }),
    lengthM: param.number({
      label: "Line length",
      unit: "m",
      default: 10,
      min: 0,
      max: 1e5,
      slider: [1, 100],
      log: true,
      help: "From the first trace to the last.",
    }),
    traceSpacingM: param.number({
      label: "Trace spacing",
      unit: "m",
      default: 0.02,
      min: 1e-4,
      max: 100,
      slider: [0.005, 0.5],
      log: true,
      help: "Beyond a quarter of a wavelength, steep flanks alias.",
    }),
    windowNs: param.number({
      label: "Time window",
      unit: "ns",
      default: 51.2,
      min: 0.1,
      max: 1e5,
      slider: [5, 500],
      log: true,
      help: "The length of each trace.",
    }),
    sampleIntervalNs: param.number({
      label: "Sample interval",
      unit: "ns",
      default: 0.1,
      min: 1e-3,
      max: 100,
      slider: [0.02, 2],
      log: true,
      help: "Keep six samples or more to a period.",
    }),
    attenuationDbPerM: param.number({
      label: "Attenuation",
      unit: "dB/m",
      default: 0,
      min: 0,
      max: 1000,
      slider: [0, 20],
      help: "One-way loss, the same at all frequencies.",
    }),
    delayNs: param.number({
      label: "Recording delay",
      unit: "ns",
      default: 0,
      min: 0,
      max: 1e4,
      slider: [0, 20],
      help: "How long the record runs before the centre of the pulse leaves.",
    }),
    directWave: param.number({
      label: "Direct wave",
      default: 0,
      min: -1e6,
      max: 1e6,
      slider: [0, 10],
      help: "The amplitude of the pulse that goes straight to the receiver.",
    }),
    wow: param.number({
      label: "Wow",
      default: 0,
      min: -1e6,
      max: 1e6,
      slider: [0, 2],
      help: "The amplitude of the slow swell that follows the pulse.",
    }),
    noise: param.number({
      label: "Noise",
      default: 0,
      min: 0,
      max: 1e6,
      slider: [0, 0.5],
      help: "The largest value of uniform white noise.",
    }),
    seed: seedParam,
  },
  run(_, model, { warn, progress }) {
    if (model.windowNs < model.sampleIntervalNs)
      throw new InputError("windowNs is shorter than one sample. Lengthen it.");
    if (2.5 * model.antennaMhz > nyquistMhz(model.sampleIntervalNs)) {
      warn(
        `A ${model.antennaMhz} MHz pulse aliases at this sampling. Use an interval under ${formatNumber(200 / model.antennaMhz, 2)} ns.`,
      );
    }
    return { section: drawLine(model, progress) };
  },
});
