import { param } from "../../graph/index.ts";

export const seedParam = param.number({
  label: "Seed",
  default: 1,
  min: 0,
  max: 2 ** 31 - 2,
  slider: [1, 100],
  integer: true,
  help: "The same seed gives the same random numbers.",
});
