import { type HeaderField, timeAxis, type VerticalAxis } from "../../data/section.ts";
import { formatNumber, roundTo } from "../../data/units.ts";
import { type ReadContext, SAMPLE_AXIS } from "../reading/reader.ts";
import { NS_PER_UNIT } from "./traceHeader.ts";

/** The time axis from an interval field whose unit the file does not state. Radar programs write picoseconds. */
export function axisFromField(
  name: string,
  field: number,
  { intervalUnit = "auto", warn }: ReadContext,
): { axis: VerticalAxis; field: HeaderField } {
  const unit = intervalUnit === "auto" ? "ps" : intervalUnit;
  const shown = {
    name: "Interval field",
    value: field,
    unit: unit.replace("u", "µ"),
    assumed: intervalUnit === "auto",
  };
  if (!(field > 0)) return { axis: SAMPLE_AXIS, field: { name: shown.name, value: 0 } };
  const intervalNs = roundTo(field * NS_PER_UNIT[unit], 14);
  if (intervalUnit === "auto") {
    warn(
      `${name} does not state the unit of its sample interval (${formatNumber(field, 6)}). Picoseconds are assumed, giving ` +
        `${formatNumber(intervalNs, 6)} ns. Set intervalUnit on Import (or --interval-unit) to ps, ns or us; seismic files use us.`,
    );
  }
  return { axis: timeAxis(intervalNs), field: shown };
}

/** The interval as a 16-bit field: in ps where that fits (mm for depth), and signed since segyio reads it so. */
export function intervalField(
  axis: VerticalAxis,
  warn: (message: string) => void,
): { value: number; exact: number; unit: string } {
  if (axis.domain === "sample") return { value: 0, exact: 0, unit: "none" };
  const step = Math.abs(axis.step);
  const fit = (exact: number): { value: number; exact: number } => ({
    value: Math.min(32767, Math.max(1, Math.round(exact))),
    exact: roundTo(exact, 14),
  });
  if (axis.domain !== "time") return { ...fit(step * 1000), unit: "mm" };
  const unit = (["ps", "ns"] as const).find((each) => step / NS_PER_UNIT[each] < 32767.5) ?? "us";
  if (unit !== "ps") {
    warn(
      `A sample interval of ${formatNumber(step)} ns does not fit the header in ps, so it is written in ${unit}.`,
    );
  }
  return { ...fit(step / NS_PER_UNIT[unit]), unit };
}
