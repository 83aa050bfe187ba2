// Where the ground lies in a plot: true aspect, north up.
import type { Bounds } from "../../data/volume.ts";
import type { Box, FigureTheme, Point, Shape } from "../drawing.ts";
import type { PagePlot } from "../page.ts";
import type { Drawn } from "../pictures.ts";

/** One scale serves both axes, so shapes are true. */
export interface Camera {
  readonly centre: Point;
  readonly unitsPerPixel: number;
}

export interface MapFrame {
  readonly plot: Box;
  readonly camera: Camera;
  /** The ground in the plot. */
  readonly shown: Bounds;
  toPixel(this: void, place: Point): Point;
  fromPixel(this: void, pixel: Point): Point;
}

/** One thing on the ground, clipped to the plot. At a font size of 0 the map is a thumbnail. */
export type MapLayer = (frame: MapFrame, theme: FigureTheme) => readonly Drawn[];

export interface MapPlot extends MapFrame, PagePlot {
  /** What tells it from the other maps of a sheet. */
  readonly facts?: Readonly<Record<string, string | number>>;
}

/** One map, or a sheet of maps of the same ground. The screen and a figure lay it out alike. */
export interface MapScene {
  readonly bounds: Bounds;
  /** For a figure that is given none. */
  readonly title?: string;
  /** It is not zoomed or panned. */
  readonly fixed?: boolean;
  /** A null camera shows all of it. `scale` is the device's pixels to each unit of the area. */
  layout(this: void, camera: Camera | null, area: Box, scale: number, theme: FigureTheme): MapPlot[];
}

/** The camera that shows all the bounds in a plot, with some pixels to spare across and down. */
export function cameraOver({ west, east, south, north }: Bounds, plot: Box, padding: Point = [0, 0]): Camera {
  const unitsPerPixel = Math.max(
    (east - west) / Math.max(0.5 * plot.width, plot.width - 2 * padding[0]),
    (north - south) / Math.max(0.5 * plot.height, plot.height - 2 * padding[1]),
  );
  return { centre: [(west + east) / 2, (south + north) / 2], unitsPerPixel };
}

export function mapFrame(plot: Box, camera: Camera): MapFrame {
  const { centre, unitsPerPixel: scale } = camera;
  const middle = [plot.x + plot.width / 2, plot.y + plot.height / 2];
  const fromPixel = ([x, y]: Point): Point => [
    centre[0] + (x - middle[0]) * scale,
    centre[1] - (y - middle[1]) * scale,
  ];
  const [west, north] = fromPixel([plot.x, plot.y]);
  const [east, south] = fromPixel([plot.x + plot.width, plot.y + plot.height]);
  return {
    plot,
    camera,
    shown: { west, east, south, north },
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

/** A head with its tip at `to`, pointing away from `from`. */
export function arrowHead(from: Point, to: Point, size: number, colour: string): Shape {
  const angle = Math.atan2(to[1] - from[1], to[0] - from[0]);
  const barb = (turn: number): Point => [
    to[0] - size * Math.cos(angle + turn),
    to[1] - size * Math.sin(angle + turn),
  ];
  return { kind: "line", points: [to, barb(0.45), barb(-0.45)], colour, filled: true };
}
