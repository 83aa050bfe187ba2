import { InputError } from "../../data/errors.ts";
import { allocateSamples } from "../../data/samples.ts";
import { axisValue, type Section } from "../../data/section.ts";
import { formatNumber } from "../../data/units.ts";
import { resampleAt } from "../../dsp/resampling/resampleAt.ts";
import { rms } from "../../dsp/statistics/statistics.ts";
import { downTitle, shareVerticalAxis } from "../../figures/downScale.ts";
import { quantityTitle } from "../../figures/quantities.ts";
import { rulerOf } from "../../figures/scales.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { displayParams, withSettings } from "../shared/display.ts";

/** The fractional trace of `to` at each trace of `from`. */
function traceMatcher(from: Section, to: Section, warn: (text: string) => void): (trace: number) => number {
  if (from.panel || to.panel) {
    const [own, other] = [from.panel?.across, to.panel?.across];
    if (own && other && quantityTitle(own) === quantityTitle(other))
      return (trace) => (own.start + trace * own.step - other.start) / other.step;
    throw new InputError(
      "A and B do not run across the same quantity. Wire two lines, or two panels of one kind.",
    );
  }
  const [own, other] = [from.columns.distanceM, to.columns.distanceM];
  const ruler = rulerOf(other);
  // The first test keeps traces that stand at one place paired with themselves.
  if (own && other && ruler)
    return (trace) => (own[trace] === other[trace] ? trace : ruler.traceAt(own[trace]));
  const index = new Map(Array.from(to.columns.sourceTrace, (source, trace) => [source, trace]));
  const { sourceTrace } = from.columns;
  warn("A and B do not both have distances, so traces are paired by their numbers in the recording.");
  return (trace) =>
    sourceTrace[trace] === to.columns.sourceTrace[trace] ? trace : (index.get(sourceTrace[trace]) ?? NaN);
}

export const compare = defineNode({
  type: "compare",
  version: 1,
  title: "Compare",
  category: "Output",
  summary: "Shows two sections with a wipe, side by side or as a difference, with B laid on the axes of A.",
  guide: {
    formula: String.raw`d(x, t) = a(x, t) - b(x, t)`,
    symbols: "a is section A, and b is B interpolated at the same distances and times.",
    use: "To judge a step against its input, two settings against each other, or a simulation against a recording.",
    risk: "With a colour scale each, a weak section looks as strong as the other. A small shift in time or distance fills the difference with echoes.",
    example: "examples/processing",
  },
  keywords: "view wipe swipe difference before after",
  inputs: { a: port.section({ label: "A" }), b: port.section({ label: "B" }) },
  outputs: { difference: port.section({ label: "A − B" }), aligned: port.section({ label: "B on A" }) },
  params: withSettings(
    {
      mode: param.choice({
        label: "Show",
        default: "wipe",
        options: { wipe: "Wipe", "side-by-side": "Side by side", difference: "Difference" },
        help: "The difference is A − B, where both have samples.",
      }),
      wipe: param.number({
        label: "Divider",
        default: 0.5,
        min: 0,
        max: 1,
        when: { mode: ["wipe"] },
        help: "The share of the picture that shows A. Drag it in the viewer.",
      }),
      sameScale: param.boolean({
        label: "One colour scale",
        default: false,
        when: { mode: ["wipe", "side-by-side"] },
        help: "Colours B by the amplitudes of A. Otherwise each is scaled to its own.",
      }),
      ...displayParams,
    },
    { view: true },
  ),
  run({ a, b }, _, { warn, note, progress }) {
    const overlaid = shareVerticalAxis(a, b);
    const { axis, samplesPerTrace } = overlaid ? a : b;
    const match = traceMatcher(a, b, warn);
    const data = resampleAt(
      b,
      new Float64Array(a.traces).map((_, trace) => match(trace)),
      new Float64Array(samplesPerTrace).map((_, i) => (axisValue(axis, i) - b.axis.start) / b.axis.step),
      progress,
    );
    const difference = allocateSamples(a.data.length);
    for (let i = 0; i < difference.length; i++) difference[i] = overlaid ? a.data[i] - data[i] : NaN;
    const size = rms(difference);
    if (!overlaid)
      warn(`A is in ${downTitle(a)} and B in ${downTitle(b)}, so they can only stand side by side.`);
    else if (Number.isNaN(size))
      warn("A and B have no place in common. Check their distances and vertical axes.");
    else note("RMS difference", formatNumber(size));
    const panel = a.panel && { across: a.panel.across, down: b.panel?.down };
    return {
      difference: { ...a, data: difference },
      aligned: { ...b, traces: a.traces, columns: a.columns, crs: a.crs, panel, axis, samplesPerTrace, data },
    };
  },
});
