import { InputError } from "../../data/errors.ts";
import { createSection } from "../../data/section.ts";
import { evenSpacingM, typicalSpacingM } from "../../data/spacing.ts";
import { formatNumber } from "../../data/units.ts";
import { fkPower } from "../../dsp/transforms/spectrum.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { belowPeak, frequencyBins, maxFrequencyParam } from "./frequencies.ts";

export const fkSpectrum = defineNode({
  type: "fk-spectrum",
  version: 1,
  title: "f-k spectrum",
  category: "Output",
  summary:
    "Shows power by frequency and wavenumber, where each dip is a ray and flat events lie at wavenumber 0.",
  guide: {
    formula: String.raw`P(k, f) = \Big|\sum_{x,\,t} w(x)\,u(x, t)\,e^{-2\pi i\,(f t - k x)}\Big|^2`,
    symbols:
      "u is the section, with each trace less its mean, and w a Hann window of up to 512 traces. P is averaged over the windows, and shown in dB below its peak.",
    use: "To choose the slopes of a dip filter, and to see whether the traces are close enough: aliased energy runs off one side and comes back on the other.",
    risk: "It does not say where on the line an event is. The direct wave's stripe at wavenumber 0 can hide the rest.",
    example: "examples/processing",
  },
  keywords: "view fk fourier 2d dip aliasing",
  inputs: { section: port.section() },
  outputs: { panel: port.section() },
  params: {
    maxFrequencyMhz: maxFrequencyParam,
    rangeDb: param.number({
      label: "Range",
      unit: "dB",
      default: 60,
      min: 6,
      max: 200,
      help: "How far below the peak the picture goes.",
    }),
  },
  run({ section }, { maxFrequencyMhz, rangeDb }, context) {
    const { label, unit, step, count } = frequencyBins(section, maxFrequencyMhz, context);
    if (section.traces < 4)
      throw new InputError("An f-k spectrum needs at least 4 traces. Use Spectrum for fewer.");
    const spacing = typicalSpacingM(section);
    if (spacing && !evenSpacingM(section))
      context.warn(
        `The traces are uneven, and are taken to be ${formatNumber(spacing)} m apart. Grid them first.`,
      );
    const { power, columns } = fkPower(section, count, context.progress);
    const nyquist = 0.5 / (spacing ?? 1);
    const { line, channel, source, history } = section;
    const axis = { domain: "sample", start: 0, step } as const;
    const panel = createSection({
      line,
      channel,
      source,
      history,
      traces: columns,
      samplesPerTrace: count,
      axis,
    });
    panel.data.set(belowPeak(power, rangeDb));
    const across = {
      label: "Wavenumber",
      unit: spacing ? "1/m" : "1/trace",
      start: -nyquist,
      step: (2 * nyquist) / columns,
    };
    return {
      panel: { ...panel, quantity: { label: "Power", unit: "dB" }, panel: { across, down: { label, unit } } },
    };
  },
});
