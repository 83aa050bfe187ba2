import { filterBackground } from "../../dsp/filters/background.ts";
import { subtractRunningMean } from "../../dsp/filters/dewow.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { WINDOW_NS } from "../shared/movingWindow.ts";
import { halfWidthSamples } from "../shared/sampling.ts";

export const dewow = defineNode({
  type: "dewow",
  version: 1,
  title: "Dewow",
  category: "Filters",
  summary: "Takes the offset and slow drift out of each trace by subtracting its running mean.",
  guide: {
    formula: String.raw`y_n = x_n - \frac{1}{2m + 1} \sum_{k=-m}^{m} x_{n+k}`,
    symbols: "xₙ is sample n of a trace, and the window holds 2m + 1 samples. It shrinks at the ends.",
    use: "On nearly all raw data, and before gain, which would magnify the drift.",
    risk: "A window under one period eats the echoes. Beside a strong pulse, the running mean leaves false lobes half a window long.",
    example: "examples/processing",
  },
  keywords: "dc offset drift high-pass wow subtract mean dc-shift bias wobble",
  inputs: { section: port.section({ domain: "time" }) },
  outputs: { section: port.section() },
  params: {
    windowNs: param.number({
      ...WINDOW_NS,
      slider: [0.5, 200],
      help: "Automatic is two periods of the antenna. Under one period, the echoes go too.",
    }),
    statistic: param.choice({
      label: "Drift is the",
      default: "mean",
      options: { mean: "Running mean", median: "Running median" },
      help: "The median leaves no false lobes beside a strong pulse, but is not linear.",
    }),
  },
  async run({ section }, { windowNs, statistic }, context) {
    const halfWidth = halfWidthSamples(section, windowNs, { name: "windowNs", periods: 2 }, context);
    const data = await (statistic === "mean"
      ? subtractRunningMean(context.split, section, halfWidth)
      : filterBackground(context.split, section, "temporal", { statistic, over: halfWidth, keep: false }));
    return { section: { ...section, data } };
  },
});
