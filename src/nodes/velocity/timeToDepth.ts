import { defineNode, port } from "../../graph/index.ts";
import { toDepth } from "../../physics/velocity/toDepth.ts";
import { groundParams, resolveGround } from "../shared/ground.ts";

export const timeToDepth = defineNode({
  type: "time-to-depth",
  version: 1,
  title: "Time to depth",
  category: "Velocity",
  summary: "Puts a section on a depth axis, for one velocity or for the layers of a medium.",
  guide: {
    formula: String.raw`t(z) = \tau + \sqrt{\Big(2\sum_i \frac{h_i}{v_i}\Big)^2 + \Big(\frac{s}{v_1}\Big)^2}`,
    symbols:
      "The result at depth z is the trace at time t. hᵢ is the part of layer i above z, vᵢ its velocity, s the antennas' separation, and τ the delay from time zero to the pulse's peak.",
    use: "When you have measured a velocity and want depths without migrating.",
    risk: "A velocity 10 % wrong makes every depth 10 % wrong, and the picture looks no worse. Hyperbolas and dipping layers are not moved to their places.",
    example: "velocity-fit",
  },
  keywords: "depth conversion layered nmo separation",
  inputs: { section: port.section({ domain: "time" }), medium: port.optional(port.medium()) },
  outputs: { section: port.section() },
  params: groundParams,
  run({ section, medium }, params, context) {
    return { section: toDepth(section, resolveGround(section, medium, params, context), context.progress) };
  },
});
