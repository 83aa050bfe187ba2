import { axisValue, DOMAIN_UNITS, type Section, traceOf } from "../data/section.ts";
import { formatNumber } from "../data/units.ts";
import { type Box, type FigureTheme, outline, type Point, type Shape, segment } from "../figures/drawing.ts";
import type { Extent, SectionFrame } from "../figures/sectionFrame.ts";

export interface Cursor {
  readonly trace: number;
  readonly sample: number;
}

const CROSSHAIR_COLOUR = "#ffb020";

/** Where a sample's centre is drawn. Fractions are allowed. */
export function pixelOf({ trace, sample }: Cursor, extent: Extent, plot: Box): Point {
  return [
    plot.x + ((trace + 0.5 - extent.left) / (extent.right - extent.left)) * plot.width,
    plot.y + ((sample + 0.5 - extent.top) / (extent.bottom - extent.top)) * plot.height,
  ];
}

export function crosshairShapes(cursor: Cursor, extent: Extent, plot: Box, width: number): Shape[] {
  const [x, y] = pixelOf(cursor, extent, plot);
  return [
    segment(x, plot.y, x, plot.y + plot.height, CROSSHAIR_COLOUR),
    segment(plot.x, y, plot.x + width, y, CROSSHAIR_COLOUR),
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
    const y = pixelOf({ trace, sample: first + index }, extent, box)[1];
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

export function readout(section: Section, { trace, sample }: Cursor): { label: string; text: string }[] {
  const { axis, columns } = section;
  const down = `${formatNumber(axisValue(axis, sample), 5)} ${DOMAIN_UNITS[axis.domain]}`;
  return [
    { label: "trace", text: String(trace) },
    { label: "sample", text: String(sample) },
    {
      label: "position",
      text: columns.distanceM ? `${formatNumber(columns.distanceM[trace], 6)} m` : "unknown",
    },
    ...(axis.domain === "sample" ? [] : [{ label: axis.domain, text: down }]),
    { label: "amplitude", text: formatNumber(traceOf(section, trace)[sample], 5) },
  ];
}
