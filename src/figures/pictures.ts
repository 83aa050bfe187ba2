// What is drawn besides shapes: grids of values or of colours.
import { encode } from "fast-png";
import { toBase64 } from "../io/bytes/base64.ts";
import { colourIndex } from "./colourMaps.ts";
import { type Box, type Shape, shapeToSvg } from "./drawing.ts";
import type { Levels } from "./levels.ts";
import type { Raster } from "./sectionFrame.ts";

export interface Pixels {
  readonly width: number;
  readonly height: number;
  /** RGBA, row after row from the top. */
  readonly data: Uint8Array;
}

/** A picture fills its box, which may reach beyond the plot. */
export type Drawn =
  | Shape
  | { readonly kind: "raster"; readonly box: Box; readonly raster: Omit<Raster, "extent" | "gainRate"> }
  | { readonly kind: "image"; readonly box: Box; readonly pixels: Pixels; readonly blocky?: boolean };

/** Colours a grid of values. A missing one is transparent. */
export function colouredPixels(
  width: number,
  height: number,
  valueAt: (x: number, y: number) => number,
  { levels, colours }: { levels: Levels; colours: Uint8Array },
): Pixels {
  const data = new Uint8Array(4 * width * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const value = valueAt(x, y);
      if (Number.isNaN(value)) continue;
      const colour = colourIndex(value, levels);
      for (let part = 0; part < 4; part++) data[4 * (y * width + x) + part] = colours[colour + part];
    }
  }
  return { width, height, data };
}

export const pixelsPng = (pixels: Pixels): Uint8Array =>
  encode({ ...pixels, channels: 4 }, { zlib: { level: 3 } });

export const placeOf = ({ x, y, width, height }: Box): string =>
  `x="${x}" y="${y}" width="${width}" height="${height}"`;

export function drawnToSvg(drawn: Drawn): string {
  if (drawn.kind === "raster") {
    const { box, raster } = drawn;
    const { data, traces, samplesPerTrace: rows } = raster.source;
    const pixels = colouredPixels(traces, rows, (x, y) => data[x * rows + y], raster);
    return drawnToSvg({ kind: "image", box, pixels, blocky: raster.blocky });
  }
  if (drawn.kind !== "image") return shapeToSvg(drawn);
  const { box, pixels, blocky } = drawn;
  const rendering = blocky && box.width > pixels.width ? "optimizeSpeed" : "optimizeQuality";
  return `<image ${placeOf(box)} preserveAspectRatio="none" image-rendering="${rendering}" href="data:image/png;base64,${toBase64(pixelsPng(pixels))}"/>`;
}
