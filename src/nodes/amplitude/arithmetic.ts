import { InputError } from "../../data/errors.ts";
import { allocateSamples } from "../../data/samples.ts";
import { axisValue, DOMAIN_UNITS, type Section } from "../../data/section.ts";
import { typicalSpacingM } from "../../data/spacing.ts";
import { countOf, formatNumber } from "../../data/units.ts";
import { defineNode, param, port } from "../../graph/index.ts";

function describe({ traces, samplesPerTrace, axis }: Section): string {
  const ends = [0, samplesPerTrace - 1].map((sample) => formatNumber(axisValue(axis, sample))).join(" to ");
  return `${countOf(traces, "trace")} of ${countOf(samplesPerTrace, "sample")} from ${ends} ${DOMAIN_UNITS[axis.domain]}`.trim();
}

export const arithmetic = defineNode({
  type: "arithmetic",
  version: 1,
  title: "Arithmetic",
  category: "Amplitude",
  summary:
    "Subtracts, adds or multiplies two sections, sample by sample, to show what a filter took or what changed.",
  guide: {
    formula: String.raw`y = a - w\,b, \qquad a + w\,b \qquad \text{or} \qquad a \cdot w\,b`,
    symbols: "a and b are the samples of A and B at one trace and time, and w is the weight.",
    use: "Subtract a filter's result from its input to see what it took away, or one survey from a later one to see what changed.",
    risk: "Traces are paired by number. A shift of a fraction of a period between A and B leaves a difference as strong as the echoes themselves.",
    example: "examples/processing",
  },
  keywords: "difference minus sum product combine time-lapse residual",
  inputs: { a: port.section({ label: "A" }), b: port.section({ label: "B" }) },
  outputs: { section: port.section() },
  params: {
    operation: param.choice({
      label: "Operation",
      default: "subtract",
      options: { subtract: "A − B", add: "A + B", multiply: "A × B" },
      help: "The result has A's positions and marks. A B of one trace is used for every trace of A.",
    }),
    weight: param.number({
      label: "Weight of B",
      default: 1,
      min: -1e9,
      max: 1e9,
      slider: [0, 2],
      help: "B is multiplied by this first.",
    }),
  },
  run({ a, b }, { operation, weight }, { warn }) {
    const offsets = [0, a.samplesPerTrace - 1].map(
      (i) => (axisValue(a.axis, i) - axisValue(b.axis, i)) / a.axis.step,
    );
    const offset = Math.max(...offsets.map(Math.abs));
    const sameSize = a.samplesPerTrace === b.samplesPerTrace && (a.traces === b.traces || b.traces === 1);
    if (!sameSize || a.axis.domain !== b.axis.domain || offset > 0.5) {
      throw new InputError(
        `A has ${describe(a)}, but B has ${describe(b)}. Make them match with Zero-time, Resample, Grid or Crop.`,
      );
    }
    if (offset > 0.01)
      warn(`B's samples lie up to ${formatNumber(offset, 2)} of a sample from A's, and are not moved.`);
    const [atA, atB, spacingM] = [a.columns.distanceM, b.columns.distanceM, typicalSpacingM(a) ?? 0];
    if (b.traces > 1 && atB && atA?.some((at, trace) => Math.abs(at - atB[trace]) > spacingM / 2))
      warn(
        "A and B are paired by trace number, but their traces lie at different distances. Grid and crop them alike.",
      );

    const data = allocateSamples(a.data.length);
    const scale = operation === "subtract" ? -weight : weight;
    for (let first = 0; first < data.length; first += b.data.length) {
      for (let i = 0, at = first; i < b.data.length; i++, at++)
        data[at] = operation === "multiply" ? a.data[at] * scale * b.data[i] : a.data[at] + scale * b.data[i];
    }
    return { section: { ...a, data } };
  },
});
