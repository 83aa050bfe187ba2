import { type Quantity, type Section, traceOf } from "../data/section.ts";
import { formatNumber } from "../data/units.ts";
import { DEFAULT_DISPLAY, type Display, displayFor } from "../figures/display.ts";
import { downScale, otherScale } from "../figures/downScale.ts";
import { type Box, type FigureTheme, outline, type Point, type Shape, segment } from "../figures/drawing.ts";
import { type Extent, pixelAt } from "../figures/extent.ts";
import { acrossColumn } from "../figures/scales.ts";
import type { SectionFrame } from "../figures/sectionFrame.ts";

export interface Cursor {
  readonly trace: number;
  readonly sample: number;
}

export const CROSSHAIR_COLOUR = "#ffb020";

export function crosshairShapes([x, y]: Point, plot: Box): Shape[] {
  return [
    segment(x, plot.y, x, plot.y + plot.height, CROSSHAIR_COLOUR),
    segment(plot.x, y, plot.x + plot.width, y, CROSSHAIR_COLOUR),
  ];
}

/** One trace as a curve in `box`, scaled to its largest swing in view. */
export function wiggleShapes(
  section: Section,
  trace: number,
  extent: Extent,
  frame: SectionFrame,
  box: Box,
  theme: FigureTheme,
): Shape[] {
  const first = Math.max(0, Math.floor(extent.top) - 1);
  const swings = traceOf(section, trace)
    .subarray(first, Math.ceil(extent.bottom) + 1)
    .map((value) => value - frame.levels.rest);
  const peak = swings.reduce((top, swing) => Math.max(top, Math.abs(swing) || 0), 0) || 1;
  const middle = box.x + box.width / 2;
  const runs: Point[][] = [[]];
  swings.forEach((swing, index) => {
    const y = pixelAt(trace, first + index, extent, box)[1];
    if (Number.isNaN(swing)) runs.push([]);
    else runs[runs.length - 1].push([middle + (swing / peak) * (box.width / 2 - 2), y]);
  });
  return [
    outline(box, `${theme.ink}55`),
    segment(middle, box.y, middle, box.y + box.height, `${theme.ink}33`),
    ...runs
      .filter(({ length }) => length > 1)
      .map((points): Shape => ({ kind: "line", points, colour: theme.ink })),
  ];
}

export interface Reading {
  readonly label: string;
  readonly text: string;
}

export function readingOf({ label, unit }: Quantity, value: number, digits = 5): Reading {
  const text = formatNumber(value, digits);
  return { label: label.toLowerCase(), text: unit && Number.isFinite(value) ? `${text} ${unit}` : text };
}

/** The place and the true value of a sample, whatever the display gain. */
export function readout(
  section: Section,
  { trace, sample }: Cursor,
  given: Partial<Display> = {},
): Reading[] {
  const { panel, quantity = { label: "Amplitude" } } = section;
  const display = displayFor(section, given);
  const [own, shown] = [
    downScale(section, DEFAULT_DISPLAY),
    otherScale(section, display) ?? downScale(section, display),
  ];
  const down = (own.label === shown.label ? [own] : [own, shown])
    .filter(({ label }) => label !== "Sample")
    .map((scale) => readingOf(scale, scale.valueAt(sample)));
  const value = readingOf(quantity, traceOf(section, trace)[sample]);
  if (panel) return [readingOf(panel.across, panel.across.start + trace * panel.across.step), ...down, value];
  const { values, ...column } = acrossColumn(section, display.across);
  const isDistance = column.label === "Distance";
  const place = readingOf(
    isDistance ? { label: "position", unit: "m" } : column,
    values?.[trace] ?? NaN,
    isDistance ? 6 : 9,
  );
  return [
    { label: "trace", text: String(section.columns.sourceTrace[trace]) },
    { label: "sample", text: String(sample) },
    values ? place : { ...place, text: "unknown" },
    ...down,
    value,
  ];
}
