import { traceOf } from "../../data/section.ts";
import { boxcarTaps, centredFilter } from "../../dsp/signals/signalOps.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { CATEGORY, mapSignals } from "./traces.ts";

export const movingAverage = defineNode({
  type: "moving-average",
  version: 1,
  title: "Moving average of N samples",
  category: CATEGORY,
  summary:
    "Convolves each trace with a boxcar of an exact number of points, odd or even, without delaying it.",
  keywords: "boxcar running mean smooth waveform",
  guide: {
    formula: String.raw`y_n=\frac1L\sum_{|m|\le L/2}c_m\,x_{n+m}`,
    symbols:
      "L is the number of points. cₘ is 1, or ½ at the two ends when L is even. The end samples are repeated.",
    use: "To cancel a tone whose period is a known number of samples, or to follow a GP Wave Utilities recipe. Smooth takes a time, and has medians too.",
    risk: "It weakens the pulse as the length nears its period, and wipes it out at a whole period.",
    example: { points: 10 },
  },
  inputs: { section: port.section() },
  outputs: { section: port.section() },
  params: {
    points: param.number({
      label: "Points",
      default: 3,
      min: 1,
      max: 100_000,
      slider: [1, 100],
      integer: true,
      help: "The boxcar's length, in samples.",
    }),
  },
  run({ section }, { points }, context) {
    const average = centredFilter(boxcarTaps(points), section.samplesPerTrace);
    return {
      section: mapSignals(section, context, ({ values }, trace) => {
        const stored = traceOf(section, trace);
        if (!stored.some(Number.isNaN)) return average(values);
        const present = average(values.map((_, i) => Number(!Number.isNaN(stored[i]))));
        return average(values).map((value, i) => value / present[i]);
      }),
    };
  },
});
