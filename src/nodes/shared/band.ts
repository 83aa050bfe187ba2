import { InputError } from "../../data/errors.ts";
import type { Section } from "../../data/section.ts";
import { formatNumber, nyquistMhz, roundTo } from "../../data/units.ts";
import type { Band } from "../../dsp/filters/fir.ts";
import { param, type RunContext } from "../../graph/index.ts";
import type { ValuesOf } from "../../graph/node.ts";
import { centreMhz } from "./sampling.ts";

export const cutOff = {
  unit: "MHz",
  default: "auto",
  auto: true,
  min: 0,
  max: 1e6,
  slider: [5, 6000],
  log: true,
} as const;

/** The cut-offs of a band-pass filter. */
export const bandParams = {
  lowCutMhz: param.number({
    ...cutOff,
    label: "Low cut",
    help: "Slower swings are removed. Automatic is a third of the antenna's frequency; 0 is off.",
  }),
  highCutMhz: param.number({
    ...cutOff,
    label: "High cut",
    help: "Faster swings are removed. Automatic is twice the antenna's frequency; 0 is off.",
  }),
};

export function resolveBand(
  section: Section,
  { lowCutMhz, highCutMhz }: ValuesOf<typeof bandParams>,
  context: RunContext,
): Band {
  const limitMhz = nyquistMhz(section.axis.step);
  const centre = lowCutMhz === "auto" || highCutMhz === "auto" ? centreMhz(section, context) : NaN;
  const lowMhz =
    lowCutMhz === "auto"
      ? context.derive("lowCutMhz", roundTo(Math.min(centre, limitMhz) / 3, 3))
      : lowCutMhz;
  const highMhz =
    highCutMhz === "auto"
      ? context.derive("highCutMhz", roundTo(Math.min(2 * centre, 0.9 * limitMhz), 3))
      : highCutMhz;
  for (const [name, mhz] of [
    ["lowCutMhz", lowMhz],
    ["highCutMhz", highMhz],
  ] as const) {
    if (mhz < limitMhz) continue;
    throw new InputError(
      `${name} (${mhz} MHz) must be below this line's Nyquist frequency of ${formatNumber(limitMhz)} MHz. Lower it, or set 0 to turn it off.`,
    );
  }
  if (highMhz > 0 && lowMhz >= highMhz) {
    throw new InputError(
      `lowCutMhz (${lowMhz} MHz) must be below highCutMhz (${highMhz} MHz). Move one of them.`,
    );
  }
  return { lowMhz, highMhz };
}
