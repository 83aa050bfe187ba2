import { withGain } from "../../data/gain.ts";
import { withAutomaticGain } from "../../data/gainField.ts";
import { axisValue, type Section } from "../../data/section.ts";
import { formatNumber, periodNs, roundTo } from "../../data/units.ts";
import {
  amplitudeDecay,
  applyAgc,
  applyGainCurve,
  decayGain,
  drawnGain,
  gainSlopeDb,
} from "../../dsp/filters/gain.ts";
import { halfWidthFor } from "../../dsp/filters/running.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { WINDOW_NS } from "../shared/movingWindow.ts";
import { centreMhz, halfWidthSamples } from "../shared/sampling.ts";
import { removedParam, restoreRangeGain, undoRangeGain } from "./rangeGain.ts";

export const gain = defineNode({
  type: "gain",
  version: 1,
  title: "Gain",
  category: "Amplitude",
  summary: "Strengthens late echoes, which the ground has weakened, so that they show beside early ones.",
  guide: {
    formula: String.raw`y(t) = g(t)\,x(t), \qquad g \propto \frac{1}{\sqrt{a(t)^2 + (3a_0)^2}}, \qquad g = 10^{\,r t/20} \qquad \text{or} \quad g = (t/t_0)^p`,
    symbols:
      "To undo the decay, a is the line's smoothed mean absolute amplitude and a₀ its last value. r is the rate in dB/ns, p the exponent and t₀ where it starts. AGC divides each sample by the RMS around it.",
    use: "After dewow, to see deep echoes beside shallow ones. Keep one curve for the whole line if you will compare amplitudes.",
    risk: "It raises noise and wow as much as echoes. AGC makes weak and strong targets look alike, and any gain spoils a migration that undoes the loss itself.",
    example: "examples/processing",
  },
  keywords:
    "amplify agc exponential power sec energy decay multiply scale polarity curve range remove sec2 tvg automatic control spherical divergence compensation",
  face: ["method", "dbPerNs", "windowNs"],
  inputs: { section: port.section({ domain: "time" }) },
  outputs: { section: port.section() },
  params: {
    method: param.choice({
      label: "Method",
      default: "decay",
      options: {
        decay: "Undo the decay",
        exponential: "Exponential",
        power: "Power of time",
        agc: "Automatic gain control",
        multiplier: "Multiplier",
        curve: "Drawn by hand",
        "undo-range": "Undo the recorded range gain",
        "restore-range": "Restore the recorded range gain",
      },
      help: "All but AGC use one curve for the whole line, so traces stay comparable. AGC destroys relative amplitude.",
    }),
    dbPerNs: param.number({
      label: "Rate",
      unit: "dB/ns",
      default: "auto",
      auto: true,
      min: 0,
      max: 1000,
      slider: [0.01, 10],
      log: true,
      when: { method: ["exponential"] },
      help: "The one-way loss in dB/m times the velocity. Automatic fits the data's decay.",
    }),
    exponent: param.number({
      label: "Exponent",
      default: 1,
      min: 0,
      max: 10,
      slider: [0, 3],
      when: { method: ["power"] },
      help: "1 undoes spherical spreading.",
    }),
    referenceNs: param.number({
      label: "Starts at",
      unit: "ns",
      default: "auto",
      auto: true,
      min: 0.001,
      max: 1e7,
      slider: [0.5, 200],
      log: true,
      when: { method: ["power"] },
      help: "The gain is 1 up to this time. Automatic is one period of the antenna.",
    }),
    windowNs: param.number({
      ...WINDOW_NS,
      slider: [0.5, 500],
      when: { method: ["agc"] },
      help: "Each sample is divided by the RMS of this window. Automatic is five periods.",
    }),
    factor: param.number({
      label: "Factor",
      default: 1,
      min: -1e9,
      max: 1e9,
      slider: [-10, 10],
      when: { method: ["multiplier"] },
      help: "Every sample is multiplied by this. A negative factor reverses the polarity.",
    }),
    points: param.list({
      label: "Curve",
      default: [],
      columns: {
        timeNs: { label: "Time", unit: "ns", default: 0, min: -1e7, max: 1e7 },
        gainDb: { label: "Gain", unit: "dB", default: 0, min: -200, max: 200 },
      },
      when: { method: ["curve"] },
      help: "Click and drag in the chart beside the section. The curve is straight in dB between points, and level beyond them.",
    }),
    maxGainDb: param.number({
      label: "Limit",
      unit: "dB",
      default: 60,
      min: 0,
      max: 200,
      slider: [0, 100],
      when: { method: ["decay", "exponential", "power"] },
      help: "The gain never passes this. Lower it if the bottom of the section is only noise.",
    }),
    removed: removedParam,
  },
  async run({ section }, params, context) {
    const { axis, samplesPerTrace } = section;
    const gained = async (curve: Float64Array): Promise<{ section: Section }> => ({
      section: withGain({ ...section, data: await applyGainCurve(context.split, section, curve) }, curve),
    });
    if (params.method === "agc") {
      const halfWidth = halfWidthSamples(section, params.windowNs, { name: "windowNs", periods: 5 }, context);
      const data = await applyAgc(context.split, section, halfWidth);
      return { section: withAutomaticGain(section, data, Math.max(8, halfWidth >> 2)) };
    }
    if (params.method === "undo-range") return { section: await undoRangeGain(section, context) };
    if (params.method === "restore-range") return { section: await restoreRangeGain(section, context) };
    if (params.method === "multiplier" || params.method === "curve") {
      const curve =
        params.method === "curve"
          ? drawnGain(params.points, axis, samplesPerTrace)
          : new Float64Array(samplesPerTrace).fill(params.factor);
      return gained(curve);
    }
    const period = (): number => periodNs(centreMhz(section, context));
    const measured = (): Float64Array =>
      decayGain(amplitudeDecay(section, halfWidthFor((2 * period()) / axis.step)));
    const overTime = (gainAt: (ns: number) => number): Float64Array =>
      new Float64Array(samplesPerTrace).map((_, i) => gainAt(Math.max(0, axisValue(axis, i))));
    const curves = {
      decay: measured,
      exponential(): Float64Array {
        const rate =
          params.dbPerNs === "auto"
            ? context.derive("dbPerNs", roundTo(gainSlopeDb(measured()) / axis.step, 3))
            : params.dbPerNs;
        return overTime((ns) => 10 ** ((rate * ns) / 20));
      },
      power(): Float64Array {
        const fromNs =
          params.referenceNs === "auto"
            ? context.derive("referenceNs", roundTo(period(), 4))
            : params.referenceNs;
        return overTime((ns) => (Math.max(ns, fromNs) / fromNs) ** params.exponent);
      },
    };
    const curve = curves[params.method]().map((factor) => Math.min(factor, 10 ** (params.maxGainDb / 20)));
    context.note("Gain at the end", `${formatNumber(20 * Math.log10(curve[samplesPerTrace - 1]), 3)} dB`);
    return gained(curve);
  },
});
