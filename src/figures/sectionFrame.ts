import type { Section } from "../data/section.ts";
import { evenSpacingM } from "../data/spacing.ts";
import { formatNumber } from "../data/units.ts";
import { bottomAxis, colourBar, colourBarWidth, sideAxis, sideAxisWidth } from "./axes.ts";
import { colourTable } from "./colourMaps.ts";
import { type Display, displayFor, gainRate } from "./display.ts";
import { type DownScale, downAxis, downScale, otherScale } from "./downScale.ts";
import {
  type Box,
  type FigureTheme,
  MARK_COLOUR,
  outline,
  type Shape,
  segment,
  textWidth,
} from "./drawing.ts";
import { clampExtent, type Extent, wholeExtent } from "./extent.ts";
import { type Levels, sectionLevels } from "./levels.ts";
import { overlayShapes } from "./overlays.ts";
import { quantityTitle } from "./quantities.ts";
import { acrossAxis, rulerOf } from "./scales.ts";
import { wiggleStride, wiggleTraces } from "./wiggles.ts";

export { DEFAULT_DISPLAY, type Display } from "./display.ts";
export { type Extent, wholeExtent } from "./extent.ts";

/** Samples, and all that it takes to colour them. */
export interface Raster {
  readonly source: Pick<Section, "data" | "traces" | "samplesPerTrace">;
  readonly extent: Extent;
  readonly levels: Levels;
  readonly colours: Uint8Array;
  /** The display gain at a sample is exp(gainRate × sample). */
  readonly gainRate?: number;
  /** Each sample is a block of one colour, not blended with its neighbours. */
  readonly blocky?: boolean;
}

/** `scaledAs` is the section whose amplitudes set the colour scale. */
export function rasterOf(
  section: Section,
  extent: Extent,
  given: Partial<Display>,
  scaledAs = section,
): Raster {
  const display = displayFor(section, given);
  return {
    source: section,
    extent,
    levels: sectionLevels(scaledAs, display.contrast),
    colours: colourTable(display.colourMap, display.colourAnchors),
    gainRate: gainRate(section, display),
  };
}

/** A red tick of about `size` pixels across the top edge at each marked trace. */
export function markShapes(section: Section, extent: Extent, plot: Box, size: number): Shape[] {
  const marks: Shape[] = [];
  for (let trace = Math.floor(extent.left), last = -1; trace < extent.right && !section.panel; trace++) {
    if (!section.columns.mark[trace]) continue;
    const x = Math.round(plot.x + ((trace + 0.5 - extent.left) / (extent.right - extent.left)) * plot.width);
    if (x === last || x < plot.x || x > plot.x + plot.width) continue;
    marks.push(segment(x, plot.y - 0.6 * size, x, plot.y + 0.4 * size, MARK_COLOUR, 2));
    last = x;
  }
  return marks;
}

/** The height of a sample over the width of a trace, in metres; 0 if that cannot be known. */
function cellAspect(section: Section, down: DownScale): { aspect: number; note?: string } {
  const { traces, columns } = section;
  const ruler = rulerOf(columns.distanceM);
  if (!ruler) return { aspect: 0, note: "No true aspect: the line has no distances." };
  if (down.unit !== "m") return { aspect: 0, note: "No true aspect: it needs a depth scale." };
  const aspect = Math.abs((down.step * (traces - 1)) / (ruler.valueAt(traces - 1) - ruler.valueAt(0)));
  return {
    aspect,
    note: evenSpacingM(section) ? undefined : "True aspect on average: the traces are uneven.",
  };
}

/** Shows at least `wanted` at one scale both ways, and as much more as fits in `room`. */
function atAspect(wanted: Extent, whole: Extent, room: Box, aspect: number): [Extent, Box] {
  const scale = Math.min(
    room.width / (wanted.right - wanted.left),
    room.height / (aspect * (wanted.bottom - wanted.top)),
  );
  const [x, y] = [(wanted.left + wanted.right) / 2, (wanted.top + wanted.bottom) / 2];
  const [across, down] = [room.width / scale / 2, room.height / (scale * aspect) / 2];
  const extent = clampExtent({ left: x - across, right: x + across, top: y - down, bottom: y + down }, whole);
  const [width, height] = [extent.right - extent.left, aspect * (extent.bottom - extent.top)];
  const fit = Math.min(room.width / width, room.height / height);
  return [
    extent,
    { ...room, width: Math.max(1, Math.round(fit * width)), height: Math.max(1, Math.round(fit * height)) },
  ];
}

