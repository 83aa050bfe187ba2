import { InputError } from "../../data/errors.ts";
import { createSection, timeAxis } from "../../data/section.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { gatherOf, semblancePanel } from "../../physics/velocity/semblance.ts";
import { VELOCITY } from "../shared/ground.ts";
import { centreMhz } from "../shared/sampling.ts";
import { offsetParams, withOffsets } from "./gather.ts";

export const semblance = defineNode({
  type: "semblance",
  version: 1,
  title: "Semblance",
  category: "Velocity",
  summary: "Shows how well each velocity and time explains the reflections of a CMP or WARR gather.",
  guide: {
    formula: String.raw`S(v, t_0) = \frac{\sum_\tau \big(\sum_j u_j(t_j + \tau)\big)^2}{N \sum_\tau \sum_j u_j(t_j + \tau)^2}, \qquad t_j = \sqrt{t_0^2 + x_j^2 / v^2}`,
    symbols:
      "uⱼ is the trace at offset xⱼ, and τ runs over one period. N counts the traces whose record reaches the curve, but is at least half of all. S is 1 where all traces agree along the curve.",
    use: "On a CMP or WARR gather with time zero set, to find the velocity down to each reflection.",
    risk: "It ignores strength, so side lobes, multiples and the direct waves make peaks too. Short offsets give broad peaks, and dipping layers read too fast.",
    example: "cmp",
  },
  keywords: "cmp warr common midpoint velocity spectrum analysis nmo",
  inputs: { section: port.section({ domain: "time" }) },
  outputs: { semblance: port.section(), gather: port.section() },
  params: {
    minVelocityMPerNs: param.number({
      ...VELOCITY,
      label: "Slowest",
      default: 0.04,
      help: "The left edge of the panel.",
    }),
    maxVelocityMPerNs: param.number({
      ...VELOCITY,
      label: "Fastest",
      default: 0.2,
      help: "The right edge of the panel.",
    }),
    stepMPerNs: param.number({
      label: "Velocity step",
      unit: "m/ns",
      default: 0.001,
      min: 1e-4,
      max: 0.05,
      log: true,
      help: "A finer step takes longer.",
    }),
    ...offsetParams,
  },
  run({ section: input }, params, context) {
    const { minVelocityMPerNs: start, stepMPerNs: step } = params;
    const velocities = {
      start,
      step,
      count: Math.floor((params.maxVelocityMPerNs - start) / step + 1e-6) + 1,
    };
    if (velocities.count < 3)
      throw new InputError(
        "maxVelocityMPerNs must be at least two steps above minVelocityMPerNs. Move one of them.",
      );
    const antennaMhz = centreMhz(input, context);
    const section = {
      ...withOffsets(input, params, context),
      acquisition: { ...input.acquisition, antennaMhz },
    };
    const gather = gatherOf(section, antennaMhz);
    if (gather.endNs <= 0)
      throw new InputError("The record ends before time zero. Check the Zero-time node.");
    const stepNs = Math.max(gather.intervalNs, gather.periodNs / 8);
    const times = { start: 0, step: stepNs, count: Math.floor(gather.endNs / stepNs) + 1 };
    const panel = createSection({
      line: section.line,
      channel: section.channel,
      source: section.source,
      history: section.history,
      traces: velocities.count,
      samplesPerTrace: times.count,
      axis: timeAxis(stepNs),
      data: semblancePanel(gather, velocities, times, context.progress),
    });
    const axes = {
      across: { label: "RMS velocity", unit: "m/ns", start, step },
      down: { label: "Zero-offset time", unit: "ns" },
      spansRange: true,
      shows: "semblance" as const,
    };
    return { semblance: { ...panel, panel: axes, quantity: { label: "Semblance" } }, gather: section };
  },
});
