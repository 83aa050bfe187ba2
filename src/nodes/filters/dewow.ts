import { filterBackground } from "../../dsp/background.ts";
import { subtractRunningMean } from "../../dsp/dewow.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { WINDOW_NS } from "../shared/movingWindow.ts";
import { halfWidthSamples } from "../shared/sampling.ts";

export const dewow = defineNode({
  type: "dewow",
  version: 1,
  title: "Dewow",
  category: "Filters",
  summary: "Takes the offset and slow drift out of each trace by subtracting its running mean.",
  keywords: "dc offset drift high-pass",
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
