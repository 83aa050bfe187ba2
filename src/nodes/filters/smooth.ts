import { countOf } from "../../data/units.ts";
import { filterBackground } from "../../dsp/filters/background.ts";
import { despike } from "../../dsp/filters/despike.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { directionParam, movingHalfWidth, WIDTH_M, WINDOW_NS } from "../shared/movingWindow.ts";

export const smooth = defineNode({
  type: "smooth",
  version: 1,
  title: "Smooth or despike",
  category: "Filters",
  summary: "Replaces every sample, or only the spikes, by the mean or median of its neighbours.",
  guide: {
    formula: String.raw`y_n = \frac{1}{2m + 1} \sum_{k=-m}^{m} x_{n+k} \qquad \text{or} \qquad y_n = \operatorname*{median}_{|k| \le m}\, x_{n+k}`,
    symbols:
      "n counts traces along the line or samples down the trace, and the window holds 2m + 1 of them. Despike uses the median only where a sample is far from it.",
    use: "To calm random noise between close traces, or to remove isolated spikes before a filter spreads them.",
    risk: "Along the line it wipes out steep flanks and small targets, and makes noise look like layers. Down the trace it weakens the echoes.",
    example: "examples/processing",
  },
  keywords: "boxcar median filter running moving average spike outlier noise",
  inputs: { section: port.section() },
  outputs: { section: port.section() },
  params: {
    method: param.choice({
      label: "Method",
      default: "boxcar",
      options: { boxcar: "Boxcar (mean)", median: "Median", despike: "Despike" },
      help: "A median keeps edges sharp. Despike puts it only in place of samples that stand out, and leaves the rest exact.",
    }),
    direction: directionParam,
    widthM: param.number({
      ...WIDTH_M,
      default: "auto",
      auto: true,
      slider: [0.01, 10],
      when: { direction: ["spatial"] },
      help: "Automatic is five traces. A wide window wipes out steep events. A median removes anything narrower than half of it.",
    }),
    windowNs: param.number({
      ...WINDOW_NS,
      when: { direction: ["temporal"] },
      help: "Automatic is a quarter of the antenna's period. A whole period wipes out the echoes.",
    }),
    threshold: param.number({
      label: "Threshold",
      default: 6,
      min: 0,
      max: 1000,
      slider: [1, 20],
      when: { method: ["despike"] },
      help: "A spike lies further from the median than this many typical steps between neighbours.",
    }),
  },
  async run({ section }, params, context) {
    const { method, direction, threshold } = params;
    const halfWidth = movingHalfWidth(section, params, 0.25, context);
    context.note("Window", countOf(2 * halfWidth + 1, direction === "spatial" ? "trace" : "sample"));
    if (method !== "despike") {
      const background = {
        statistic: method === "boxcar" ? "mean" : method,
        over: halfWidth,
        keep: true,
      } as const;
      return {
        section: { ...section, data: await filterBackground(context.split, section, direction, background) },
      };
    }
    const data = await despike(context.split, section, direction, { halfWidth, threshold });
    let replaced = 0;
    for (let i = 0; i < data.length; i++) if (Math.abs(data[i] - section.data[i]) > 0) replaced++;
    context.note("Replaced", countOf(replaced, "sample"));
    return { section: { ...section, data } };
  },
});
