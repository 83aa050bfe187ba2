import type { Section } from "../../data/section.ts";
import { medianStep } from "../../data/spacing.ts";
import { GEOGRAPHIC_CRS, GPS_SMOOTHING_M, smoothDistanceAlong, type Track } from "../../data/track.ts";
import { roundTo } from "../../data/units.ts";
import { spreadIndices } from "../../dsp/statistics/statistics.ts";
import { inMetres } from "../position/projection.ts";
import { type Warn, type Witness, weigh } from "./witnesses.ts";

/** A wheel is calibrated better than this. */
const WHEEL_SHARE = 0.1;
/** A receiver that stands still can wander this far, so a shorter track never proves the wheel short. */
const WANDER_M = 10 * GPS_SMOOTHING_M;

/** With fewer, one false fix can make the whole track. */
const FEWEST_STEPS = 8;

const lengthOf = (along: Float64Array | null): number =>
  along ? Math.abs(along[along.length - 1] - along[0]) : 0;

/** The first and last trace between which the track moves. Beyond them it only holds a fix. */
function movingPart({ x, y }: Track): [first: number, last: number] {
  const moves = (_: number, at: number): boolean => at > 0 && (x[at] !== x[at - 1] || y[at] !== y[at - 1]);
  return [x.findIndex(moves) - 1, x.findLastIndex(moves)];
}

/** The rise and fall along a track, over stretches long enough to pass over a receiver's noise. */
function climbM(z: Float64Array | undefined, planM: number): number {
  if (!z) return 0;
  const stations = spreadIndices(z.length, Math.ceil(planM / GPS_SMOOTHING_M / 4));
  const heights = [z[0], ...stations.map((at) => z[at]), z[z.length - 1]];
  return heights.reduce((sum, height, at) => sum + (Math.abs(height - heights[at - 1]) || 0), 0);
}

/** The time between traces, if the GPS clock shows that they came at a steady rate. */
function steadyIntervalS({ acquisition: { gpsClock } }: Section): number | null {
  if (!gpsClock || gpsClock.timeS.length < 4) return null;
  const { sourceTrace, timeS } = gpsClock;
  const intervalS = lengthOf(timeS) / lengthOf(sourceTrace);
  const lagS = (at: number): number => timeS[at] - timeS[0] - (sourceTrace[at] - sourceTrace[0]) * intervalS;
  // A fix is tied to its nearest trace, and may be the one before.
  const slackS = intervalS + (medianStep(timeS) ?? 0);
  return timeS.every((_, at) => Math.abs(lagS(at)) <= slackS) ? roundTo(intervalS, 3) : null;
}

/** Compares the header's distances with the track, and takes the track's where it is sure enough to prove them wrong. */
export function withTrackLength(section: Section, file: string, warn: Warn): Section {
  const { distanceM, x, y, z } = section.columns;
  // The unit of a named projection is not known here.
  const measurable = section.crs === null || section.crs === GEOGRAPHIC_CRS;
  if (!distanceM || !x || !y || !measurable || !x.every((at, trace) => Number.isFinite(at + y[trace])))
    return section;
  const [first, last] = movingPart({ x, y });
  if (last - first < FEWEST_STEPS) return section;
  const part = (column: Float64Array): Float64Array => column.subarray(first, last + 1);
  const track = inMetres({ x: part(x), y: part(y) }, section.crs);
  const along = smoothDistanceAlong(track, GPS_SMOOTHING_M);
  const straightM = Math.hypot(lengthOf(track.x), lengthOf(track.y));
  const [wheelM, planM] = [lengthOf(part(distanceM)), lengthOf(along) || straightM];
  // Jitter and tight turns both make the length depend on the chords that it is measured along.
  const coarseM = lengthOf(smoothDistanceAlong(track, 4 * GPS_SMOOTHING_M)) || straightM;
  const errorM = GPS_SMOOTHING_M + 2 * Math.abs(planM - coarseM);
  // A wheel measures along the slope.
  const slopeM = Math.hypot(planM, climbM(z ? part(z) : undefined, planM));
  const differenceM = Math.max(planM - wheelM, wheelM - slopeM);
  if (!(wheelM > 0 && differenceM > Math.max(WHEEL_SHARE * planM, errorM))) return section;

  // A track that gets its length from a few jumps has lost its fix, or has a false one.
  const steady = along !== null && (medianStep(along) ?? 0) * (last - first) > planM / 2;
  const trusted = steady && differenceM > 3 * errorM && (planM < wheelM || planM > WANDER_M);
  const witnesses: Witness[] = [
    [wheelM, "the header's spacing"],
    [planM, "the track"],
  ];
  const whole = last - first >= 0.9 * (section.traces - 1);
  const intervalS = trusted && whole ? steadyIntervalS(section) : null;
  const advice = intervalS
    ? "The line seems recorded by time, with a step that only counts traces."
    : "Check the track on a map. Grid and Edit metadata set the distances.";
  const what = whole ? "length" : `length from trace ${first} to ${last}`;
  weigh({ file, what, unit: "m", advice }, trusted ? witnesses.toReversed() : witnesses, warn);
  if (!trusted) return section;
  // A wheel that is badly calibrated still gives even steps, which the track's jitter would spoil.
  const mended = intervalS
    ? distanceM.map((_, trace) => along[Math.min(last, Math.max(first, trace)) - first])
    : distanceM.map((at) => distanceM[0] + ((at - distanceM[0]) * planM) / wheelM);
  return {
    ...section,
    columns: { ...section.columns, distanceM: mended },
    acquisition: { ...section.acquisition, traceIntervalS: intervalS ?? section.acquisition.traceIntervalS },
  };
}
