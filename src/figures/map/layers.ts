// The layers that fill the ground. Tracks, contours, features and targets are with what they draw.
import type { Bounds } from "../../data/volume.ts";
import type { Box } from "../drawing.ts";
import type { Pixels } from "../pictures.ts";
import type { Raster } from "../sectionFrame.ts";
import type { MapFrame, MapLayer } from "./mapFrame.ts";

function boxOf({ west, east, south, north }: Bounds, { toPixel }: MapFrame): Box {
  const [[x, y], [right, bottom]] = [toPixel([west, north]), toPixel([east, south])];
  return { x, y, width: right - x, height: bottom - y };
}

/** Shows where there is no data. */
export const blankLayer: MapLayer = ({ plot }, { blank }) => [{ kind: "box", box: plot, colour: blank }];

/** A picture that is already coloured, such as a base map. */
export function imageLayer(bounds: Bounds, pixels: Pixels, blocky = false): MapLayer {
  return (frame) => [{ kind: "image", box: boxOf(bounds, frame), pixels, blocky }];
}

/** A grid of values, in which a column of cells from north to south is a trace. */
export function rasterLayer(bounds: Bounds, raster: Omit<Raster, "extent" | "gainRate">): MapLayer {
  return (frame) => [{ kind: "raster", box: boxOf(bounds, frame), raster }];
}