export interface SectionFrame {
  /** Where the samples go. */
  readonly plot: Box;
  /** What was asked for, or more at true aspect. */
  readonly extent: Extent;
  readonly levels: Levels;
  /** Null where the traces are drawn as wiggles. */
  readonly raster: Raster | null;
  /** Wiggles and overlays, to be clipped to the plot. */
  readonly inside: Shape[];
  /** Axes, colour bar, marks and notes. */
  readonly shapes: Shape[];
}

/** The least length of the colour bar and of a side title, in font sizes. */
const LEAST_SIDE = 14;

/** Lays out a section's axes and colour bar in `area`, leaving `gutter` pixels free just right of the plot. */
export function frameSection(
  section: Section,
  wanted: Extent,
  given: Partial<Display>,
  area: Box,
  theme: FigureTheme,
  gutter = 0,
  scaledAs = section,
): SectionFrame {
  const { fontSize: size, ink } = theme;
  const display = displayFor(section, given);
  const { levels, ...raster } = rasterOf(section, wanted, display, scaledAs);
  const isRaster = display.style === "raster";
  const scale = downScale(section, display);
  const other = otherScale(section, display);
  const cell = display.trueAspect ? cellAspect(section, other?.unit === "m" ? other : scale) : { aspect: 0 };
  const notes = [
    scale.note ?? other?.note,
    acrossAxis(section, wanted, display.across).note,
    cell.note,
  ].flatMap((note) => note ?? []);
  const margin = sideAxisWidth(downAxis(scale, wanted), size, 4);
  const above = Math.round(size * (1 + 1.3 * (notes.length + Number(!isRaster))));
  const otherWidth = other ? sideAxisWidth(downAxis(other, wanted), size, 4) : 0;
  const beside = gutter + otherWidth + (isRaster ? colourBarWidth(levels, size) : 1.5 * size);
  const room = {
    x: area.x + margin,
    y: area.y + above,
    width: Math.max(1, Math.floor(area.width - margin - beside)),
    height: Math.max(1, Math.floor(area.height - above - 3.2 * size)),
  };
  const [extent, plot] = cell.aspect
    ? atAspect(wanted, wholeExtent(section), room, cell.aspect)
    : [wanted, room];

  const gain = display.gainDb ? ` × gain of 0 to ${formatNumber(display.gainDb, 3)} dB` : "";
  const quantity = quantityTitle(section.quantity ?? { label: "Amplitude" }) + gain;
  if (!isRaster) {
    const stride = wiggleStride(extent, plot.width);
    const swing = formatNumber(levels.high - levels.rest, 3);
    notes.push(`${stride > 1 ? `One trace in ${stride}. ` : ""}${quantity}: ${swing} to a gap.`);
  }
  const sideLength = Math.min(room.height, Math.max(plot.height, LEAST_SIDE * size));
  const bar = { ...plot, width: plot.width + gutter + otherWidth, height: sideLength };
  const shapes = [
    outline(plot, ink),
    ...bottomAxis(plot, acrossAxis(section, extent, display.across), theme),
    ...sideAxis(plot, downAxis(scale, extent), "left", margin - 0.8 * size, theme, sideLength),
    ...(other
      ? sideAxis(
          { ...plot, width: plot.width + gutter },
          downAxis(other, extent),
          "right",
          otherWidth - 0.8 * size,
          theme,
          sideLength,
        )
      : []),
    ...(isRaster ? colourBar(bar, raster.colours, levels, quantity, theme) : []),
    ...markShapes(section, extent, plot, size),
    ...notes.map((text, row): Shape => {
      const fitted = Math.min(size, (area.width - margin) / textWidth(text, 0.85));
      return {
        kind: "text",
        text,
        at: [plot.x, area.y + size * (0.8 + 1.3 * row)],
        anchor: "start",
        colour: ink,
        size: fitted,
      };
    }),
  ];
  const inside = [
    ...(isRaster ? [] : wiggleTraces(section, { extent, plot, levels, display }, ink)),
    ...(display.showPicks ? overlayShapes(section, extent, plot, size) : []),
  ];
  return { plot, extent, levels, raster: isRaster ? { ...raster, levels, extent } : null, inside, shapes };
}
