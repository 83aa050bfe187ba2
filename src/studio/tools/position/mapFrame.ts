import { extent } from "d3-array";
import { bottomAxis, sideAxis, sideAxisWidth } from "../../../figures/axes.ts";
import { CURVE_COLOURS } from "../../../figures/chartFrame.ts";
import {
  type Box,
  type FigureTheme,
  MARK_COLOUR,
  outline,
  type Point,
  type Shape,
  textWidth,
} from "../../../figures/drawing.ts";
import type { MapTrack, TrackMap } from "./tracks.ts";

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

/** A track that stands still is shown in this much ground. */
const LEAST_SPAN = 1;
const [ON_SHOW, , , , OTHERS] = CURVE_COLOURS;

/** A null camera fits all tracks. A bare map has no axes. */
export function frameMap(
  map: TrackMap,
  given: Camera | null,
  area: Box,
  theme: FigureTheme,
  bare: boolean,
): MapFrame {
  const [[west = 0, east = 0], [south = 0, north = 0]] = (["x", "y"] as const).map((axis) =>
    extent(map.tracks.flatMap((track) => track[axis])),
  );
  const size = bare ? 0 : theme.fontSize;
  // With room for the decimals of a close view, so that the plot stays put while zooming.
  const margin = bare ? 0 : sideAxisWidth({ from: south, to: north }, size, north.toFixed(2).length);
  const plot = {
    x: margin,
    y: size,
    width: Math.max(1, area.width - margin - 2.5 * size),
    height: Math.max(1, area.height - 4.2 * size),
  };
  const nameWidth = Math.max(...map.tracks.map(({ line }) => textWidth(line, size))) + 14;
  const across = Math.max(0.5 * plot.width, plot.width - 2 * nameWidth);
  const camera = given ?? {
    centre: [(west + east) / 2, (south + north) / 2],
    unitsPerPixel: Math.max(
      (east - west) / across,
      (1.25 * Math.max(north - south, LEAST_SPAN)) / plot.height,
    ),
  };
  const { centre, unitsPerPixel: scale } = camera;
  const middle = [plot.x + plot.width / 2, plot.y + plot.height / 2];
  const fromPixel = ([x, y]: Point): Point => [
    centre[0] + (x - middle[0]) * scale,
    centre[1] - (y - middle[1]) * scale,
  ];
  const [[left, top], [right, bottom]] = [
    fromPixel([plot.x, plot.y]),
    fromPixel([plot.x + plot.width, plot.y + plot.height]),
  ];
  const axes = [
    outline(plot, theme.ink),
    ...bottomAxis(plot, { title: map.xTitle, from: left, to: right }, theme),
    ...sideAxis(plot, { title: map.yTitle, from: top, to: bottom }, "left", margin - 0.8 * size, theme),
  ];
  return {
    plot,
    camera,
    axes: bare ? [] : axes,
    fromPixel,
    toPixel: ([x, y]) => [middle[0] + (x - centre[0]) / scale, middle[1] - (y - centre[1]) / scale],
  };
}

export function ring([x, y]: Point, radius: number, colour: string, width: number): Shape {
  const points = Array.from(
    { length: 18 },
    (_, i): Point => [x + radius * Math.cos((i * Math.PI) / 8), y + radius * Math.sin((i * Math.PI) / 8)],
  );
  return { kind: "line", points, colour, width };
}

/** The line on show is drawn last. A ring is where a line starts. */
export function trackShapes(
  tracks: readonly MapTrack[],
  current: MapTrack | undefined,
  { toPixel }: MapFrame,
): Shape[] {
  return [...tracks.filter((track) => track !== current), ...(current ? [current] : [])].flatMap(
    (track): Shape[] => {
      const colour = !current || track === current ? ON_SHOW : OTHERS;
      const points = track.x.map((x, i) => toPixel([x, track.y[i]]));
      return [
        { kind: "line", points, colour, width: track === current ? 2.5 : 1.5 },
        ring(points[0], 4.5, colour, 1.5),
        ...track.marks.map((place) => ring(toPixel(place), 1.5, MARK_COLOUR, 3)),
      ];
    },
  );
}

/** Each name by the first of its line that is in view. One that would cover another is left out until zoomed in. */
export function nameShapes(
  tracks: readonly MapTrack[],
  current: MapTrack | undefined,
  { toPixel, plot }: MapFrame,
  theme: FigureTheme,
): Shape[] {
  const size = theme.fontSize;
  const taken: Box[] = [];
  const inView = ([x, y]: Point): boolean =>
    x > plot.x && x < plot.x + plot.width && y > plot.y + 1.8 * size && y < plot.y + plot.height - 1.8 * size;
  return [...(current ? [current] : []), ...tracks.filter(({ line }) => line !== current?.line)].flatMap(
    (track): Shape[] => {
      const points = track.x.map((x, i) => toPixel([x, track.y[i]])).filter(inView);
      if (points.length === 0) return [];
      const [[x, y], onward] = [points[0], points[points.length >> 2]];
      const width = textWidth(track.line, size) + 4;
      // In line with the track and behind its start, so that it cannot be taken for a neighbour's.
      const [dx, dy] = [onward[0] - x, onward[1] - y];
      const [centreX, centreY] =
        Math.abs(dx) >= Math.abs(dy)
          ? [x - (dx < 0 ? -1 : 1) * (7 + width / 2), y]
          : [x, y - Math.sign(dy) * (7 + 0.6 * size)];
      const box = {
        x: Math.max(plot.x + 1, Math.min(plot.x + plot.width - width - 1, centreX - width / 2)),
        y: centreY - 0.6 * size,
        width,
        height: 1.2 * size,
      };
      if (
        taken.some(
          (other) =>
            Math.abs(other.y - box.y) < box.height &&
            other.x < box.x + width &&
            box.x < other.x + other.width,
        )
      )
        return [];
      taken.push(box);
      return [
        { kind: "box", box, colour: `${theme.paper}cc` },
        {
          kind: "text",
          text: track.line,
          at: [box.x + width / 2, box.y + box.height / 2],
          anchor: "middle",
          colour: theme.ink,
          size,
        },
      ];
    },
  );
}
