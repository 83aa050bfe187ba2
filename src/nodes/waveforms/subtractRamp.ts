import { traceOf } from "../../data/section.ts";
import { withoutRamp } from "../../dsp/signals/signalOps.ts";
import { defineNode, port } from "../../graph/index.ts";
import { CATEGORY, mapSignals } from "./traces.ts";

export const subtractRamp = defineNode({
  type: "subtract-ramp",
  version: 1,
  title: "Subtract ramp",
  category: CATEGORY,
  summary:
    "Subtracts the straight line through each trace's first and last samples, so that both ends are zero.",
  keywords: "detrend trend offset drift baseline dc",
  guide: {
    formula: String.raw`y_n=x_n-x_0-(x_{N-1}-x_0)\,\frac{n}{N-1}`,
    symbols: "x is the trace and N its number of samples.",
    use: "Before an FFT filter or a deconvolution, which see a jump between the two ends as energy at every frequency.",
    risk: "It trusts two samples. If either end lies on an echo or a spike, it adds a ramp that was not there.",
  },
  inputs: { section: port.section() },
  outputs: { section: port.section() },
  params: {},
  run: ({ section }, _, context) => ({
    section: mapSignals(section, context, ({ values }, trace) => {
      // The ends are the first and last samples that are not missing.
      const stored = traceOf(section, trace);
      const first = Math.max(0, stored.findIndex(Number.isFinite));
      values.set(withoutRamp(values.subarray(first, stored.findLastIndex(Number.isFinite) + 1)), first);
      return values;
    }),
  }),
});
