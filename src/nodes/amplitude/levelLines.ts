import { InputError } from "../../data/errors.ts";
import { allocateSamples } from "../../data/samples.ts";
import { traceOf } from "../../data/section.ts";
import { formatNumber } from "../../data/units.ts";
import { median, rms, spreadIndices } from "../../dsp/statistics/statistics.ts";
import { defineNode, param, port } from "../../graph/index.ts";

const MOST_TRACES = 2000;
const PERCENT = { unit: "%", min: 0, max: 100 };

export const levelLines = defineNode({
  type: "level-lines",
  version: 1,
  title: "Level lines",
  category: "Amplitude",
  summary: "Scales each line to the same typical strength, which takes stripes out of slices.",
  keywords: "normalise equalise balance amplitude between lines stripes survey 3d",
  guide: {
    formula: String.raw`a' = \frac{a}{\operatorname{median}_i \operatorname{RMS}_i}`,
    symbols: "RMS is taken down each trace i of the line, within the window.",
    use: "Before Volume, when coupling, moisture or the battery changed from line to line. Amplitudes become multiples of the line's background.",
    risk: "A line that runs along a wall for over half its length is dimmed. Measure in a window that the targets do not reach.",
    example: "time-slices",
  },
  face: ["Divided by"],
  inputs: { section: port.section() },
  outputs: { section: port.section() },
  params: {
    fromPercent: param.number({
      ...PERCENT,
      label: "Measure from",
      default: 0,
      help: "As a share of the record, from its top.",
    }),
    toPercent: param.number({
      ...PERCENT,
      label: "Measure to",
      default: 100,
      help: "As a share of the record, from its top.",
    }),
  },
  run({ section }, { fromPercent, toPercent }, { warn, note }) {
    if (toPercent <= fromPercent) throw new InputError("toPercent must be more than fromPercent.");
    const from = Math.floor((fromPercent * section.samplesPerTrace) / 100);
    const to = Math.ceil((toPercent * section.samplesPerTrace) / 100);
    const level = median(
      spreadIndices(section.traces, MOST_TRACES).map((trace) =>
        rms(traceOf(section, trace).subarray(from, to)),
      ),
    );
    if (!(level > 0)) {
      warn("Most traces are blank in the window, so this line is left as it is.");
      return { section };
    }
    note("Divided by", formatNumber(level));
    const data = allocateSamples(section.data.length);
    for (let i = 0; i < data.length; i++) data[i] = section.data[i] / level;
    return { section: { ...section, data } };
  },
});
