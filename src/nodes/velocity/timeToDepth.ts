import { InputError } from "../../data/errors.ts";
import type { Medium } from "../../data/medium.ts";
import { axisValue, type Section } from "../../data/section.ts";
import { warpTraces } from "../../dsp/resampling/warpTraces.ts";
import { defineNode, param, port, type RunContext } from "../../graph/index.ts";
import type { ValuesOf } from "../../graph/node.ts";
import { depthAtTimeM, type Ground, timeAtDepthNs } from "../../physics/velocity/ground.ts";
import { resolveVelocity } from "../shared/geometry.ts";
import { centreMhz } from "../shared/sampling.ts";
import { layersOf, resolveSeparationM, separationParam, uniform, VELOCITY } from "./resolveGround.ts";

export const groundParams = {
  velocityMPerNs: param.number({
    ...VELOCITY,
    default: "auto",
    auto: true,
    wire: true,
    help: "Used when no medium is wired. Automatic only assumes: the instrument's setting, or 0.1.",
  }),
  separationM: separationParam,
};

export function resolveGround(
  section: Section,
  medium: Medium | undefined,
  params: ValuesOf<typeof groundParams>,
  context: RunContext,
): Ground {
  return {
    layers: medium
      ? layersOf(medium, centreMhz(section, context))
      : uniform(resolveVelocity(section, params.velocityMPerNs, context)),
    separationM: resolveSeparationM(section, params.separationM, context),
  };
}

/** Even steps of depth over the whole record, fine enough for the slowest layer, and the fractional sample at a depth. */
export function depthSteps(
  { axis, samplesPerTrace }: Section,
  ground: Ground,
): { start: number; step: number; count: number; sampleAt(this: void, depthM: number): number } {
  const deepestM = depthAtTimeM(ground, axisValue(axis, samplesPerTrace - 1));
  if (deepestM === null)
    throw new InputError(
      "The record ends before the ground wave arrives, so nothing in it has a depth. Check time zero and separationM.",
    );
  const step = (Math.min(...ground.layers.map(({ velocityMPerNs }) => velocityMPerNs)) * axis.step) / 2;
  const start = depthAtTimeM(ground, axis.start) ?? 0;
  const sampleAt = (depthM: number): number => (timeAtDepthNs(ground, depthM) - axis.start) / axis.step;
  return { start, step, count: Math.floor((deepestM - start) / step + 1e-6) + 1, sampleAt };
}

export const timeToDepth = defineNode({
  type: "time-to-depth",
  version: 1,
  title: "Time to depth",
  category: "Velocity",
  summary: "Puts a section on a depth axis, for one velocity or for the layers of a medium.",
  guide: {
    formula: String.raw`t(z) = \sqrt{\Big(2\sum_i \frac{h_i}{v_i}\Big)^2 + \Big(\frac{s}{v_1}\Big)^2}`,
    symbols:
      "The result at depth z is the trace at time t. hᵢ is the part of layer i above z, vᵢ its velocity, and s the antennas' separation.",
    use: "When you have measured a velocity and want depths without migrating.",
    risk: "A velocity 10 % wrong makes every depth 10 % wrong, and the picture looks no worse. Hyperbolas and dipping layers are not moved to their places.",
    example: "velocity-fit",
  },
  keywords: "depth conversion layered nmo separation",
  inputs: { section: port.section({ domain: "time" }), medium: port.optional(port.medium()) },
  outputs: { section: port.section() },
  params: groundParams,
  run({ section, medium }, params, context) {
    const { start, step, count, sampleAt } = depthSteps(
      section,
      resolveGround(section, medium, params, context),
    );
    const from = new Float64Array(count).map((_, i) => sampleAt(start + i * step));
    const data = warpTraces(section, count, (_, i) => from[i], context.progress);
    return {
      section: { ...section, data, samplesPerTrace: count, axis: { domain: "depth" as const, start, step } },
    };
  },
});
