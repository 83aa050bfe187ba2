import { InputError } from "../../data/errors.ts";
import type { Ground } from "../../data/ground.ts";
import { axisValue, type Section } from "../../data/section.ts";
import { warpTraces } from "../../dsp/resampling/warpTraces.ts";
import { depthAtTimeM, timeAtDepthNs } from "./ground.ts";

export interface DepthSteps {
  readonly start: number;
  readonly step: number;
  readonly count: number;
  /** The fractional sample that holds a depth. */
  sampleAt(this: void, depthM: number): number;
}

/**
 * Even steps of depth over the whole record, fine enough for the slowest layer. A section already in depth is taken
 * as an image whose depths allow for neither the antennas' separation nor the pulse.
 */
export function depthSteps({ axis, samplesPerTrace }: Section, ground: Ground): DepthSteps {
  const vertical = { layers: ground.layers, separationM: 0 };
  const inTime = axis.domain === "time";
  const depthAt = (level: number): number | null =>
    depthAtTimeM(ground, inTime ? level : timeAtDepthNs(vertical, level));
  const deepestM = depthAt(axisValue(axis, samplesPerTrace - 1));
  if (deepestM === null)
    throw new InputError(
      "The record ends before the ground wave arrives, so nothing in it has a depth. Check time zero and separationM.",
    );
  const slowest = Math.min(...ground.layers.map(({ velocityMPerNs }) => velocityMPerNs));
  const step = inTime ? (slowest * axis.step) / 2 : axis.step;
  const start = depthAt(axis.start) ?? 0;
  const sampleAt = (depthM: number): number => {
    const timeNs = timeAtDepthNs(ground, depthM);
    return ((inTime ? timeNs : (depthAtTimeM(vertical, timeNs) ?? NaN)) - axis.start) / axis.step;
  };
  return { start, step, count: Math.floor((deepestM - start) / step + 1e-6) + 1, sampleAt };
}

/** The section on an axis of depth, which remembers the ground that made it. */
export function toDepth(section: Section, ground: Ground, progress: (share: number) => void): Section {
  const { start, step, count, sampleAt } = depthSteps(section, ground);
  const from = new Float64Array(count).map((_, i) => sampleAt(start + i * step));
  const data = warpTraces(section, count, (_, i) => from[i], progress);
  return { ...section, data, samplesPerTrace: count, axis: { domain: "depth", start, step }, ground };
}

/** As `toDepth`, for a migrated image whose zero is the pulse's peak. Where it can, it only relabels the axis. */
export function imageInDepth(image: Section, ground: Ground, progress: (share: number) => void): Section {
  const { axis } = image;
  if (ground.separationM > 0 || (axis.domain === "time" && ground.layers.length > 1))
    return toDepth(image, { ...ground, delayNs: 0 }, progress);
  const step = axis.domain === "time" ? (ground.layers[0].velocityMPerNs * axis.step) / 2 : axis.step;
  return { ...image, axis: { domain: "depth", start: 0, step } };
}
