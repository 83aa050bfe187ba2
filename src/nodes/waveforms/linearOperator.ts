import { InputError } from "../../data/errors.ts";
import { withTimesMoved } from "../../data/fileAxes.ts";
import { endNsOf, timesOf } from "../../dsp/signals/signal.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { CATEGORY, mapSignals } from "./traces.ts";

const LARGEST_FLOAT = 3e38;

export const linearOperator = defineNode({
  type: "linear-operator",
  version: 1,
  title: "Linear operator",
  category: CATEGORY,
  summary: "Multiplies the amplitudes or the times by one number and adds another.",
  keywords: "scale offset multiply invert polarity units stretch reverse time axis",
  guide: {
    formula: String.raw`\text{new}=a\cdot\text{old}+b`,
    symbols: "a is the factor and b the offset.",
    use: "To change units, turn the polarity over, or correct a time axis. On time it only relabels the samples.",
    risk: "A factor on time changes every frequency and velocity that later steps find. A negative one plays the trace backwards.",
    example: { factor: -1 },
  },
  inputs: { section: port.section() },
  outputs: { section: port.section() },
  face: ["factor", "offset"],
  params: {
    on: param.choice({
      label: "Acts on",
      default: "amplitude",
      options: { amplitude: "Amplitude (y)", time: "Time (x)" },
      help: "The offset is in that axis's unit.",
    }),
    factor: param.number({
      label: "Factor",
      default: 1,
      min: -1e30,
      max: 1e30,
      slider: [-2, 2],
      help: "It is applied first.",
    }),
    offset: param.number({
      label: "Offset",
      default: 0,
      min: -1e30,
      max: 1e30,
      slider: [-50, 50],
      help: "It is added afterwards.",
    }),
  },
  run({ section }, { on, factor, offset }, context) {
    if (on === "amplitude") {
      const mapped = (value: number): number => {
        const result = factor * value + offset;
        if (Math.abs(result) < LARGEST_FLOAT) return result;
        throw new InputError("The result is too large to store. Lower the factor.");
      };
      return { section: mapSignals(section, context, ({ values }) => values.map(mapped)) };
    }
    if (section.axis.domain !== "time")
      throw new InputError("This section is not in time. Act on the amplitude.");
    if (factor === 0) throw new InputError("A factor of 0 would put every sample at one time. Change it.");
    const { count, ...old } = timesOf(section);
    const startNs = factor * (factor > 0 ? old.startNs : endNsOf({ ...old, count })) + offset;
    const ordered =
      factor > 0
        ? section
        : mapSignals(section, context, ({ values }) => values.reverse(), { placeOf: (i) => count - 1 - i });
    const axis = { ...section.axis, start: startNs, step: Math.abs(factor) * old.stepNs };
    const moved = withTimesMoved({ ...ordered, axis }, offset, factor);
    const { antennaMhz } = section.acquisition;
    const acquisition = { ...moved.acquisition, antennaMhz: antennaMhz && antennaMhz / Math.abs(factor) };
    return { section: { ...moved, acquisition } };
  },
});
