import { encode } from "fast-png";
import { formatNumber } from "../../data/units.ts";
import type { Volume } from "../../data/volume.ts";
import { toBase64 } from "../../io/bytes/base64.ts";
import { levelTitle } from "../../physics/volumeLevels.ts";
import { type Box, PRINT_THEME, shapeToSvg } from "../drawing.ts";
import { type PageOptions, pagePng, placeOf } from "../page.ts";
import { frameSheet } from "./contactSheet.ts";
import { type Pixels, planPixels } from "./planColours.ts";
import type { PlanDisplay } from "./planDisplay.ts";
import { framePlan, type PlanScene } from "./planFrame.ts";

const LEAST_WIDTH_PX = 640;

export const pixelsPng = (pixels: Pixels): Uint8Array =>
  encode({ ...pixels, channels: 4 }, { zlib: { level: 3 } });

function imageElement(volume: Volume, level: number, display: PlanDisplay, box: Box): string {
  const png = pixelsPng(planPixels(volume, level, display));
  const rendering =
    display.style !== "contours" && box.width > volume.columns ? "optimizeSpeed" : "optimizeQuality";
  return `<image ${placeOf(box)} preserveAspectRatio="none" image-rendering="${rendering}" href="data:image/png;base64,${toBase64(png)}"/>`;
}

/** A page of the plan's own shape, whose longer side is about `sizePx`. */
export function pageSize({ columns, rows }: Volume, sizePx: number): { widthPx: number; heightPx: number } {
  const [beside, aboveAndBelow] = [210, 100];
  const scale = Math.min((sizePx - beside) / columns, (sizePx - aboveAndBelow) / rows);
  return {
    widthPx: Math.round(Math.max(LEAST_WIDTH_PX, beside + scale * columns)),
    heightPx: Math.round(aboveAndBelow + Math.max(260, scale * rows)),
  };
}

const named = (...parts: (string | null | undefined)[]): string => parts.filter(Boolean).join(" · ");

/** One slice with its title, axes, scale bar, north arrow and colour bar. */
export function planPng(scene: PlanScene, options: PageOptions): Promise<Uint8Array> {
  const { volume, level, display } = scene;
  const title = named(
    options.title,
    levelTitle(volume, level),
    volume.crs?.startsWith("EPSG") ? volume.crs : null,
  );
  return pagePng(
    (area) => {
      const { plot, cells, inside, axes } = framePlan({ ...scene, tight: true }, null, area, PRINT_THEME);
      return [
        {
          plot,
          inside,
          shapes: axes,
          image: cells ? imageElement(volume, level, display, cells) : undefined,
        },
      ];
    },
    { ...options, title },
  );
}

export function sheetPng(volume: Volume, display: PlanDisplay, options: PageOptions): Promise<Uint8Array> {
  const size = [volume.columns, volume.rows].map((cells) => formatNumber(cells * volume.cellM, 3));
  return pagePng(
    (area) => {
      const { tiles, shapes } = frameSheet(volume, display, area, PRINT_THEME);
      const image = tiles
        .map(
          (box, level) =>
            shapeToSvg({ kind: "box", box, colour: PRINT_THEME.blank }) +
            imageElement(volume, level, display, box),
        )
        .join("\n");
      return [{ plot: tiles[0], image, inside: [], shapes }];
    },
    { ...options, title: named(options.title, `Each slice is ${size.join(" × ")} m, north up`) },
  );
}
