import { countOf } from "../../data/units.ts";
import { averageTraces } from "../../dsp/resampling/regroup.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { WIDTH_M } from "../shared/movingWindow.ts";
import { widthInTraces } from "../shared/sampling.ts";
import { requireLine } from "../shared/span.ts";

export const stack = defineNode({
  type: "stack",
  version: 1,
  title: "Stack",
  category: "Filters",
  summary: "Averages each run of neighbouring traces into one, which lowers the noise and thins the line.",
  guide: {
    formula: String.raw`y_j(t) = \frac{1}{N} \sum_{k=0}^{N-1} x_{jN + k}(t)`,
    symbols: "x is a trace of the input, and N the number of traces in each run.",
    use: "When the traces are much closer than needed. Noise that differs from trace to trace falls by √N.",
    risk: "Once a run is longer than about a quarter of a wavelength, steep flanks cancel or alias, and migration cannot bring them back.",
    example: "examples/processing",
  },
  keywords: "stacking average decimate traces mean",
  inputs: { section: port.section() },
  outputs: { section: port.section() },
  params: {
    widthM: param.number({
      ...WIDTH_M,
      label: "Each run",
      default: "auto",
      auto: true,
      slider: [0.01, 10],
      help: "Automatic is two traces. A run longer than the line gives the line's mean trace. A short last run is dropped, to keep the spacing even.",
    }),
  },
  run({ section }, { widthM }, context) {
    requireLine(section, "Stack");
    const { traces, acquisition, columns } = section;
    const fold = Math.max(
      1,
      Math.min(traces, Math.round(widthInTraces(section, widthM, { name: "widthM", traces: 2 }, context))),
    );
    const count = Math.floor(traces / fold);
    const runs = Array.from({ length: count }, (_, run) =>
      Array.from({ length: fold }, (__, i) => run * fold + i),
    );
    context.note(
      "Stacked",
      `${countOf(fold, "trace")} into each of ${count}, with ${traces % fold} left over`,
    );
    if (columns.mark.includes(1, count * fold))
      context.warn(
        "A mark is lost with the traces left over at the end. Take positions from marks before stacking.",
      );
    const traceIntervalS = acquisition.traceIntervalS && fold * acquisition.traceIntervalS;
    const stackFold = fold * (acquisition.stackFold ?? 1);
    return {
      section: {
        ...averageTraces(section, runs),
        acquisition: { ...acquisition, traceIntervalS, stackFold },
      },
    };
  },
});
