import { InputError } from "../../data/errors.ts";
import { markedTraces, type Section } from "../../data/section.ts";
import { evenDistances, evenSpacingM, typicalSpacingM } from "../../data/spacing.ts";
import { countOf } from "../../data/units.ts";
import { interpolate } from "../../dsp/interpolate.ts";
import { regrid } from "../../dsp/regrid.ts";
import { defineNode, param, port, type RunContext } from "../../graph/index.ts";

function distancesFromMarks(
  section: Section,
  spacingM: number,
  beyond: "hold" | "extrapolate",
  context: RunContext,
): Float64Array {
  const marks = markedTraces(section);
  if (marks.length < 2) {
    throw new InputError(
      `Positions from marks need at least 2 marks, and this line has ${marks.length}. Use mode HR with traceSpacingM.`,
    );
  }
  const outside = marks[0] + section.traces - 1 - marks[marks.length - 1];
  if (outside > 0 && beyond === "hold") {
    context.warn(
      `${countOf(outside, "trace")} outside the marks were given the end marks' positions. Set beyondMarks to spread them.`,
    );
  }
  const atMarks = evenDistances(marks.length, spacingM);
  return new Float64Array(section.traces).map((_, trace) => interpolate(marks, atMarks, trace, beyond));
}

export const grid = defineNode({
  type: "grid",
  version: 1,
  title: "Grid",
  category: "Geometry",
  summary: "Gives every trace a position along the line, and resamples the line to even steps.",
  keywords: "positions distance marks spacing resample rubber band normalise",
  inputs: { section: port.section() },
  outputs: { section: port.section() },
  params: {
    mode: param.choice({
      label: "Positions from",
      default: "HR",
      options: { HR: "Trace headers (HR)", MR: "Marks (MR)" },
      help: "Headers suit a line recorded with a wheel. Marks suit one recorded by time and marked along a tape.",
    }),
    traceSpacingM: param.number({
      label: "Trace spacing",
      unit: "m",
      default: "auto",
      auto: true,
      min: 1e-5,
      max: 1000,
      slider: [0.001, 2],
      log: true,
      when: { mode: ["HR"] },
      help: "Automatic keeps the file's positions. A number replaces them, for a line recorded by time or with a wrong wheel.",
    }),
    markSpacingM: param.number({
      label: "Mark spacing",
      unit: "m",
      default: 1,
      min: 1e-3,
      max: 1e4,
      slider: [0.1, 100],
      log: true,
      when: { mode: ["MR"] },
      help: "The distance between marks. The first mark is at 0 m.",
    }),
    beyondMarks: param.choice({
      label: "Beyond the end marks",
      default: "hold",
      options: { hold: "Standing still", extrapolate: "Moving at the same pace" },
      when: { mode: ["MR"] },
      help: "Where the antenna was before the first mark and after the last.",
    }),
    resample: param.boolean({
      label: "Resample evenly",
      default: true,
      help: "Migration and other 2-D steps need even steps.",
    }),
    intervalM: param.number({
      label: "Interval",
      unit: "m",
      default: "auto",
      auto: true,
      min: 1e-5,
      max: 1000,
      slider: [0.001, 2],
      log: true,
      when: { resample: [true] },
      help: "The step between the new traces. Automatic is the line's median step.",
    }),
    binWidthM: param.number({
      label: "Bin width",
      unit: "m",
      default: "auto",
      auto: true,
      min: 0,
      max: 1000,
      slider: [0, 1],
      when: { resample: [true] },
      help: "Traces within a bin are averaged. Automatic is the interval; 0 interpolates between neighbours.",
    }),
  },
  run({ section: input }, params, context) {
    let { distanceM } = input.columns;
    if (params.mode === "MR")
      distanceM = distancesFromMarks(input, params.markSpacingM, params.beyondMarks, context);
    else if (params.traceSpacingM !== "auto") distanceM = evenDistances(input.traces, params.traceSpacingM);
    const section = { ...input, columns: { ...input.columns, distanceM } };
    const spacingM = typicalSpacingM(section);
    if (!distanceM || spacingM === null) {
      context.warn(
        "This line has no trace spacing, so it stays in trace numbers. Set traceSpacingM, or take positions from marks.",
      );
      return { section };
    }
    if (params.mode === "HR" && params.traceSpacingM === "auto") context.derive("traceSpacingM", spacingM);
    if (!params.resample) return { section };

    const intervalM = params.intervalM === "auto" ? context.derive("intervalM", spacingM) : params.intervalM;
    const binWidthM = params.binWidthM === "auto" ? context.derive("binWidthM", intervalM) : params.binWidthM;
    if (intervalM === evenSpacingM(section) && binWidthM < 2 * intervalM) return { section };
    const even = regrid(section, distanceM, intervalM, binWidthM);
    if (even.tracesInGaps > 0)
      context.warn(
        `${countOf(even.tracesInGaps, "trace")} were interpolated across gaps of over 5 intervals.`,
      );
    return { section: even.section };
  },
});
