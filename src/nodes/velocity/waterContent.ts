import { uniform } from "../../data/ground.ts";
import { tableOf } from "../../data/table.ts";
import { formatNumber, roundTo } from "../../data/units.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { permittivityOf, toppWaterContent } from "../../physics/velocity/ground.ts";
import { layersOf, VELOCITY } from "../shared/ground.ts";

const COLUMNS = {
  topM: ["Top", "m"],
  velocityMPerNs: ["Velocity", "m/ns"],
  permittivity: ["Permittivity"],
  waterContent: ["Water content", "m³/m³"],
  status: ["Status"],
} as const;

export const waterContent = defineNode({
  type: "water-content",
  version: 1,
  title: "Water content",
  category: "Velocity",
  summary:
    "Estimates the water in mineral soil from a velocity, or from each layer of a medium, by Topp's equation.",
  guide: {
    formula: String.raw`\theta = -0.053 + 0.0292\,\varepsilon - 5.5 \times 10^{-4}\,\varepsilon^2 + 4.3 \times 10^{-6}\,\varepsilon^3, \qquad \varepsilon = (c/v)^2`,
    symbols:
      "θ is the water's share of the volume, ε the relative permittivity, v the velocity and c the speed of light.",
    use: "For a first estimate of moisture in sand, silt or loam, from a measured velocity.",
    risk: "It is a regression for mineral soil, and gives a plausible but wrong number for peat, ice, concrete, and saline or heavy clay.",
    example: "cmp",
  },
  keywords: "topp moisture soil volumetric permittivity",
  inputs: { medium: port.optional(port.medium()) },
  outputs: { table: port.table() },
  params: {
    velocityMPerNs: param.number({
      ...VELOCITY,
      default: 0.1,
      wire: true,
      help: "Used when no medium is wired. The equation does not hold for ice, peat or saline clay.",
    }),
    frequencyMhz: param.number({
      label: "Frequency",
      unit: "MHz",
      default: 250,
      min: 1,
      max: 20000,
      slider: [25, 3000],
      log: true,
      help: "At which the velocities of a dispersive medium are taken.",
    }),
  },
  run({ medium }, params, { warn, note, derive }) {
    let depthM = 0;
    const rows = (medium ? layersOf(medium, params.frequencyMhz) : uniform(params.velocityMPerNs)).map(
      ({ thicknessM, velocityMPerNs }) => {
        const [topM, permittivity] = [roundTo(depthM, 4), permittivityOf(velocityMPerNs)];
        const water = toppWaterContent(permittivity);
        const holds = water >= 0 && water <= 0.55;
        if (!holds)
          warn(
            `${formatNumber(velocityMPerNs, 3)} m/ns gives ${formatNumber(water, 2)} m³/m³, outside the 0 to 0.55 for which Topp's equation holds.`,
          );
        depthM += thicknessM;
        return {
          topM,
          velocityMPerNs: roundTo(velocityMPerNs, 4),
          permittivity: roundTo(permittivity, 4),
          waterContent: roundTo(water, 4),
          status: holds ? "in range" : "out of range",
        };
      },
    );
    if (medium) derive("velocityMPerNs", rows[0].velocityMPerNs);
    note(
      "Water content",
      `${rows.map((row) => formatNumber(100 * row.waterContent, 3)).join(", ")} % by volume`,
    );
    return { table: tableOf(COLUMNS, rows) };
  },
});
