import { DOMAIN_UNITS, type HeaderField, markedTraces, type Section } from "../../../data/section.ts";
import { evenSpacingM, typicalSpacingM } from "../../../data/spacing.ts";
import { roundTo } from "../../../data/units.ts";

export interface HeaderRow extends Omit<HeaderField, "value"> {
  /** Null is unknown. */
  readonly value: string | number | null;
  /** The parameter of Edit metadata that sets it. */
  readonly param?: string;
}

/** What the nodes downstream go by. */
export function rowsInUse(section: Section): HeaderRow[] {
  const { axis, acquisition, columns, traces, samplesPerTrace } = section;
  const unit = DOMAIN_UNITS[axis.domain];
  const onAxis = (value: number): number | null => (axis.domain === "sample" ? null : value);
  const uneven = columns.distanceM && evenSpacingM(section) === null;
  return [
    { name: "Line", value: section.line, param: "name" },
    { name: "Channel", value: section.channel },
    { name: "Traces", value: traces },
    { name: "Samples per trace", value: samplesPerTrace },
    { name: "Sample interval", value: onAxis(axis.step), unit, param: "sampleIntervalNs" },
    { name: "First sample at", value: onAxis(axis.start), unit, param: "startNs" },
    { name: "Window", value: onAxis(Math.abs(axis.step) * samplesPerTrace), unit },
    {
      name: uneven ? "Trace spacing (median)" : "Trace spacing",
      value: typicalSpacingM(section),
      unit: "m",
      param: "traceSpacingM",
    },
    { name: "First trace at", value: columns.distanceM?.[0] ?? null, unit: "m", param: "startM" },
    { name: "Last trace at", value: columns.distanceM?.at(-1) ?? null, unit: "m" },
    { name: "Time between traces", value: acquisition.traceIntervalS, unit: "s", param: "traceIntervalS" },
    { name: "Antenna", value: acquisition.antennaMhz, unit: "MHz", param: "antennaMhz" },
    {
      name: "Antenna separation",
      value: acquisition.antennaSeparationM,
      unit: "m",
      param: "antennaSeparationM",
    },
    { name: "Velocity setting", value: acquisition.velocitySettingMPerNs, unit: "m/ns" },
    {
      name: "Recorded gain",
      value: acquisition.rangeGain?.db.map((db) => roundTo(db, 3)).join(", ") ?? null,
      unit: "dB",
    },
    { name: "Marks", value: markedTraces(section).length },
    { name: "Coordinates", value: columns.x ? (section.crs ?? "local") : null, param: "crs" },
    { name: "Recorded", value: acquisition.recordedAt },
  ];
}

export function valueText({ value, unit = "" }: HeaderRow): string {
  if (value === null) return "unknown";
  return `${typeof value === "number" && !Number.isInteger(value) ? roundTo(value, 9) : value} ${unit}`.trim();
}
