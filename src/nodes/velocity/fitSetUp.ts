import { InputError } from "../../data/errors.ts";
import type { Section } from "../../data/section.ts";
import { typicalSpacingM } from "../../data/spacing.ts";
import { periodNs, roundTo } from "../../data/units.ts";
import { smoothedTraces } from "../../dsp/picking/lobes.ts";
import { param, type RunContext } from "../../graph/index.ts";
import type { ValuesOf } from "../../graph/node.ts";
import type { Line } from "../../physics/velocity/snapHyperbola.ts";
import { centreMhz } from "../shared/sampling.ts";
import { resolveSeparationM, separationParam } from "./resolveGround.ts";

/** From a Ricker wavelet's first break, at a tenth of its peak, to that peak. */
const RISE_PERIODS = 0.665;

const radius = { unit: "m", default: 0, min: 0, max: 100, slider: [0, 0.5] } as const;
const delay = { unit: "ns", default: "auto", auto: true, min: 0, max: 1000, slider: [0, 5] } as const;

export const setUpParams = {
  radiusM: param.number({
    ...radius,
    label: "Target radius",
    help: "Of the pipe or bar. Leaving it out makes the velocity too high.",
  }),
  separationM: separationParam,
  apertureM: param.number({
    label: "Half-width",
    unit: "m",
    default: "auto",
    auto: true,
    min: 1e-4,
    max: 1e4,
    slider: [0.02, 10],
    log: true,
    help: "How far to each side of an apex is fitted. Automatic is about the target's depth.",
  }),
  pulseDelayNs: param.number({
    ...delay,
    label: "Pulse delay",
    help: "From time zero to the pulse's main swing, which is what is fitted. Automatic is two thirds of a period if Zero-time took the first break and the separation is known, and otherwise 0.",
  }),
  timeZeroDoubtNs: param.number({
    ...delay,
    label: "Doubt in time zero",
    help: "How far off it may be, 19 times in 20. It goes into the uncertainty. Automatic is a quarter of a period, or two thirds if a pulse delay is left out.",
  }),
  radiusDoubtM: param.number({
    ...radius,
    label: "Doubt in radius",
    help: "How far off it may be, 19 times in 20. It goes into the uncertainty.",
  }),
};

export interface SetUp {
  readonly line: Line;
  readonly pulseDelayNs: number;
  readonly doubt: { readonly timeZeroNs: number; readonly radiusM: number };
}

/** Distances along the line, with their sign changed if it was walked backwards. */
export function risingPositionsM({ columns: { distanceM }, traces }: Section): Float64Array | null {
  const rising = distanceM?.map((at) => at * Math.sign(distanceM[traces - 1] - distanceM[0]));
  return rising?.every((at, trace) => at >= rising[Math.max(0, trace - 1)]) && rising[traces - 1] > rising[0]
    ? rising
    : null;
}

export function setUpFit(section: Section, params: ValuesOf<typeof setUpParams>, context: RunContext): SetUp {
  const [positionsM, spacingM] = [risingPositionsM(section), typicalSpacingM(section)];
  if (!positionsM || !spacingM) {
    throw new InputError(
      "Velocity fit needs traces at known distances, in order along the line. Set traceSpacingM on a Grid node before it.",
      section.history.some(({ type }) => type === "grid") ? {} : { insertNode: "grid" },
    );
  }
  const zeroing = section.history.findLast(({ type }) => type === "zero-time");
  if (!zeroing && section.source && section.axis.start === 0)
    context.warn(
      "The start of the record is taken as time zero. If it is not, put Zero-time before this node.",
    );
  const period = periodNs(centreMhz(section, context));
  // History holds the feature only when time zero was sought, and a time zero of 0 when none was found.
  const atOnset = zeroing?.params.feature === "onset" && zeroing.params.timeZeroNs !== 0;
  const riseNs = atOnset ? RISE_PERIODS * period : 0;
  // An unknown separation errs the other way, so mending the rise alone would make the velocity worse.
  const separationKnown = params.separationM !== "auto" || section.acquisition.antennaSeparationM !== null;
  const taken = (name: "pulseDelayNs" | "timeZeroDoubtNs", auto: number): number =>
    params[name] === "auto" ? context.derive(name, roundTo(auto, 3)) : params[name];
  const pulseDelayNs = taken("pulseDelayNs", separationKnown ? riseNs : 0);
  const timeZeroNs = taken("timeZeroDoubtNs", Math.max(period / 4, riseNs - pulseDelayNs));
  const line = {
    traces: smoothedTraces(section, period / section.axis.step, true),
    whole: smoothedTraces(section, period / section.axis.step),
    positionsM,
    spacingM,
    startNs: section.axis.start - pulseDelayNs,
    intervalNs: section.axis.step,
    periodNs: period,
    separationM: resolveSeparationM(section, params.separationM, context),
    radiusM: params.radiusM,
    apertureM: params.apertureM === "auto" ? null : params.apertureM,
  };
  return { line, pulseDelayNs, doubt: { timeZeroNs, radiusM: params.radiusDoubtM } };
}
