import { subtractRunningMean } from "../../dsp/dewow.ts";
import { defineNode, param, port } from "../../graph/index.ts";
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
      label: "Window",
      unit: "ns",
      default: "auto",
      auto: true,
      counts: "samples",
      min: 0.001,
      max: 1e7,
      slider: [0.5, 200],
      log: true,
      help: "Automatic is two periods of the antenna. Under one period, the echoes go too.",
    }),
  },
  async run({ section }, { windowNs }, context) {
    const halfWidth = halfWidthSamples(section, windowNs, { name: "windowNs", periods: 2 }, context);
    return { section: { ...section, data: await subtractRunningMean(context.split, section, halfWidth) } };
  },
});
