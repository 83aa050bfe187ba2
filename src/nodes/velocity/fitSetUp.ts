import { InputError } from "../../data/errors.ts";
import { gainAt } from "../../data/gain.ts";
import type { KnownGround } from "../../data/ground.ts";
import { axisValue, type Section } from "../../data/section.ts";
import { typicalSpacingM } from "../../data/spacing.ts";
import { periodNs, roundTo } from "../../data/units.ts";
import { smoothedTraces } from "../../dsp/picking/lobes.ts";
import { keepTraces } from "../../dsp/resampling/regroup.ts";
import { spreadIndices } from "../../dsp/statistics/statistics.ts";
import { param, type RunContext } from "../../graph/index.ts";
import type { ValuesOf } from "../../graph/node.ts";
import { bestKnownGround, groundOf } from "../../physics/velocity/sectionGround.ts";
import type { Line } from "../../physics/velocity/snapHyperbola.ts";
import { resolveSeparationM, separationParam } from "../shared/ground.ts";
import { centreMhz } from "../shared/sampling.ts";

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
    help: "How far to each side of an apex is fitted. Automatic is as far as the echo stays clear, up to about the target's depth.",
  }),
  pulseDelayNs: param.number({
    ...delay,
    label: "Pulse delay",
    min: -1000,
    help: "From time zero to the pulse's main swing, which is what is fitted. Automatic is what Zero-time measured.",
  }),
  timeZeroDoubtNs: param.number({
    ...delay,
    label: "Doubt in time zero",
    help: "How far off it may be, 19 times in 20. It goes into the uncertainty. Automatic is a quarter of a period, or two thirds if the direct wave was timed without knowing the antennas' separation.",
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
  /** What goes with the fitted velocity, so that later nodes give the same depths. */
  readonly typed: Pick<KnownGround, "separationM" | "delayNs">;
  readonly doubt: { readonly timeZeroNs: number; readonly radiusM: number };
}

/** Distances along the line, with their sign changed if it was walked backwards. */
export function risingPositionsM({ columns: { distanceM }, traces }: Section): Float64Array | null {
  const rising = distanceM?.map((at) => at * Math.sign(distanceM[traces - 1] - distanceM[0]));
  return rising?.every((at, trace) => at >= rising[Math.max(0, trace - 1)]) && rising[traces - 1] > rising[0]
    ? rising
    : null;
}

/**
 * What puts any known gain back to one that undoes spreading alone. Which swing of a pulse is the strongest, and which
 * echo stands out, then do not depend on the Gain node.
 */
function evenGain(section: Section, periodNs: number): Float64Array | undefined {
  if (section.gain?.curve === null) return undefined;
  return new Float64Array(section.samplesPerTrace).map((_, i) => {
    const timeNs = axisValue(section.axis, i);
    return Math.max(1, timeNs / periodNs) / (Math.abs(gainAt(section, timeNs)) || Infinity);
  });
}

/** Where the period is measured from the data, that is at the even gain too. */
function periodOf(section: Section, context: RunContext): number {
  const rough = periodNs(centreMhz(section, context));
  const factors = section.acquisition.antennaMhz ? undefined : evenGain(section, rough);
  if (!factors) return rough;
  const some = keepTraces(section, spreadIndices(section.traces, 32));
  const data = some.data.map((value, i) => value * factors[i % factors.length]);
  return periodNs(centreMhz({ ...some, data }, context));
}

export function setUpFit(section: Section, params: ValuesOf<typeof setUpParams>, context: RunContext): SetUp {
  const [positionsM, spacingM] = [risingPositionsM(section), typicalSpacingM(section)];
  if (!positionsM || !spacingM) {
    throw new InputError(
      "Velocity fit needs traces at known distances, in order along the line. Set traceSpacingM on a Grid node before it.",
      section.acquisition.gridded ? {} : { insertNode: "grid" },
    );
  }
  if (!section.pulse && section.source && section.axis.start === 0)
    context.warn(
      "The start of the record is taken as time zero. If it is not, put Zero-time before this node.",
    );
  const period = periodOf(section, context);
  const separationM = resolveSeparationM(section, params.separationM, context);
  const { delayNs } = groundOf(section, bestKnownGround(section), separationM);
  const pulseDelayNs = params.pulseDelayNs === "auto" ? delayNs : params.pulseDelayNs;
  context.derive("pulseDelayNs", roundTo(pulseDelayNs, 4));
  const guessed =
    typeof section.pulse?.directNs === "number" &&
    params.separationM === "auto" &&
    section.acquisition.antennaSeparationM === null;
  const timeZeroNs =
    params.timeZeroDoubtNs === "auto"
      ? context.derive("timeZeroDoubtNs", roundTo(period * (guessed ? 2 / 3 : 1 / 4), 3))
      : params.timeZeroDoubtNs;
  const factors = evenGain(section, period);
  const line = {
    traces: smoothedTraces(section, period / section.axis.step, true, factors),
    whole: smoothedTraces(section, period / section.axis.step, false, factors),
    positionsM,
    spacingM,
    startNs: section.axis.start - pulseDelayNs,
    intervalNs: section.axis.step,
    periodNs: period,
    separationM,
    radiusM: params.radiusM,
    apertureM: params.apertureM === "auto" ? null : params.apertureM,
  };
  const typed = {
    ...section.ground,
    ...(params.separationM !== "auto" && { separationM }),
    ...(params.pulseDelayNs !== "auto" && { delayNs: pulseDelayNs }),
  };
  return { line, pulseDelayNs, typed, doubt: { timeZeroNs, radiusM: params.radiusDoubtM } };
}
