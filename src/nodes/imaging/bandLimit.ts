import type { Section } from "../../data/section.ts";
import { nyquistMhz, roundTo } from "../../data/units.ts";
import { param, type RunContext } from "../../graph/index.ts";
import { centreMhz } from "../shared/sampling.ts";

export const maxFrequencyParam = param.number({
  label: "Highest frequency",
  unit: "MHz",
  default: "auto",
  auto: true,
  min: 1e-6,
  max: 1e6,
  slider: [50, 10000],
  log: true,
  help: "Higher frequencies are left out, which saves time. Automatic is four times the antenna's.",
});

export function resolveMaxFrequency(section: Section, given: number | "auto", context: RunContext): number {
  if (given !== "auto") return given;
  const mhz = Math.min(4 * centreMhz(section, context), nyquistMhz(section.axis.step));
  return context.derive("maxFrequencyMhz", roundTo(mhz, 4));
}
