// What a section's two axes are labelled in. A scale that the data cannot give falls back, with a note that says why.

import type { Quantity, Section } from "../data/section.ts";
import { evenSpacingM } from "../data/spacing.ts";
import { interpolate } from "../dsp/resampling/interpolate.ts";
import { planAxesOf } from "../io/crs/axes.ts";
import { loadEpsgIndex } from "../io/crs/epsgIndex.ts";
import type { Axis } from "./axes.ts";
import type { Display } from "./display.ts";
import type { Extent } from "./extent.ts";
import { quantityTitle } from "./quantities.ts";

/** A column as a ruler along the line. */
export interface Ruler {
  valueAt(trace: number): number;
  traceAt(value: number): number;
}

/** Positions may step back by this share of their range, as GPS fixes do, and still label an axis. */
const JITTER = 0.02;
const rulers = new WeakMap<Float64Array | Int32Array, Ruler | null>();

function measureRuler(column: Float64Array | Int32Array): Ruler | null {
  const known: number[] = [];
  for (let trace = 0; trace < column.length; trace++) if (Number.isFinite(column[trace])) known.push(trace);
  const range = column[known[known.length - 1]] - column[known[0]];
  if (!range) return null;
  const sign = Math.sign(range);
  const rising = new Float64Array(known.length);
  for (let i = 0, furthest = -Infinity; i < known.length; i++) {
    const at = sign * column[known[i]];
    if (furthest - at > JITTER * Math.abs(range)) return null;
    rising[i] = furthest = Math.max(furthest, at);
  }
  return {
    valueAt: (trace) => sign * interpolate(known, rising, trace, "extrapolate"),
    traceAt: (value) => interpolate(rising, known, sign * value, "extrapolate"),
  };
}

/** Null if the column is unknown, stands still or doubles back. */
export function rulerOf(column: Float64Array | Int32Array | null): Ruler | null {
  if (column && !rulers.has(column)) rulers.set(column, measureRuler(column));
  return (column && rulers.get(column)) ?? null;
}

/** The column that `across` asks for, with its name. */
export function acrossColumn(
  { columns, crs }: Section,
  across: Display["across"],
): Required<Quantity> & { values: Float64Array | null } {
  if (across !== "easting" && across !== "northing")
    return { label: "Distance", unit: "m", values: columns.distanceM };
  const { names, unit } = planAxesOf(crs);
  return across === "easting"
    ? { label: names[0], unit, values: columns.x }
    : { label: names[1], unit, values: columns.y };
}

/** An uncommon system's unit is in the EPSG list, and without it the axis names none. Null if there is nothing to wait for. */
export function loadAcrossUnit(section: Section, across?: Display["across"]): Promise<unknown> | null {
  return across && !acrossColumn(section, across).unit ? loadEpsgIndex().catch(() => null) : null;
}

/** Traces count as in the file, like the readout and the picks. */
function traceAxis({ columns: { sourceTrace } }: Section, first: number, last: number): Axis {
  const ruler = rulerOf(sourceTrace);
  const [from, to] = [first, last].map((trace) => ruler?.valueAt(trace) ?? sourceTrace[0] + trace);
  const step = sourceTrace[1] - sourceTrace[0];
  const even = sourceTrace.every((source, trace) => source === sourceTrace[0] + trace * step);
  const axis = { title: "Trace", from, to, wholeNumbers: true };
  return !ruler || even
    ? axis
    : { ...axis, shareOf: (value) => (ruler.traceAt(value) - first) / (last - first) };
}

/** Traces are drawn side by side at equal width, so on an uneven line it is the ticks that are unevenly placed. */
export function acrossAxis(
  section: Section,
  { left, right }: Pick<Extent, "left" | "right">,
  across: Display["across"],
): Axis & { note?: string } {
  const [first, last] = [left - 0.5, right - 0.5];
  if (section.panel) {
    const { start, step, ...quantity } = section.panel.across;
    return { title: quantityTitle(quantity), from: start + first * step, to: start + last * step };
  }
  const column = acrossColumn(section, across);
  const ruler = across === "trace" ? null : rulerOf(column.values);
  if (ruler) {
    const [from, to] = [ruler.valueAt(first), ruler.valueAt(last)];
    const shareOf = (value: number): number => (ruler.traceAt(value) - first) / (last - first);
    // Rounding in a header must not make the ticks of an even line uneven.
    const even = column.label === "Distance" && evenSpacingM(section) !== null;
    return { title: quantityTitle(column), from, to, shareOf: even ? undefined : shareOf };
  }
  if (across === "trace" || across === "distance") return traceAxis(section, first, last);
  const why = column.values ? "the line does not run steadily that way" : "the line has no coordinates";
  return { ...acrossAxis(section, { left, right }, "distance"), note: `No ${across} scale: ${why}.` };
}
