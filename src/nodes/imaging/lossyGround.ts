// What Migrate makes of a wired Medium and system response.

import { InputError } from "../../data/errors.ts";
import { isGainedOverTime } from "../../data/gain.ts";
import type { Medium } from "../../data/medium.ts";
import type { Section } from "../../data/section.ts";
import { formatNumber, roundTo } from "../../data/units.ts";
import type { RunContext } from "../../graph/index.ts";
import { atZeroFrequency, isLossless, phaseVelocityMPerNs } from "../../physics/material.ts";
import type { DispersiveOptions } from "../../physics/migration/dispersive.ts";
import { receivedSpectrum, sentSpectrum, spectralLimits } from "../../physics/migration/gainLimit.ts";
import { centreMhz } from "../shared/sampling.ts";
import type { MigrateValues } from "./migrateParams.ts";

const largest = (values: Float64Array): number => values.reduce((a, b) => Math.max(a, b));

export function reversesLoss({ method, variant }: MigrateValues): boolean {
  return method === "phase-shift" && (variant === "attenuation" || variant === "spectrum-limited");
}

/** The medium as the method sees it, and its velocity at the surface. It is `plain` if that velocity says it all. */
export function resolveMedium(
  section: Section,
  wired: Medium,
  params: MigrateValues,
  context: RunContext,
): { medium: Medium; centreMhz: number; velocityMPerNs: number; plain: boolean } {
  const isPhaseShift = params.method === "phase-shift";
  const layers = wired.layers.map((layer) =>
    isPhaseShift && params.variant === "dc" ? { ...layer, material: atZeroFrequency(layer.material) } : layer,
  );
  if (layers.length > 1 && !isPhaseShift) {
    throw new InputError(
      `The Medium has ${layers.length} layers, and this method takes one velocity. Set method to phase-shift.`,
    );
  }
  const mhz = centreMhz(section, context);
  const velocityMPerNs = phaseVelocityMPerNs(layers[0].material, mhz);
  const lossless = isLossless(layers[0].material);
  if (params.velocityMPerNs !== "auto") context.warn("velocityMPerNs is not used, since a Medium is wired.");
  if (!lossless && !isPhaseShift) {
    context.warn(
      `Only the Medium's velocity at ${formatNumber(mhz)} MHz is used. Set method to phase-shift to allow for its dispersion and loss.`,
    );
  }
  context.derive("velocityMPerNs", roundTo(velocityMPerNs, 4));
  const plain = !isPhaseShift || (layers.length === 1 && lossless);
  return { medium: { ...wired, layers }, centreMhz: mhz, velocityMPerNs, plain };
}

export function gainLimitsFor(
  section: Section,
  response: Section | undefined,
  params: MigrateValues,
  { warn, note, split }: RunContext,
): DispersiveOptions["gainLimits"] {
  if (!reversesLoss(params)) return undefined;
  if (isGainedOverTime(section))
    warn(
      "The data has been gained, by a Gain node or a Formula, so its loss is made up twice. Migrate before the gain.",
    );
  if (section.acquisition.rangeGain?.db.some((db, _, [first]) => db !== first))
    warn("The instrument's range gain is still in the data, so its loss is made up twice. Remove it first.");
  if (params.variant === "attenuation")
    return ({ bins }) => new Float64Array(bins).fill(10 ** (params.gainCutoffDb / 20));
  if (!response) {
    throw new InputError(
      'The spectrum-limited variant needs the system response, the echo of a shallow metal sheet. Wire it to "response", or set variant to attenuation.',
    );
  }
  if (response.traces > 1) warn(`The system response has ${response.traces} traces, so their mean is used.`);
  return async (waves) => {
    const [sent, received] = [sentSpectrum(response, waves), await receivedSpectrum(split, section, waves)];
    if (largest(sent) === 0)
      throw new InputError("The system response is silent in the data's band. Wire another.");
    const ratio = largest(received) / largest(sent);
    if (params.calibrated && ratio >= 1) {
      warn(
        "The system response is no stronger than the data, so it allows little gain. Remove the direct wave, or turn calibrated off if their units differ.",
      );
    }
    const scaled = params.calibrated ? sent : sent.map((value) => value * ratio);
    const limits = spectralLimits(scaled, received, params.sourceInterpolation, params.cutoffFactor);
    note("Gain limit", `up to ${formatNumber(20 * Math.log10(largest(limits)), 3)} dB`);
    return limits;
  };
}
