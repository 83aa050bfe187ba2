import { param } from "../../graph/index.ts";
import { seedParam } from "../shared/seed.ts";

/** What the synthetic gather and hill have in common. */
export const recordingParams = {
  antennaMhz: param.number({
    label: "Antenna",
    unit: "MHz",
    default: 200,
    min: 10,
    max: 3000,
    log: true,
    help: "The peak frequency of the Ricker wavelet.",
  }),
  windowNs: param.number({
    label: "Time window",
    unit: "ns",
    default: 130,
    min: 1,
    max: 2000,
    slider: [10, 500],
    log: true,
    help: "How long the record runs after the pulse.",
  }),
  noise: param.number({
    label: "Noise",
    default: 0.05,
    min: 0,
    max: 10,
    slider: [0, 0.5],
    help: "The largest value of uniform white noise.",
  }),
  seed: seedParam,
};
