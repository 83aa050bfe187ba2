import { medianStep } from "../../data/spacing.ts";
import { distanceAlong } from "../../data/track.ts";
import { formatNumber } from "../../data/units.ts";
import { createSurvey } from "../../data/value.ts";
import { median } from "../../dsp/statistics/statistics.ts";
import { measureStagger, slide } from "../../dsp/volume/stagger.ts";
import { defineNode, param, port, type RunContext } from "../../graph/index.ts";
import { type Placed, placeLines } from "../../io/placing/placed.ts";

/** Below this, neighbours have too little in common to be lined up. */
const LEAST_CORRELATION = 0.2;

function findShiftM(all: readonly Placed[], searchM: number, { warn, note, progress }: RunContext): number {
  const lines = all.filter(({ section }) => section.channel === all[0].section.channel);
  const stepM = median(lines.map(({ x, y }) => medianStep(distanceAlong(x, y)) ?? NaN));
  const found = stepM ? measureStagger(lines, Math.max(stepM, searchM / 25), searchM, progress) : null;
  if (!found) {
    note("Stagger", "none: the lines are no zig-zag");
    return 0;
  }
  note("Neighbours correlate at", formatNumber(found.correlation, 2));
  if (found.correlation >= LEAST_CORRELATION && !found.atLimit) return Number(found.shiftM.toFixed(3)) + 0;
  warn(
    `No stagger within ${searchM} m lines the neighbours up, so nothing is moved. Raise searchM, or set shiftM by eye.`,
  );
  return 0;
}

export const destagger = defineNode({
  type: "destagger",
  version: 1,
  title: "Destagger",
  category: "Geometry",
  summary: "Slides the lines of a zig-zag along themselves, so that features stop looking like a zip.",
  keywords: "stagger zigzag zig-zag herringbone lag offset latency survey 3d",
  guide: {
    formula: String.raw`s' = s + \delta`,
    symbols:
      "s is the place along the direction walked. Neighbours of a zig-zag are then 2δ closer to agreeing.",
    use: "After Survey layout, when the antenna was ahead of or behind its recorded position. Automatic correlates the strength of neighbouring lines.",
    risk: "One shift serves all lines, so it cannot mend a single bad start. It needs features that cross the lines, and neighbours next to each other in the survey's order.",
    example: "depth-slices",
  },
  inputs: { section: port.survey() },
  outputs: { section: port.survey() },
  params: {
    shiftM: param.number({
      label: "Move forward",
      unit: "m",
      default: "auto",
      auto: true,
      min: -100,
      max: 100,
      slider: [-1, 1],
      help: "Every line moves this far in the direction that it was walked. Automatic is 0 unless the lines are a zig-zag.",
    }),
    searchM: param.number({
      label: "Search up to",
      unit: "m",
      default: 0.5,
      min: 0.001,
      max: 100,
      slider: [0.05, 3],
      when: { shiftM: ["auto"] },
      help: "The largest shift that is tried, either way.",
    }),
  },
  run({ section: survey }, { shiftM: given, searchM }, context) {
    const { lines } = placeLines(survey.sections, context.warn);
    const shiftM = given === "auto" ? context.derive("shiftM", findShiftM(lines, searchM, context)) : given;
    return {
      section: createSurvey(lines.map((line) => (shiftM === 0 ? line.section : slide(line, shiftM)))),
    };
  },
});
