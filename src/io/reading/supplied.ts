import { type HeaderField, timeAxis } from "../../data/section.ts";
import { evenDistances, medianStep } from "../../data/spacing.ts";
import { formatNumber } from "../../data/units.ts";
import type { Channel, ReadContext } from "./reader.ts";

/** Fills in the interval and spacing that a file lacks from the options, or says which option would. */
export function withSupplied(name: string, channel: Channel, context: ReadContext): Channel {
  const { sampleIntervalNs = "auto", traceSpacingM = "auto", warn } = context;
  const header: HeaderField[] = [...channel.header];
  const ignored = (option: string, given: number, stated: number | null): void => {
    if (stated !== null && Math.abs(given / stated - 1) > 1e-6)
      warn(
        `${name} states its own value (${formatNumber(stated, 6)}), so ${option} is not applied. Edit metadata changes it.`,
      );
  };
  let { axis, columns = {} } = channel;

  if (axis.domain !== "sample") {
    if (sampleIntervalNs !== "auto") ignored("sampleIntervalNs", sampleIntervalNs, axis.step);
  } else if (sampleIntervalNs !== "auto") {
    axis = timeAxis(sampleIntervalNs);
    header.push({ name: "Sample interval", value: sampleIntervalNs, unit: "ns", assumed: true });
  } else {
    warn(
      `${name} states no sample interval, so it has no time axis. Set sampleIntervalNs on Import (or --sample-interval-ns).`,
    );
  }

  if (columns.distanceM) {
    if (traceSpacingM !== "auto") ignored("traceSpacingM", traceSpacingM, medianStep(columns.distanceM));
  } else if (traceSpacingM !== "auto") {
    columns = { ...columns, distanceM: evenDistances(channel.traces, traceSpacingM) };
    header.push({ name: "Trace spacing", value: traceSpacingM, unit: "m", assumed: true });
  } else if (channel.traces > 1 && !columns.x && !channel.acquisition?.traceIntervalS) {
    // A line recorded by time is not at fault: Grid gives it distances.
    warn(`${name} states no trace spacing. Set traceSpacingM on Import (or --trace-spacing-m).`);
  }
  return { ...channel, axis, columns, header };
}
