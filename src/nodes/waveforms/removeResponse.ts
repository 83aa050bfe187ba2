import { InputError } from "../../data/errors.ts";
import { allocateSamples } from "../../data/samples.ts";
import type { Table } from "../../data/table.ts";
import { countOf, formatNumber } from "../../data/units.ts";
import { interpolate } from "../../dsp/resampling/interpolate.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { CATEGORY } from "./traces.ts";

/** The curve's points, ordered so that `from` rises. */
function pointsOf(curve: Table, from: string, to: string): [knots: number[], values: number[]] {
  const [knots, values] = [from, to].map((name) => [
    ...(curve.columns.find((column) => column.name === name)?.values ?? []),
  ]);
  if (Number(knots[0]) > Number(knots[1])) for (const column of [knots, values]) column.reverse();
  const isNumbers = (cells: unknown[]): cells is number[] => cells.length > 1 && cells.every(Number.isFinite);
  if (isNumbers(knots) && isNumbers(values) && knots.every((knot, i) => i === 0 || knot > knots[i - 1]))
    return [knots, values];
  throw new InputError(
    'The curve needs the columns "input" and "output", each only rising or only falling. Wire Amplitude response to it.',
  );
}

export const removeResponse = defineNode({
  type: "remove-response",
  version: 1,
  title: "Remove response",
  category: CATEGORY,
  summary: "Undoes a non-linear module, such as a logarithmic amplifier, by its amplitude response.",
  keywords: "nonlinear non-linear linearise decompress amplifier calibration module apply",
  guide: {
    formula: String.raw`x=G^{-1}(y)`,
    symbols: "G is the broken line through the curve's points, and y the recorded sample.",
    use: "First of all, since filters and deconvolution assume that amplitudes add.",
    risk: "Where the curve is flat, noise is magnified, and clipping cannot be undone. The module's delay is left in.",
    example: "examples/waveforms",
  },
  inputs: { section: port.section(), curve: port.table({ label: "Curve" }) },
  outputs: { section: port.section() },
  params: {
    action: param.choice({
      label: "Action",
      default: "remove",
      options: { remove: "Remove the response", apply: "Apply the response" },
      help: "Applying it makes a simulation look like a recording.",
    }),
  },
  run({ section, curve }, { action }, { warn, progress }) {
    const [knots, values] =
      action === "remove" ? pointsOf(curve, "output", "input") : pointsOf(curve, "input", "output");
    const [low, high] = [knots[0], knots[knots.length - 1]];
    const slack = 1e-6 * (high - low);
    const data = allocateSamples(section.data.length);
    let clamped = 0;
    for (let i = 0; i < data.length; i++) {
      if (i % 262_144 === 0) progress(i / data.length);
      const sample = section.data[i];
      if (sample < low - slack || sample > high + slack) clamped++;
      data[i] = Number.isNaN(sample) ? NaN : interpolate(knots, values, sample);
    }
    if (clamped > 0)
      warn(
        `The curve runs from ${formatNumber(low)} to ${formatNumber(high)}, and ${countOf(clamped, "sample")} beyond it took its end value. Measure it with a stronger signal.`,
      );
    return { section: { ...section, data } };
  },
});
