import { subtractMeanTrace } from "../../dsp/background.ts";
import { halfWidthFor } from "../../dsp/running.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { lengthInTraces } from "../shared/sampling.ts";

export const backgroundRemoval = defineNode({
  type: "background-removal",
  version: 1,
  title: "Background removal",
  category: "Filters",
  summary:
    "Subtracts the mean trace, which removes the direct wave and ringing, and any truly flat layer with them.",
  keywords: "average mean trace banding ringing horizontal",
  inputs: { section: port.section() },
  outputs: { section: port.section() },
  params: {
    window: param.choice({
      label: "Taken over",
      default: "whole",
      options: { whole: "Everything", moving: "A moving window" },
      help: "A moving window follows banding that changes along the line.",
    }),
    widthM: param.number({
      label: "Window width",
      unit: "m",
      default: 5,
      counts: "traces",
      min: 1e-4,
      max: 1e6,
      slider: [0.1, 100],
      log: true,
      when: { window: ["moving"] },
      help: "Keep it wider than the widest hyperbola.",
    }),
  },
  async run({ section }, { window: extent, widthM }, { split, warn }) {
    if (section.traces === 1)
      warn("A single trace is its own background, so nothing is left of it. Bypass this node.");
    const halfWidth = extent === "moving" ? halfWidthFor(lengthInTraces(section, widthM, "widthM")) : null;
    return { section: { ...section, data: await subtractMeanTrace(split, section, halfWidth) } };
  },
});
