// The air wave's slope checks the step between offsets, but not where they start. These do.
import { range, sum } from "d3-array";
import { LIGHT_M_PER_NS } from "../../data/units.ts";
import { sampleAt } from "../../dsp/picking/lobes.ts";
import { fitLine } from "../../dsp/statistics/robustFit.ts";
import { DIVIDE_M_PER_NS, type DirectWave, findDirectWave, findGroundWave, levelled } from "./directWaves.ts";
import type { Gather } from "./semblance.ts";
import { sampleOf } from "./snapHyperbola.ts";

/** Along the ground the air wave fades as the square of the offset. Twice that power is beyond any antenna. */
const STEEPEST_FADING = 4;

/** The power of the offset by which the air wave fades over the nearer half of the gather, if that starts at `firstM`. */
function fadingOf(gather: Gather, air: DirectWave, firstM: number): number {
  const { positionsM, periodNs } = gather;
  const points = range(Math.ceil(positionsM.length / 2)).flatMap((index) => {
    const peakNs = air.interceptNs + positionsM[index] / air.velocityMPerNs;
    // Only its leading half, which the ground wave cannot reach.
    const heights = range(5).map((step) =>
      Math.abs(sampleAt(gather.traces(index), sampleOf(gather, peakNs - (step * periodNs) / 8))),
    );
    const point = [Math.log(firstM + positionsM[index] - positionsM[0]), Math.log(Math.max(...heights))];
    return point.every(Number.isFinite) ? [point] : [];
  });
  return -fitLine(
    points.map(([x]) => x),
    points.map(([, y]) => y),
  ).slope;
}

/** The far end of a reflection is straight too, but it does not reach the nearest traces. */
function isDirect(gather: Gather, wave: DirectWave | null): wave is DirectWave {
  if (!wave) return false;
  const along = Array.from(gather.positionsM, (offsetM, index) =>
    sampleAt(gather.traces(index), sampleOf(gather, wave.interceptNs + offsetM / wave.velocityMPerNs)),
  );
  return sum(along.slice(0, 4)) / 4 / (sum(along) / along.length) >= 0.5;
}

/** The first offset at which a slower straight wave and the air wave leave together, if it would else leave sooner. */
function meetingOffsetM(gather: Gather, air: DirectWave): number | null {
  const { positionsM, periodNs } = gather;
  const airNs = air.interceptNs + positionsM[0] / air.velocityMPerNs;
  const wave = findDirectWave(gather, {
    offsetM: positionsM[0],
    timesNs: [airNs - periodNs / 2, Math.min(gather.endNs, airNs + positionsM[0] / 0.1)],
    velocities: [0.03, DIVIDE_M_PER_NS],
  });
  if (!isDirect(gather, wave) || wave.interceptNs > air.interceptNs - 2 * periodNs) return null;
  const lagNs = wave.interceptNs + positionsM[0] / wave.velocityMPerNs - airNs;
  return Math.max(0, lagNs / (1 / wave.velocityMPerNs - 1 / air.velocityMPerNs));
}

export interface Contradiction {
  readonly reason: string;
  /** A first offset that the waves allow; null if they do not say which. */
  readonly firstM: number | null;
}

/** Why a gather's first offset is too long, as when it is a place along a line; null if nothing says so. */
export function tooLongFirstOffset(
  gather: Gather,
  air: DirectWave,
  separationM: number | null,
): Contradiction | null {
  const wavelengthM = LIGHT_M_PER_NS * gather.periodNs;
  // Nearer than this the two waves overlap, and neither test holds.
  if (gather.positionsM[0] < wavelengthM / 2) return null;
  const even = levelled(gather);
  if (isDirect(even, findGroundWave(even, air))) return null;
  const meetingM = meetingOffsetM(even, air);
  if (meetingM !== null) {
    // The waves differ in shape, so their meeting is good to about a period of the ground wave's lag.
    const agrees = separationM && Math.abs(separationM - meetingM) < wavelengthM / 2;
    return {
      reason: "the ground wave would have left before the air wave",
      firstM: agrees ? separationM : meetingM,
    };
  }
  if (!(fadingOf(gather, air, gather.positionsM[0]) > STEEPEST_FADING)) return null;
  const allowed = separationM && fadingOf(gather, air, separationM) <= STEEPEST_FADING;
  return {
    reason: "the air wave fades far too fast for so long an offset",
    firstM: allowed ? separationM : null,
  };
}
