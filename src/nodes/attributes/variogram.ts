import { InputError } from "../../data/errors.ts";
import { createSection } from "../../data/section.ts";
import { formatNumber } from "../../data/units.ts";
import { semiVariogram } from "../../dsp/statistics/variogram.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { requireEvenSpacingM } from "../shared/geometry.ts";
import { WIDTH_M } from "../shared/movingWindow.ts";
import { widthInTraces } from "../shared/sampling.ts";
import { requireLine } from "../shared/span.ts";

const LAG = { ...WIDTH_M, default: "auto", auto: true, slider: [0.01, 100] } as const;

export const variogram = defineNode({
  type: "variogram",
  version: 1,
  title: "Semi-variogram",
  category: "Attributes",
  summary:
    "Shows, at each time, how much traces differ with the distance between them, and so the size of what scatters.",
  guide: {
    formula: String.raw`\gamma(h, t) = \frac{1}{2N_h} \sum_{x} \big[\,u(x + h, t) - u(x, t)\,\big]^2`,
    symbols:
      "u is the section, h the lag and Nₕ the number of pairs of traces that far apart. Normalising divides by the variance at time t.",
    use: "To find over what distance the ground stays alike, for instance to choose a trace spacing or to tell layering from rubble.",
    risk: "Long lags rest on few pairs. Before migration it measures the width of hyperbolas, and not of the things that made them.",
    example: "examples/processing",
  },
  keywords: "variogram horizontal correlation length range geostatistics",
  inputs: { section: port.section() },
  outputs: { section: port.section() },
  params: {
    minLagM: param.number({ ...LAG, label: "Shortest lag", help: "Automatic is one trace." }),
    maxLagM: param.number({
      ...LAG,
      label: "Longest lag",
      help: "Automatic is half the line. Longer lags rest on few pairs.",
    }),
    normalise: param.boolean({
      label: "Normalise",
      default: true,
      help: "Divides by the variance at each time, so that strong early echoes do not hide the rest. Unrelated traces then give about 1.",
    }),
  },
  async run({ section }, params, context) {
    requireLine(section, "A semi-variogram");
    const spacingM = requireEvenSpacingM(section, "A semi-variogram");
    const lagOf = (name: "minLagM" | "maxLagM", traces: number): number =>
      Math.max(1, Math.round(widthInTraces(section, params[name], { name, traces }, context)));
    const [first, wanted] = [lagOf("minLagM", 1), lagOf("maxLagM", section.traces >> 1)];
    const last = Math.min(wanted, section.traces - 1);
    const lastM = formatNumber(last * spacingM);
    if (first > last) throw new InputError(`minLagM lies beyond the longest lag (${lastM} m). Lower it.`);
    if (wanted > last) context.warn(`The line is only ${lastM} m long, so the lags stop there.`);
    const { axis, line, channel, source, history, acquisition } = section;
    const lags = await semiVariogram(context.split, section, { first, last, normalise: params.normalise });
    return {
      section: {
        ...createSection({ ...lags, axis, line, channel, source, history, acquisition }),
        panel: { across: { label: "Lag", unit: "m", start: first * spacingM, step: spacingM } },
        quantity: { label: params.normalise ? "Semi-variance / variance" : "Semi-variance" },
      },
    };
  },
});
