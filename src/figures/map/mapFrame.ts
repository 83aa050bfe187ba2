// The frame of anything seen from above: true aspect, north up, with axes, a scale bar and a north arrow.
import { tickStep } from "d3-array";
import { formatNumber } from "../../data/units.ts";
import type { Bounds } from "../../data/volume.ts";
import { bottomAxis, sideAxis, sideAxisWidth } from "../axes.ts";
import { type Box, type FigureTheme, outline, type Point, type Shape } from "../drawing.ts";

/** One scale serves both axes, so shapes are true. */
export interface Camera {
  readonly centre: Point;
  readonly unitsPerPixel: number;
}

export interface MapFrame {
  readonly plot: Box;
  readonly camera: Camera;
  readonly axes: Shape[];
  toPixel(this: void, place: Point): Point;
  fromPixel(this: void, pixel: Point): Point;
}

export interface MapSubject {
  /** What a null camera fits. */
  readonly bounds: Bounds;
  readonly crs: string | null;
  readonly unit: string;
  /** Pixels to keep free round the bounds, across and down. */
  readonly padding?: Point;
  /** Pixels to keep free to the right of the plot. */
  readonly beside?: number;
  /** Without axes. */
  readonly bare?: boolean;
  /** The plot shrinks to the shape of the bounds. */
  readonly tight?: boolean;
}

/** The least height of a side title or a colour bar, in font sizes. */
export const LEAST_SIDE = 12;

export const axisNames = (crs: string | null): [string, string] =>
  crs ? ["Easting", "Northing"] : ["x", "y"];

export function ring([x, y]: Point, radius: number, colour: string, width: number): Shape {
  const points = Array.from(
    { length: 18 },
    (_, i): Point => [x + radius * Math.cos((i * Math.PI) / 8), y + radius * Math.sin((i * Math.PI) / 8)],
  );
  return { kind: "line", points, colour, width };
}

/** A head with its tip at `to`, pointing away from `from`. */
export function arrowHead(from: Point, to: Point, size: number, colour: string): Shape {
  const angle = Math.atan2(to[1] - from[1], to[0] - from[0]);
  const barb = (turn: number): Point => [
    to[0] - size * Math.cos(angle + turn),
    to[1] - size * Math.sin(angle + turn),
  ];
  return { kind: "line", points: [to, barb(0.45), barb(-0.45)], colour, filled: true };
}

/** Both stand in the row of the axis title, where they hide no data. */
function scaleAndNorth(plot: Box, scale: number, { crs, unit }: MapSubject, theme: FigureTheme): Shape[] {
  const { ink: colour, fontSize: size } = theme;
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

export function frameMap(subject: MapSubject, given: Camera | null, area: Box, theme: FigureTheme): MapFrame {
  const { bounds, crs, unit, bare, padding = [0, 0] } = subject;
  const { west, east, south, north } = bounds;
  const size = bare ? 0 : theme.fontSize;
  // With room for the decimals of a close view, so that the plot stays put while zooming.
  const margin = bare
    ? 0
    : sideAxisWidth({ from: south, to: north }, size, north.toFixed(subject.tight ? 0 : 2).length);
  const room = {
    x: area.x + margin,
    y: area.y + size,
    width: Math.max(1, Math.floor(area.width - margin - (subject.beside ?? 2.5 * size))),
    height: Math.max(1, Math.floor(area.height - 4.2 * size)),
  };
  const fitting = Math.max(
    (east - west) / Math.max(0.5 * room.width, room.width - 2 * padding[0]),
    (north - south) / Math.max(0.5 * room.height, room.height - 2 * padding[1]),
  );
  const camera = given ?? { centre: [(west + east) / 2, (south + north) / 2], unitsPerPixel: fitting };
  const { centre, unitsPerPixel: scale } = camera;
  const least = (span: number, most: number): number =>
    Math.min(most, Math.max(span / scale, 1.5 * LEAST_SIDE * size));
  const plot = subject.tight
    ? { ...room, width: least(east - west, room.width), height: least(north - south, room.height) }
    : room;
  const middle = [plot.x + plot.width / 2, plot.y + plot.height / 2];
  const fromPixel = ([x, y]: Point): Point => [
    centre[0] + (x - middle[0]) * scale,
    centre[1] - (y - middle[1]) * scale,
  ];
  const [[left, top], [right, bottom]] = [
    fromPixel([plot.x, plot.y]),
    fromPixel([plot.x + plot.width, plot.y + plot.height]),
  ];
  const [xTitle, yTitle] = axisNames(crs).map((name) => `${name} (${unit})`);
  const axes = bare
    ? []
    : [
        outline(plot, theme.ink),
        ...bottomAxis(plot, { title: xTitle, from: left, to: right }, theme),
        ...sideAxis(plot, { title: yTitle, from: top, to: bottom }, "left", margin - 0.8 * size, theme),
        ...scaleAndNorth(plot, scale, subject, theme),
      ];
  return {
    plot,
    camera,
    axes,
    fromPixel,
    toPixel: ([x, y]) => [middle[0] + (x - centre[0]) / scale, middle[1] - (y - centre[1]) / scale],
  };
}
