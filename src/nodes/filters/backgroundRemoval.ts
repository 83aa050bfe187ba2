import { InputError } from "../../data/errors.ts";
import type { Section } from "../../data/section.ts";
import { filterBackground, type Span } from "../../dsp/filters/background.ts";
import { defineNode, param, port, type RunContext } from "../../graph/index.ts";
import type { ValuesOf } from "../../graph/node.ts";
import type { Param } from "../../graph/params.ts";
import { directionParam, movingHalfWidth, WIDTH_M, WINDOW_NS } from "../shared/movingWindow.ts";
import { indicesWithin, placeParam, rulerOf } from "../shared/span.ts";

const FIRST = "Included. With both ends automatic, the window is the first tenth.";
const SECOND = "Included. With both ends automatic, the window is the last tenth.";
const first = (direction: string): Param["when"] => ({
  direction: [direction],
  window: ["fixed", "between"],
});
const second = (direction: string): Param["when"] => ({ direction: [direction], window: ["between"] });

const params = {
  window: param.choice({
    label: "Taken over",
    default: "whole",
    options: {
      whole: "Everything",
      moving: "A moving window",
      fixed: "A fixed window",
      between: "Between two windows",
    },
    help: "A moving window follows banding that changes. Between two windows, it changes evenly from one's middle to the other's.",
  }),
  direction: directionParam,
  statistic: param.choice({
    label: "Statistic",
    default: "mean",
    options: { mean: "Mean", median: "Median", rms: "RMS" },
    help: "A mean smears a strong target into a false band, and a median does not. RMS is never negative, so it biases signed data.",
  }),
  widthM: param.number({
    ...WIDTH_M,
    default: 5,
    slider: [0.1, 100],
    when: { window: ["moving"], direction: ["spatial"] },
    help: "Keep it wider than the widest hyperbola.",
  }),
  windowNs: param.number({
    ...WINDOW_NS,
    when: { window: ["moving"], direction: ["temporal"] },
    help: "Automatic is two periods of the antenna.",
  }),
  fromM: placeParam("spatial", "From", FIRST, first("spatial")),
  toM: placeParam("spatial", "To", FIRST, first("spatial")),
  secondFromM: placeParam("spatial", "Second from", SECOND, second("spatial")),
  secondToM: placeParam("spatial", "Second to", SECOND, second("spatial")),
  fromNs: placeParam("temporal", "From", FIRST, first("temporal")),
  toNs: placeParam("temporal", "To", FIRST, first("temporal")),
  secondFromNs: placeParam("temporal", "Second from", SECOND, second("temporal")),
  secondToNs: placeParam("temporal", "Second to", SECOND, second("temporal")),
  output: param.choice({
    label: "Result",
    default: "subtract",
    options: { subtract: "The data less the background", background: "The background itself" },
    help: "The background of a fixed window of one trace replaces every trace with that one.",
  }),
};

function fixedSpans(section: Section, values: ValuesOf<typeof params>, context: RunContext): Span[] {
  const ruler = rulerOf(section, values.direction);
  const unit = values.direction === "spatial" ? "M" : "Ns";
  const tenth = Math.ceil(ruler.count / 10);
  const windows = [
    [`from${unit}`, `to${unit}`, [0, tenth - 1]],
    [`secondFrom${unit}`, `secondTo${unit}`, [ruler.count - tenth, ruler.count - 1]],
  ] as const;
  const spans = windows
    .slice(0, values.window === "fixed" ? 1 : 2)
    .map(([from, to, automatic], index): Span => {
      const chosen = values[from] !== "auto" || values[to] !== "auto";
      const within = chosen
        ? indicesWithin(ruler, { [from]: values[from], [to]: values[to] }, context)
        : automatic;
      const span = [within[0], within[within.length - 1]] as const;
      context.note(index === 0 ? "Window" : "Second window", `${ruler.noun}s ${span.join(" to ")}`);
      return span;
    });
  if (spans.length === 2 && spans[0][0] + spans[0][1] === spans[1][0] + spans[1][1])
    throw new InputError(
      "The two windows have the same middle, so nothing lies between them. Move one, or use a fixed window.",
    );
  return spans;
}

export const backgroundRemoval = defineNode({
  type: "background-removal",
  version: 1,
  title: "Background removal",
  category: "Filters",
  summary:
    "Subtracts the mean trace, or another background, which removes the direct wave and ringing, and any truly flat layer with them.",
  guide: {
    formula: String.raw`y(x, t) = u(x, t) - \frac{1}{N} \sum_{x' \in W} u(x', t)`,
    symbols:
      "u is the section and W a window of N traces, by default the whole line. A median or RMS can replace the mean, and the window can run down the trace.",
    use: "When the direct wave or the antenna's ringing lies in flat bands over the targets.",
    risk: "It also removes real flat layers, such as a water table or the base of a slab. A mean turns one strong target into a false band, and a short window cuts the tops off hyperbolas.",
    example: "standard-2d",
  },
  keywords:
    "average mean median rms trace banding ringing horizontal spatial temporal dc bgr subtracting subtraction clutter",
  face: ["statistic", "widthM", "windowNs"],
  inputs: { section: port.section() },
  outputs: { section: port.section() },
  params,
  async run({ section }, values, context) {
    const { window: extent, direction, statistic } = values;
    const keep = values.output === "background";
    if (section.traces === 1 && direction === "spatial" && !keep)
      context.warn("A single trace is its own background, so nothing is left of it. Bypass this node.");
    const over =
      extent === "whole"
        ? extent
        : extent === "moving"
          ? movingHalfWidth(section, values, 2, context)
          : fixedSpans(section, values, context);
    const data = await filterBackground(context.split, section, direction, { statistic, over, keep });
    return { section: { ...section, data } };
  },
});
