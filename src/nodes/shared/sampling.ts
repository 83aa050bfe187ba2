import { InputError } from "../../data/errors.ts";
import { axisValue, type Section } from "../../data/section.ts";
import { typicalSpacingM } from "../../data/spacing.ts";
import { formatNumber, periodNs, roundTo } from "../../data/units.ts";
import { halfWidthFor } from "../../dsp/filters/running.ts";
import { lineFirstBreak } from "../../dsp/picking/firstBreak.ts";
import { centreFrequency } from "../../dsp/transforms/spectrum.ts";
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

/** `lengthInSamples`, as the half-width of a centred window. */
export function halfWidthSamples(
  section: Section,
  windowNs: number | "auto" | Count,
  auto: { name: string; periods: number },
  context: RunContext,
): number {
  return halfWidthFor(lengthInSamples(section, windowNs, auto, context));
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

/** A length of time in samples. `"auto"` is `periods` of the centre frequency, recorded under `name`. */
export function lengthInSamples(
  section: Section,
  lengthNs: number | "auto" | Count,
  auto: { name: string; periods: number },
  context: RunContext,
): number {
  const ns =
    lengthNs === "auto"
      ? context.derive(auto.name, roundTo(auto.periods * periodNs(centreMhz(section, context)), 4))
      : lengthNs;
  return countIn(ns) ?? (ns as number) / section.axis.step;
}

/** Two periods after the line's first break, but no later than the middle of the record. */
export function directWaveEndNs(section: Section, context: RunContext): number {
  const { axis, samplesPerTrace } = section;
  const endNs =
    axisValue(axis, lineFirstBreak(section, 0.1) || 0) + 2 * periodNs(centreMhz(section, context));
  return roundTo(Math.min(endNs, axisValue(axis, (samplesPerTrace - 1) / 2)), 4);
}

/** As `lengthInTraces`, where `"auto"` is a number of traces. */
export function widthInTraces(
  section: Section,
  widthM: number | "auto" | Count,
  auto: { name: string; traces: number },
  context: RunContext,
): number {
  if (widthM !== "auto") return lengthInTraces(section, widthM, auto.name);
  const spacingM = typicalSpacingM(section);
  context.derive(auto.name, spacingM ? roundTo(auto.traces * spacingM, 9) : `${auto.traces} traces`);
  return auto.traces;
}
