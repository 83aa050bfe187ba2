import { nyquistMhz, roundTo } from "../../data/units.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { phaseShiftMigrate } from "../../physics/phaseShift.ts";
import { requireEvenSpacingM, resolveVelocity } from "../shared/geometry.ts";
import { centreMhz } from "../shared/sampling.ts";

export const migrate = defineNode({
  type: "migrate",
  version: 1,
  title: "Migrate",
  category: "Imaging",
  summary: "Collapses hyperbolas to points and moves dipping layers to where they really are.",
  keywords: "migration gazdag phase shift focus depth",
  inputs: { section: port.section({ domain: "time" }) },
  outputs: { section: port.section() },
  params: {
    method: param.choice({
      label: "Method",
      default: "phase-shift",
      options: { "phase-shift": "Phase shift (Gazdag)" },
      help: "Exact at every dip in ground of one velocity, with the antennas taken to be at one point.",
    }),
    velocityMPerNs: param.number({
      label: "Velocity",
      unit: "m/ns",
      default: "auto",
      auto: true,
      min: 0.01,
      max: 0.3,
      slider: [0.03, 0.3],
      wire: true,
      help: "Too low leaves frowns, and too high makes smiles. Automatic only assumes: the instrument's setting, or 0.1.",
    }),
    output: param.choice({
      label: "Vertical axis",
      default: "time",
      options: { time: "Time", depth: "Depth" },
      help: "Depth is half the time, times the velocity.",
    }),
    maxFrequencyMhz: param.number({
      label: "Highest frequency",
      unit: "MHz",
      default: "auto",
      auto: true,
      min: 1e-6,
      max: 1e6,
      slider: [50, 10000],
      log: true,
      help: "Higher frequencies are left out, which saves time. Automatic is four times the antenna's.",
    }),
  },
  async run({ section }, params, context) {
    const spacingM = requireEvenSpacingM(section, "Migrate");
    const velocityMPerNs = resolveVelocity(section, params.velocityMPerNs, context);
    const maxFrequencyMhz =
      params.maxFrequencyMhz === "auto"
        ? context.derive(
            "maxFrequencyMhz",
            roundTo(Math.min(4 * centreMhz(section, context), nyquistMhz(section.axis.step)), 4),
          )
        : params.maxFrequencyMhz;
    const image = await phaseShiftMigrate(context.split, section, {
      velocityMPerNs,
      spacingM,
      maxFrequencyMhz,
    });
    if (params.output === "time") return { section: image };
    return {
      section: {
        ...image,
        axis: { domain: "depth" as const, start: 0, step: (velocityMPerNs * image.axis.step) / 2 },
      },
    };
  },
});
