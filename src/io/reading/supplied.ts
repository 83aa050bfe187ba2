// Fills in the interval and spacing that a file lacks from the options, or says which option would.
import { type HeaderField, type Section, timeAxis } from "../../data/section.ts";
import { evenDistances, typicalSpacingM } from "../../data/spacing.ts";
import { formatNumber } from "../../data/units.ts";
import type { ReadContext } from "./reader.ts";
import type { Warn } from "./witnesses.ts";

/** Adds a row to the section's Header tab. */
export function withField(section: Section, field: HeaderField): Section {
  const { source } = section;
  return { ...section, source: source && { ...source, header: [...source.header, field] } };
}

function warnIfIgnored(
  name: string,
  option: string,
  given: number | "auto",
  stated: number | null,
  warn: Warn,
): void {
  if (given !== "auto" && stated !== null && Math.abs(given / stated - 1) > 1e-6)
    warn(
      `${name} states its own value (${formatNumber(stated, 6)}), so ${option} is not applied. Edit metadata changes it.`,
    );
}

export function withSuppliedInterval(section: Section, name: string, context: ReadContext): Section {
  const { sampleIntervalNs = "auto", warn } = context;
  if (section.axis.domain !== "sample")
    warnIfIgnored(name, "sampleIntervalNs", sampleIntervalNs, section.axis.step, warn);
  else if (sampleIntervalNs !== "auto")
    return withField(
      { ...section, axis: timeAxis(sampleIntervalNs) },
      { name: "Sample interval", value: sampleIntervalNs, unit: "ns", assumed: true },
    );
  else
    warn(
      `${name} states no sample interval, so it has no time axis. Set sampleIntervalNs on Import (or --sample-interval-ns).`,
    );
  return section;
}

export function withSuppliedSpacing(section: Section, name: string, context: ReadContext): Section {
  const { traceSpacingM = "auto", warn } = context;
  const { columns, traces, acquisition } = section;
  if (columns.distanceM) warnIfIgnored(name, "traceSpacingM", traceSpacingM, typicalSpacingM(section), warn);
  else if (traceSpacingM !== "auto")
    return withField(
      { ...section, columns: { ...columns, distanceM: evenDistances(traces, traceSpacingM) } },
      { name: "Trace spacing", value: traceSpacingM, unit: "m", assumed: true },
    );
  // A line recorded by time, or with a track, is not at fault: Grid gives it distances.
  else if (traces > 1 && !columns.x && !acquisition.traceIntervalS)
    warn(`${name} has no trace spacing. Set traceSpacingM on Import (or --trace-spacing-m).`);
  return section;
}
