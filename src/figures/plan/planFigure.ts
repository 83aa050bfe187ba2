import { formatNumber } from "../../data/units.ts";
import type { Volume } from "../../data/volume.ts";
import { levelTitle } from "../../physics/volumeLevels.ts";
import { mapPage } from "../map/groundMap.ts";
import { type PageOptions, pagePng } from "../page.ts";
import { contactScene } from "./contactSheet.ts";
import type { PlanDisplay } from "./planDisplay.ts";
import { planScene } from "./planScene.ts";

const LEAST_WIDTH_PX = 640;

/** A page of the plan's own shape, whose longer side is about `sizePx`. */
export function pageSize(
  { columns, rows, ground }: Volume,
  sizePx: number,
): { widthPx: number; heightPx: number } {
  const [beside, aboveAndBelow] = [210, ground ? 118 : 100];
  const scale = Math.min((sizePx - beside) / columns, (sizePx - aboveAndBelow) / rows);
  return {
    widthPx: Math.round(Math.max(LEAST_WIDTH_PX, beside + scale * columns)),
    heightPx: Math.round(aboveAndBelow + Math.max(260, scale * rows)),
  };
}

const named = (...parts: (string | null | undefined)[]): string => parts.filter(Boolean).join(" · ");

/** One slice with its title, axes, scale bar, north arrow and colour bar. */
export function planPng(
  volume: Volume,
  level: number,
  display: PlanDisplay,
  options: PageOptions,
): Promise<Uint8Array> {
  const title = named(
    options.title,
    levelTitle(volume, level),
    volume.crs?.startsWith("EPSG") ? volume.crs : null,
  );
  return pagePng(mapPage(planScene(volume, level, display, true)), { ...options, title });
}

export function sheetPng(volume: Volume, display: PlanDisplay, options: PageOptions): Promise<Uint8Array> {
  const size = [volume.columns, volume.rows].map((cells) => formatNumber(cells * volume.cellM, 3));
  return pagePng(mapPage(contactScene(volume, display)), {
    ...options,
    title: named(options.title, `Each slice is ${size.join(" × ")} m, north up`),
  });
}
