import { withTracesAdvanced } from "../../data/fileAxes.ts";
import { countOf, formatNumber, periodNs } from "../../data/units.ts";
import { correlationLags, firstBreakLags } from "../../dsp/picking/align.ts";
import { noiseHidesBreaks } from "../../dsp/picking/firstBreak.ts";
import { advanceTraces } from "../../dsp/resampling/sinc.ts";
import { rms } from "../../dsp/statistics/statistics.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { WINDOW_NS } from "../shared/movingWindow.ts";
import { centreMhz, lengthInSamples } from "../shared/sampling.ts";

export const alignTraces = defineNode({
  type: "align-traces",
  version: 1,
  title: "Align traces",
  category: "Time",
  summary:
    "Shifts each trace so that its direct wave lines up with the others', which removes drift and jitter of time zero.",
  guide: {
    formula: String.raw`y_j(t) = x_j(t + \tau_j), \qquad \tau_j = \operatorname*{arg\,max}_\tau\; \operatorname{corr}\big(x_j(t + \tau),\, m(t)\big)`,
    symbols:
      "xⱼ is a trace and m the direct wave of the median trace. By first break, τⱼ is the trace's onset less the median onset.",
    use: "When the direct wave wanders or jumps along the line. Put it before Zero-time and Background removal.",
    risk: "Where the surface changes or the antenna lifts, the direct wave really does move, and aligning it bends every layer below.",
    example: "examples/processing",
  },
  keywords: "time zero per-trace static correction jitter drift",
  inputs: { section: port.section({ domain: "time" }) },
  outputs: { section: port.section() },
  params: {
    method: param.choice({
      label: "Match by",
      default: "correlation",
      options: { correlation: "Correlation", "first-break": "First break" },
      help: "Correlation is the more precise. First breaks also follow jumps of many periods. Align before removing the background.",
    }),
    maxShiftNs: param.number({
      ...WINDOW_NS,
      label: "Largest shift",
      when: { method: ["correlation"] },
      help: "Automatic is half a period. With more, a trace can lock on to the wrong cycle.",
    }),
  },
  async run({ section }, { method, maxShiftNs }, context) {
    const { step } = section.axis;
    let lags: Float32Array;
    if (method === "correlation") {
      const reach = lengthInSamples(section, maxShiftNs, { name: "maxShiftNs", periods: 0.5 }, context);
      const maxLag = Math.min(section.samplesPerTrace, Math.ceil(reach - 1e-9));
      lags = await correlationLags(
        context.split,
        section,
        periodNs(centreMhz(section, context)) / step,
        maxLag,
      );
      const stuck = lags.filter((lag) => Math.abs(lag) === maxLag).length;
      if (stuck > 0)
        context.warn(
          `The largest shift was too small for ${countOf(stuck, "trace")}. Raise maxShiftNs, or match by first break.`,
        );
    } else {
      if (noiseHidesBreaks(section))
        context.warn(
          "Noise hides the first break of most traces, so the shifts are unreliable. Match by correlation.",
        );
      lags = await firstBreakLags(context.split, section);
    }

    const blank = lags.filter(Number.isNaN).length;
    if (blank > 0)
      context.warn(`No direct wave was found in ${countOf(blank, "trace")}, so no shift was made there.`);
    const shifts = lags.map((lag) => lag || 0);
    const largest = shifts.reduce((top, lag) => Math.max(top, Math.abs(lag)), 0);
    context.note(
      "Shifts",
      `${formatNumber(rms(shifts) * step, 3)} ns RMS, ${formatNumber(largest * step, 3)} ns at most`,
    );
    const data = await advanceTraces(context.split, section, shifts);
    return {
      section: withTracesAdvanced(
        { ...section, data },
        shifts.map((lag) => lag * step),
      ),
    };
  },
});
