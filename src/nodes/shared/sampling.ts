import { InputError } from "../../data/errors.ts";
import type { Section } from "../../data/section.ts";
import { typicalSpacingM } from "../../data/spacing.ts";
import { formatNumber, periodNs, roundTo } from "../../data/units.ts";
import { halfWidthFor } from "../../dsp/running.ts";
import { centreFrequency } from "../../dsp/spectrum.ts";
import { type Count, countIn, type RunContext } from "../../graph/index.ts";

/** The frequency that `"auto"` values scale with: the antenna's, or else the middle of the data's band. */
export function centreMhz(section: Section, context: RunContext): number {
  if (section.acquisition.antennaMhz) return section.acquisition.antennaMhz;
  const cyclesPerSample = centreFrequency(section);
  // Rounded, so that the last digits of a platform's arithmetic cannot change a window or a filter.
  const mhz = roundTo(((cyclesPerSample ?? 1 / 16) * 1000) / section.axis.step, 2);
  if (cyclesPerSample === null)
    context.warn(`There is no signal to measure a frequency from, so ${formatNumber(mhz)} MHz is assumed.`);
  else context.note("Centre frequency", `${formatNumber(mhz)} MHz, measured from the data`);
  return mhz;
}

/** A time window as a half-width in samples. `"auto"` is `periods` of the centre frequency, recorded under `name`. */
export function halfWidthSamples(
  section: Section,
  windowNs: number | "auto" | Count,
  auto: { name: string; periods: number },
  context: RunContext,
): number {
  const ns =
    windowNs === "auto"
      ? context.derive(auto.name, roundTo(auto.periods * periodNs(centreMhz(section, context)), 4))
      : windowNs;
  return halfWidthFor(countIn(ns) ?? (ns as number) / section.axis.step);
}

/** A length along the line as a number of traces. `name` is the parameter, for the error. */
export function lengthInTraces(section: Section, lengthM: number | Count, name: string): number {
  const spacingM = typicalSpacingM(section);
  const traces = countIn(lengthM) ?? (spacingM && (lengthM as number) / spacingM);
  if (traces !== null) return traces;
  throw new InputError(
    `This line has no trace spacing, so ${name} cannot be in metres. Give it in traces, or set traceSpacingM on a Grid node.`,
  );
}
