import { greatest, range } from "d3-array";
import type { Volume } from "../../data/volume.ts";
import { boundsOf } from "../../data/volume.ts";
import { levelName, volumeCaption } from "../../physics/volumeLevels.ts";
import { colourBar, colourBarWidth } from "../axes.ts";
import { colourTable } from "../colourMaps.ts";
import { type Box, type FigureTheme, type Shape, textWidth } from "../drawing.ts";
import { headOf } from "../map/groundMap.ts";
import { blankLayer, imageLayer } from "../map/layers.ts";
import { cameraOver, type MapScene, mapFrame } from "../map/mapFrame.ts";
import { quantityTitle } from "../quantities.ts";
import { planLevels, planPixels } from "./planColours.ts";
import type { PlanDisplay } from "./planDisplay.ts";

const GAP = 6;

/** Where each slice goes, as large as they fit, and their names with the colour bar. */
function layOut(
  volume: Volume,
  display: PlanDisplay,
  area: Box,
  theme: FigureTheme,
): { tiles: Box[]; shapes: Shape[] } {
  const { columns, rows, levels: count } = volume;
  const own = display.scale === "slice";
  const levels = own ? { low: volume.signed ? -1 : 0, high: 1, rest: 0 } : planLevels(volume, 0, display);
  const room = area.width - colourBarWidth(levels, theme.fontSize) - GAP;
  // Lettering gives way when there are very many.
  const size = Math.min(theme.fontSize, Math.sqrt((room * area.height) / count) / 5);
  const scaleAt = (across: number): number =>
    Math.min(
      (room / across - GAP) / columns,
      (area.height / Math.ceil(count / across) - GAP - 1.3 * size) / rows,
    );
  const across = greatest(range(1, count + 1), scaleAt) ?? 1;
  const [width, height] = [columns, rows].map((cells) => Math.max(1, Math.floor(cells * scaleAt(across))));
  const pitch = Math.min(room / across, Math.max(width + GAP, 5 * size));
  const tiles = range(count).map((level) => ({
    x: Math.round(area.x + GAP + (level % across) * pitch),
    y: Math.round(area.y + 1.3 * size + Math.floor(level / across) * (height + GAP + 1.3 * size)),
    width,
    height,
  }));
  const names = tiles.map(({ x, y }, level): Shape => {
    const text = levelName(volume, level);
    const fitted = Math.min(size, pitch / textWidth(text, 1));
    return { kind: "text", text, at: [x, y - 0.6 * size], anchor: "start", colour: theme.ink, size: fitted };
  });
  const bar = {
    x: area.x,
    y: area.y + theme.fontSize,
    width: across * pitch,
    height: Math.min(300, area.height - 2 * theme.fontSize),
  };
  const title = own ? "Share of each slice's scale" : quantityTitle(volume.quantity);
  const colours = colourTable(display.colourMap, display.colourAnchors);
  return { tiles, shapes: [...names, ...colourBar(bar, colours, levels, title, theme)] };
}

/** All slices side by side in reading order. Each is coloured once at its size, since there may be hundreds. */
export function contactScene(volume: Volume, display: PlanDisplay): MapScene {
  const bounds = boundsOf(volume);
  return {
    bounds,
    fixed: true,
    layout(_, area, scale, theme) {
      const head = headOf({ caption: volumeCaption(volume) }, { ...area, x: area.x + GAP }, theme);
      const below = { ...area, y: area.y + head.height, height: area.height - head.height };
      const { tiles, shapes } = layOut(volume, display, below, theme);
      return tiles.map((tile, level) => {
        const frame = mapFrame(tile, cameraOver(bounds, tile));
        const pixels = planPixels(volume, level, display, {
          width: scale * tile.width,
          height: scale * tile.height,
        });
        const layers = [blankLayer, imageLayer(bounds, pixels, display.style !== "contours")];
        const inside = layers.flatMap((layer) => layer(frame, theme));
        return { ...frame, inside, shapes: level === tiles.length - 1 ? [...head.shapes, ...shapes] : [] };
      });
    },
  };
}
