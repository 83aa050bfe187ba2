import { InputError } from "../../data/errors.ts";
import type { Section } from "../../data/section.ts";
import { formatNumber } from "../../data/units.ts";
import { convolveCausally } from "../../dsp/filters/convolve.ts";
import { autocorrelation, divideByWavelet, spikingTaps } from "../../dsp/filters/deconvolve.ts";
import { averageTraces } from "../../dsp/resampling/regroup.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { WINDOW_NS } from "../shared/movingWindow.ts";
import { centreMhz, directWaveEndNs, lengthInSamples } from "../shared/sampling.ts";
import { indicesWithin, placeParam, rulerOf } from "../shared/span.ts";

const SPIKING = { method: ["spiking"] };

function meanWavelet(
  wavelet: Section | undefined,
  intervalNs: number,
): { samples: Float64Array; start: number } {
  if (!wavelet)
    throw new InputError(
      'Wiener deconvolution needs the pulse. Wire it to "wavelet", or choose the spiking method.',
    );
  const { start, step } = wavelet.axis;
  if (Math.abs(step / intervalNs - 1) > 1e-4) {
    throw new InputError(
      `The wavelet is sampled every ${formatNumber(step)} ns and the section every ${formatNumber(intervalNs)} ns. Resample the wavelet.`,
    );
  }
  const { data } = averageTraces(wavelet, [Array.from({ length: wavelet.traces }, (_, trace) => trace)]);
  if (!data.some(Boolean)) throw new InputError("The wavelet is blank. Wire a section that holds the pulse.");
  return { samples: Float64Array.from(data, (value) => value || 0), start: start / step };
}

export const deconvolution = defineNode({
  type: "deconvolution",
  version: 1,
  title: "Deconvolution, spiking or Wiener",
  category: "Filters",
  summary: "Shortens the pulse, so that close echoes come apart and ringing fades.",
  guide: {
    formula: String.raw`\text{Wiener: } Y = \frac{X\,W^*}{|W|^2 + \varepsilon \max |W|^2}, \qquad \text{spiking: } y_n = x_n - \sum_{k \ge 1} a_k\,x_{n-k}`,
    symbols:
      "X, Y and W are the spectra of the trace, the result and the wavelet, and ε is the pre-whitening plus the smoothing's share. The aₖ predict a sample from those before it, by least squares.",
    use: "When a long or ringing pulse hides close echoes. Wiener is the better choice if you have recorded the pulse, for instance from a metal sheet.",
    risk: "It raises the frequencies at which there is mostly noise, so band-pass after it. Spiking a pulse that is not minimum-phase changes its shape and can shift its peak.",
    example: "examples/processing",
  },
  keywords: "spiking wiener whitening sharpen resolution decon blind deconvolve",
  inputs: {
    section: port.section({ domain: "time" }),
    wavelet: port.optional(port.section({ domain: "time", label: "Wavelet" })),
  },
  outputs: { section: port.section() },
  params: {
    method: param.choice({
      label: "Method",
      default: "spiking",
      options: { spiking: "Spiking", wiener: "Wiener, with a known wavelet" },
      help: "Spiking presumes a minimum-phase pulse, which few antennas have. Wiener takes the wavelet input's mean trace. Band-pass after either.",
    }),
    lengthNs: param.number({
      ...WINDOW_NS,
      label: "Operator length",
      when: SPIKING,
      help: "Automatic is two periods of the antenna.",
    }),
    fromNs: placeParam(
      "temporal",
      "Design from",
      "The operator is fitted to this window. Automatic is just below the direct wave.",
      SPIKING,
    ),
    toNs: placeParam("temporal", "Design to", "Automatic is the end of the record.", SPIKING),
    whitening: param.number({
      label: "Pre-whitening",
      default: 0.01,
      min: 0,
      max: 10,
      slider: [0.0001, 1],
      log: true,
      help: "White noise added to the design, as a share of the power. More gives a gentler, quieter result.",
    }),
    smoothing: param.number({
      label: "Smoothing",
      default: 0,
      min: 0,
      max: 10,
      slider: [0, 0.1],
      when: { method: ["wiener"] },
      help: "More pre-whitening, equal to this at the centre frequency and growing with the fourth power of frequency.",
    }),
  },
  async run({ section, wavelet }, params, context) {
    const { step } = section.axis;
    if (params.method === "wiener") {
      const pulse = meanWavelet(wavelet, step);
      const centre = params.smoothing > 0 ? (centreMhz(section, context) * step) / 1000 : 1;
      const damping = (frequency: number): number =>
        params.whitening + params.smoothing * (frequency / centre) ** 4;
      return {
        section: { ...section, data: await divideByWavelet(context.split, section, { ...pulse, damping }) },
      };
    }
    if (wavelet) context.warn("The spiking method does not use the wavelet input. Choose Wiener to use it.");
    const fromNs =
      params.fromNs === "auto" ? context.derive("fromNs", directWaveEndNs(section, context)) : params.fromNs;
    const design = indicesWithin(rulerOf(section, "temporal"), { fromNs, toNs: params.toNs }, context);
    const count = Math.max(
      2,
      Math.round(lengthInSamples(section, params.lengthNs, { name: "lengthNs", periods: 2 }, context)),
    );
    if (count > design.length) {
      throw new InputError(
        `The operator (${count} samples) is longer than the design window (${design.length}). Lower lengthNs, or widen the window.`,
      );
    }
    const correlation = autocorrelation(section, [design[0], design[design.length - 1]], count);
    if (correlation[0] === 0) context.warn("The design window is blank, so the data is left as it was.");
    const data = await convolveCausally(context.split, section, spikingTaps(correlation, params.whitening));
    return { section: { ...section, data } };
  },
});
