import type { Section } from "../data/section.ts";
import { formatNumber } from "../data/units.ts";
import { DEFAULT_DISPLAY, type Display, displayFor } from "../figures/display.ts";
import { type DownScale, downScale, otherScale } from "../figures/downScale.ts";
import { type Shape, segment } from "../figures/drawing.ts";
import { plateLabel, withHalo } from "../figures/overlays.ts";
import { type Cursor, type Reading, readingOf } from "./crosshair.ts";
import type { SectionToolFrame } from "./sectionView.ts";

/** Between two whole samples. */
export type Span = readonly [from: Cursor, to: Cursor];

const COLOUR = "#ffe14d";

/** How far apart two samples are. Length and dip are given only where both axes are in metres. */
export function measure(section: Section, [from, to]: Span, given: Partial<Display>): Reading[] {
  const { panel, columns } = section;
  const display = displayFor(section, given);
  const [own, shown] = [
    downScale(section, DEFAULT_DISPLAY),
    otherScale(section, display) ?? downScale(section, display),
  ];
  const traces = Math.abs(to.trace - from.trace);
  const dropOn = (scale: DownScale): number =>
    Math.abs(scale.valueAt(to.sample) - scale.valueAt(from.sample));
  const along =
    !panel && columns.distanceM
      ? Math.abs(columns.distanceM[to.trace] - columns.distanceM[from.trace])
      : null;
  const scales = own.label === shown.label ? [own] : [own, shown];
  const readings = [
    panel
      ? readingOf(panel.across, Math.abs(traces * panel.across.step), 4)
      : readingOf({ label: "across", unit: along === null ? "traces" : "m" }, along ?? traces, 4),
    ...scales.map((scale) => readingOf({ ...scale, unit: scale.unit || "samples" }, dropOn(scale), 4)),
  ];
  const metric = scales.find(({ unit }) => unit === "m");
  if (!along || !metric) return readings;
  const drop = dropOn(metric);
  return [
    ...readings,
    readingOf({ label: "length", unit: "m" }, Math.hypot(along, drop), 4),
    { label: "dip", text: `${formatNumber((Math.atan2(drop, along) * 180) / Math.PI, 3)}°` },
  ];
}

export function measureShapes(
  span: Span,
  readings: readonly Reading[],
  { plot, toPixel }: SectionToolFrame,
): Shape[] {
  const [[x0, y0], [x1, y1]] = span.map(toPixel);
  const text = readings
    .slice(0, 2)
    .map((reading) => reading.text)
    .join(", ");
  return [
    ...withHalo([
      segment(x0, y0, x1, y1, COLOUR, 1.6),
      segment(x0 - 3, y0, x0 + 3, y0, COLOUR, 6),
      segment(x1 - 3, y1, x1 + 3, y1, COLOUR, 6),
    ]),
    ...plateLabel(text, [x1, y1], plot, COLOUR, 11),
  ];
}
