import { axisValue, type Domain, type Quantity, type Section } from "../data/section.ts";
import { interpolate } from "../dsp/interpolate.ts";
import { type Axis, bottomAxis, colourBar, colourBarWidth, sideAxis, sideAxisWidth } from "./axes.ts";
import { type ColourMapName, colourTable } from "./colourMaps.ts";
import { type Box, type FigureTheme, MARK_COLOUR, outline, type Shape, segment } from "./drawing.ts";
import { type Levels, levelsOf } from "./levels.ts";

/** How a section is shown. None of it changes the data. */
export interface Display {
  readonly contrast: number;
  readonly colourMap: ColourMapName;
}

export const DEFAULT_DISPLAY: Display = { contrast: 1, colourMap: "grey" };

/** The part of a section in view. Trace i covers i to i + 1, and likewise each sample. */
export interface Extent {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

export const DOMAIN_TITLES: Record<Domain, string> = {
  time: "Time (ns)",
  depth: "Depth (m)",
  elevation: "Elevation (m)",
  sample: "Sample",
};

export function quantityTitle({ label, unit }: Quantity): string {
  return unit ? `${label} (${unit})` : label;
}

export function wholeExtent(section: Section): Extent {
  return { left: 0, right: section.traces, top: 0, bottom: section.samplesPerTrace };
}

/** Traces are drawn side by side at equal width, so on an uneven line it is the ticks that are unevenly placed. */
function acrossAxis(section: Section, { left, right }: Extent): Axis {
  if (section.panel) {
    const { across } = section.panel;
    return {
      title: quantityTitle(across),
      from: across.start + (left - 0.5) * across.step,
      to: across.start + (right - 0.5) * across.step,
    };
  }
  const { distanceM } = section.columns;
  const sign = distanceM ? Math.sign(distanceM[section.traces - 1] - distanceM[0]) : 0;
  const rising = distanceM?.map((at) => sign * at);
  if (!rising || sign === 0 || rising.some((at, trace) => at < rising[trace - 1])) {
    return { title: "Trace", from: left - 0.5, to: right - 0.5, wholeNumbers: true };
  }
  const centres = rising.map((_, trace) => trace + 0.5);
  return {
    title: "Distance (m)",
    from: sign * interpolate(centres, rising, left, "extrapolate"),
    to: sign * interpolate(centres, rising, right, "extrapolate"),
    shareOf: (value) => (interpolate(rising, centres, sign * value, "extrapolate") - left) / (right - left),
  };
}

/** A red tick of about `size` pixels across the top edge at each marked trace. */
export function markShapes(section: Section, extent: Extent, plot: Box, size: number): Shape[] {
  const marks: Shape[] = [];
  for (let trace = Math.floor(extent.left), last = -1; trace < extent.right; trace++) {
    const x = Math.round(plot.x + ((trace + 0.5 - extent.left) / (extent.right - extent.left)) * plot.width);
    if (!section.columns.mark[trace] || x === last || x < plot.x || x > plot.x + plot.width) continue;
    marks.push(segment(x, plot.y - 0.6 * size, x, plot.y + 0.4 * size, MARK_COLOUR, 2));
    last = x;
  }
  return marks;
}

export interface SectionFrame {
  /** Where the samples go. */
  readonly plot: Box;
  readonly levels: Levels;
  /** Axes, colour bar and marks. */
  readonly shapes: Shape[];
}

/** Lays out a section's axes and colour bar in `area`, leaving `gutter` pixels free just right of the plot. */
export function frameSection(
  section: Section,
  extent: Extent,
  display: Display,
  area: Box,
  theme: FigureTheme,
  gutter = 0,
): SectionFrame {
  const size = theme.fontSize;
  const levels = levelsOf(section.data, display.contrast);
  const down: Axis = {
    title: section.panel?.down ? quantityTitle(section.panel.down) : DOMAIN_TITLES[section.axis.domain],
    from: axisValue(section.axis, extent.top - 0.5),
    to: axisValue(section.axis, extent.bottom - 0.5),
    wholeNumbers: section.axis.domain === "sample",
  };
  const margin = sideAxisWidth(down, size, 4);
  const plot = {
    x: area.x + margin,
    y: area.y + size,
    width: Math.max(1, Math.floor(area.width - margin - gutter - colourBarWidth(levels, size))),
    height: Math.max(1, Math.floor(area.height - 4.2 * size)),
  };
  const shapes = [
    outline(plot, theme.ink),
    ...bottomAxis(plot, acrossAxis(section, extent), theme),
    ...sideAxis(plot, down, "left", margin - 0.8 * size, theme),
    ...colourBar(
      { ...plot, width: plot.width + gutter },
      colourTable(display.colourMap),
      levels,
      quantityTitle(section.quantity ?? { label: "Amplitude" }),
      theme,
    ),
    ...markShapes(section, extent, plot, size),
  ];
  return { plot, levels, shapes };
}
