// A map of layers, with axes, a scale bar, a north arrow and a colour bar.

import { tickStep } from "d3-array";
import { formatNumber } from "../../data/units.ts";
import type { Bounds } from "../../data/volume.ts";
import { bottomAxis, colourBar, colourBarWidth, sideAxis, sideAxisWidth } from "../axes.ts";
import { legendRows } from "../curveShapes.ts";
import { type Box, type FigureTheme, outline, type Point, type Shape, textWidth } from "../drawing.ts";
import type { Levels } from "../levels.ts";
import type { Page } from "../page.ts";
import { arrowHead, cameraOver, type MapFrame, type MapLayer, type MapScene, mapFrame } from "./mapFrame.ts";

export interface GroundMap {
  /** What it shows at first. */
  readonly bounds: Bounds;
  readonly crs: string | null;
  readonly unit: string;
  /** Ground length over map length, which the scale bar allows for. */
  readonly groundScale?: number;
  /** From the bottom up. */
  readonly layers: readonly MapLayer[];
  readonly colourBar?: { readonly title: string; readonly levels: Levels; readonly colours: Uint8Array };
  /** Above the map: what its numbers rest on, and what its colours mean. */
  readonly caption?: string | null;
  readonly keys?: readonly { readonly label: string; readonly colour: string }[];
  /** Pixels to keep free round the bounds, across and down. */
  padding?(this: void, fontSize: number): Point;
  /** The plot shrinks to the shape of the bounds. */
  readonly tight?: boolean;
}

/** The least side of a tight plot, in font sizes, which leaves room for its titles. */
const LEAST_SIDE = 18;

export const axisNames = (crs: string | null): [string, string] =>
  crs ? ["Easting", "Northing"] : ["x", "y"];

/** Both stand in the row of the axis title, where they hide no data. */
function scaleAndNorth(
  { plot, camera }: MapFrame,
  { crs, unit, groundScale = 1 }: GroundMap,
  theme: FigureTheme,
): Shape[] {
  const { ink: colour, fontSize: size } = theme;
  const scale = camera.unitsPerPixel * groundScale;
  const length = tickStep(0, Math.max(20, 0.14 * plot.width) * scale, 1);
  const [left, y] = [plot.x, plot.y + plot.height + 2.3 * size];
  const right = left + length / scale;
  const x = plot.x + plot.width + 0.6 * size;
  const [foot, tip]: Point[] = [
    [x, y + 0.75 * size],
    [x, y - 0.5 * size],
  ];
  return [
    {
      kind: "line",
      colour,
      width: 2,
      points: [
        [left, y - 4],
        [left, y + 2],
        [right, y + 2],
        [right, y - 4],
      ],
    },
    { kind: "text", text: `${formatNumber(length)} ${unit}`, at: [left - 5, y], anchor: "end", colour, size },
    { kind: "line", colour, width: 1.5, points: [foot, [x, y]] },
    arrowHead(foot, tip, 0.8 * size, colour),
    // A local grid's y need not point north.
    { kind: "text", text: crs ? "N" : "Site N", at: [x - 0.6 * size, y], anchor: "end", colour, size },
  ];
}

function surroundOf(frame: MapFrame, map: GroundMap, margin: number, theme: FigureTheme): Shape[] {
  const [{ plot, shown }, bar] = [frame, map.colourBar];
  const [xTitle, yTitle] = axisNames(map.crs).map((name) => `${name} (${map.unit})`);
  const up = { title: yTitle, from: shown.north, to: shown.south };
  return [
    outline(plot, theme.ink),
    ...bottomAxis(plot, { title: xTitle, from: shown.west, to: shown.east }, theme),
    ...sideAxis(plot, up, "left", margin - 0.8 * theme.fontSize, theme),
    ...scaleAndNorth(frame, map, theme),
    ...(bar ? colourBar(plot, bar.colours, bar.levels, bar.title, theme) : []),
  ];
}

/** The caption and the legend at the top of an area, and the height that they take. */
export function headOf(
  { caption, keys = [] }: Pick<GroundMap, "caption" | "keys">,
  area: Box,
  theme: FigureTheme,
): { shapes: Shape[]; height: number } {
  const above = caption ? 1.3 * theme.fontSize : 0;
  const { shapes, height } = legendRows(keys, { ...area, y: area.y + above }, theme);
  if (caption) {
    const size = Math.min(theme.fontSize, area.width / textWidth(caption, 0.85));
    shapes.push({
      kind: "text",
      text: caption,
      at: [area.x, area.y + 0.8 * theme.fontSize],
      anchor: "start",
      colour: theme.ink,
      size,
    });
  }
  return { shapes, height: Math.round(above + height) };
}

export function groundScene(map: GroundMap): MapScene {
  const { bounds, tight } = map;
  const { west, east, south, north } = bounds;
  return {
    bounds,
    layout(given, area, _, theme) {
      const size = theme.fontSize;
      // With room for the decimals of a close view, so that the plot stays put while zooming.
      const margin =
        size && sideAxisWidth({ from: south, to: north }, size, north.toFixed(tight ? 0 : 2).length);
      const beside = size && (map.colourBar ? colourBarWidth(map.colourBar.levels, size) : 2.5 * size);
      const head = headOf(map, { ...area, x: area.x + margin, width: area.width - margin }, theme);
      const room = {
        x: area.x + margin,
        y: area.y + size + head.height,
        width: Math.max(1, Math.floor(area.width - margin - beside)),
        height: Math.max(1, Math.floor(area.height - 4.2 * size - head.height)),
      };
      const camera = given ?? cameraOver(bounds, room, map.padding?.(size));
      const least = (span: number, most: number): number =>
        tight ? Math.min(most, Math.max(span / camera.unitsPerPixel, LEAST_SIDE * size)) : most;
      const plot = {
        ...room,
        width: least(east - west, room.width),
        height: least(north - south, room.height),
      };
      const frame = mapFrame(plot, camera);
      const inside = map.layers.flatMap((layer) => layer(frame, theme));
      return [
        { ...frame, inside, shapes: size ? [...head.shapes, ...surroundOf(frame, map, margin, theme)] : [] },
      ];
    },
  };
}

/** All of a scene, for a figure. */
export function mapPage({ layout }: MapScene): Page {
  return (area, scale, theme) => layout(null, area, scale, theme);
}
