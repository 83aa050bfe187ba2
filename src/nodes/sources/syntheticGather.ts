import { InputError } from "../../data/errors.ts";
import { LIGHT_M_PER_NS } from "../../data/units.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { type Arrival, drawArrivals, refractedTimeNs } from "../../physics/velocity/synthetic.ts";
import { recordingParams } from "./recordingParams.ts";

export const syntheticGather = defineNode({
  type: "synthetic-gather",
  version: 1,
  title: "Synthetic gather",
  category: "Sources",
  summary:
    "Draws the CMP gather of flat layers: the air wave, the ground wave, and a reflection from the base of each.",
  guide: {
    formula: String.raw`x = 2\sum_i \frac{h_i\,p\,v_i}{\sqrt{1 - p^2 v_i^2}}, \qquad t = 2\sum_i \frac{h_i}{v_i\sqrt{1 - p^2 v_i^2}}`,
    symbols:
      "A reflection reaches offset x at time t through layers of thickness hᵢ and velocity vᵢ. p is sin θ / v, the same all along the ray.",
    use: "To practise velocity analysis on layers that you know.",
    risk: "Only the times are physical. It has no multiples or head waves, and reflections keep one strength at all offsets.",
    example: "cmp",
  },
  keywords: "example demo cmp warr model",
  inputs: {},
  outputs: { section: port.section() },
  params: {
    layers: param.list({
      label: "Layers",
      columns: {
        thicknessM: { label: "Thickness", unit: "m", default: 1, min: 0.001, max: 1000 },
        velocityMPerNs: { label: "Velocity", unit: "m/ns", default: 0.1, min: 0.01, max: 0.29 },
      },
      default: [
        { thicknessM: 1.8, velocityMPerNs: 0.12 },
        { thicknessM: 1.5, velocityMPerNs: 0.095 },
        { thicknessM: 1.3, velocityMPerNs: 0.07 },
      ],
      help: "From the surface down.",
    }),
    offsetStepM: param.number({
      label: "Offset step",
      unit: "m",
      default: 0.1,
      min: 0.001,
      max: 10,
      log: true,
      help: "The first offset is one step too.",
    }),
    traces: param.number({
      label: "Traces",
      default: 60,
      min: 3,
      max: 2000,
      slider: [10, 200],
      integer: true,
      help: "One for each offset.",
    }),
    ...recordingParams,
  },
  run(_, { layers, offsetStepM, ...recording }) {
    if (layers.length === 0) throw new InputError("layers is empty. Add a row.");
    const section = drawArrivals({ ...recording, firstM: offsetStepM, stepM: offsetStepM }, (offsetM) => [
      [offsetM / LIGHT_M_PER_NS, 1 / Math.sqrt(1 + offsetM)],
      [offsetM / layers[0].velocityMPerNs, -1 / (1 + offsetM / 2)],
      ...layers.map((_, index): Arrival => [refractedTimeNs(layers.slice(0, index + 1), offsetM), 0.5]),
    ]);
    return { section };
  },
});
