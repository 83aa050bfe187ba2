import { defineNode, param, port } from "../../graph/index.ts";
import { drawArrivals } from "../../physics/velocity/synthetic.ts";
import { VELOCITY } from "../shared/ground.ts";
import { recordingParams } from "./recordingParams.ts";

const LENGTH_M = 40;
const STEP_M = 0.1;
const FOOT_M = 100;

export const syntheticHill = defineNode({
  type: "synthetic-hill",
  version: 1,
  title: "Synthetic hill",
  category: "Sources",
  summary:
    "Draws a line with elevations, over a hill whose foot is at 100 m, above a level water table and a dipping bed.",
  guide: {
    formula: String.raw`t(x) = \frac{2\,\big(z_\text{ground}(x) - z_\text{layer}(x)\big)}{v}`,
    symbols: "z is elevation, and v the velocity of all the ground.",
    use: "To see how relief bends level layers, and how Topographic correction straightens them.",
    risk: "Its rays go straight down, so the correction is exact here. On a real slope they leave at right angles to the ground.",
    example: "topography",
  },
  keywords: "example demo topography terrain dune elevation",
  inputs: {},
  outputs: { section: port.section() },
  params: {
    heightM: param.number({
      label: "Height",
      unit: "m",
      default: 2,
      min: 0,
      max: 20,
      help: "Of the hill above its foot.",
    }),
    velocityMPerNs: param.number({
      ...VELOCITY,
      default: 0.1,
      help: "Of all the ground. Rays go straight down.",
    }),
    waterTableM: param.number({
      label: "Water table",
      unit: "m",
      default: 98.5,
      min: 50,
      max: FOOT_M,
      help: "Its elevation.",
    }),
    ...recordingParams,
  },
  run(_, { heightM, velocityMPerNs, waterTableM, ...recording }) {
    const groundM = (xM: number): number =>
      FOOT_M + heightM * Math.sin(Math.PI * (xM / LENGTH_M) ** 1.4) ** 2;
    const section = drawArrivals(
      { ...recording, traces: LENGTH_M / STEP_M + 1, firstM: 0, stepM: STEP_M },
      (xM) => [
        [0, 2],
        [(2 * (groundM(xM) - waterTableM)) / velocityMPerNs, -0.8],
        [(2 * (groundM(xM) - waterTableM + 0.7 + 0.03 * xM)) / velocityMPerNs, 0.5],
      ],
    );
    const z = section.columns.distanceM?.map(groundM) ?? null;
    return {
      section: {
        ...section,
        columns: { ...section.columns, z },
        acquisition: { ...section.acquisition, velocitySettingMPerNs: velocityMPerNs },
      },
    };
  },
});
