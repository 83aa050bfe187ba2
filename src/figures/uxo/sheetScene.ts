import { greatest } from "d3-array";
import { formatNumber } from "../../data/units.ts";
import { bottomAxis, colourBar, colourBarWidth, sideAxis, sideAxisWidth } from "../axes.ts";
import { colourTable } from "../colourMaps.ts";
import { type Box, type FigureTheme, outline, type Shape, textWidth } from "../drawing.ts";
import { groundScene } from "../map/groundMap.ts";
import { blankLayer, rasterLayer } from "../map/layers.ts";
import {
  type Camera,
  cameraOver,
  type MapFrame,
  type MapLayer,
  type MapPlot,
  type MapScene,
  mapFrame,
} from "../map/mapFrame.ts";
import type { Raster } from "../sectionFrame.ts";
import { marksLayer, type PlanMarks } from "./marks.ts";
import type { Sheet, Tile } from "./sheet.ts";

const scaleOf = (limit: number): Pick<Raster, "levels" | "colours"> => ({
  levels: { low: -limit, high: limit, rest: 0 },
  colours: colourTable("blue-red"),
});

function layersOf({ image, limit }: Tile): MapLayer[] {
  return [
    blankLayer,
    ...(image ? [rasterLayer(image.ground, { source: image.source, ...scaleOf(limit) })] : []),
  ];
}

function axesOf(
  { plot, shown }: MapFrame,
  marginPx: number,
  left: boolean,
  bottom: boolean,
  theme: FigureTheme,
): Shape[] {
  const up = { title: "y (m)", from: shown.north, to: shown.south };
  return [
    outline(plot, theme.ink),
    ...(left ? sideAxis(plot, up, "left", marginPx - 0.8 * theme.fontSize, theme) : []),
    ...(bottom ? bottomAxis(plot, { title: "x (m)", from: shown.west, to: shown.east }, theme) : []),
  ];
}

/** A sheet's only map, with a colour bar in its own units. */
export function uxoPlanScene({ rows: [[tile]], ground }: Sheet, marks: PlanMarks): MapScene {
  return groundScene({
    bounds: ground,
    crs: null,
    unit: "m",
    layers: [...layersOf(tile), marksLayer(marks)],
    colourBar: { title: `${tile.series} ${tile.channel} (calibrated)`, ...scaleOf(tile.limit) },
  });
}

/** Every map, as large as they fit. Each states its own limit, of which the one colour bar shows shares. */
export function uxoSheetScene(sheet: Sheet): MapScene {
  return { bounds: sheet.ground, layout: (camera, area, _, theme) => layOut(sheet, camera, area, theme) };
}

function layOut({ rows, ground }: Sheet, camera: Camera | null, area: Box, theme: FigureTheme): MapPlot[] {
  const { ink: colour, fontSize: size } = theme;
  const { levels: shares, colours } = scaleOf(1);
  // With room for the decimals of a close view, so that the plots stay put while zooming.
  const digits = Math.max(4, ground.north.toFixed(1).length);
  const margin = sideAxisWidth({ from: ground.south, to: ground.north }, size, digits);
  const [gap, caption] = [1.5 * size, 1.5 * size];
  const left = area.x + margin + 1.5 * size;
  const room = {
    width: area.x + area.width - left - colourBarWidth(shares, size),
    height: area.height - 3.2 * size,
  };
  const aspect = (ground.east - ground.west) / (ground.north - ground.south);
  const turned = rows[0].map((_, i) => rows.map((row) => row[i]));
  const layouts = [rows, turned].map((tiles) => {
    const [across, down] = [room.width / tiles[0].length - gap, room.height / tiles.length - caption];
    const height = Math.max(1, Math.min(down, across / aspect));
    // A map narrower than its caption shows more ground at its sides.
    return { tiles, height, width: Math.max(1, Math.min(across, Math.max(height * aspect, 9 * size))) };
  });
  const { tiles, width, height } = greatest(layouts, (layout) => layout.height) ?? layouts[0];
  const x = left + (room.width - tiles[0].length * (width + gap) + gap) / 2;
  const y = area.y + caption + (room.height - tiles.length * (height + caption)) / 2;
  const frames = tiles.flatMap((row, j) =>
    row.map((tile, i): MapPlot => {
      const plot = { x: x + i * (width + gap), y: y + j * (height + caption), width, height };
      // The padding keeps a tick on the edge in every map, whatever the rounding.
      const frame = mapFrame(plot, camera ?? cameraOver(ground, plot, [0.01, 0.01]));
      const [name, rowName] = tiles === rows ? [tile.channel, tile.series] : [tile.series, tile.channel];
      const text = `${name} ${tile.image ? `±${formatNumber(tile.limit, 2)}` : "(none)"}`;
      const fitted = (words: string, length: number): number =>
        Math.min(size, length / textWidth(words, 0.95));
      const label = { kind: "text", anchor: "middle", colour } as const;
      const shapes = axesOf(frame, margin, i === 0, j === tiles.length - 1, theme);
      shapes.push({
        ...label,
        text,
        size: fitted(text, width + gap),
        at: [plot.x + width / 2, plot.y - 0.65 * size],
      });
      if (i === 0) {
        const at = [plot.x - margin - 0.7 * size, plot.y + height / 2] as const;
        shapes.push({ ...label, text: rowName, size: fitted(rowName, height + caption), at, upright: true });
      }
      const { series, channel, limit } = tile;
      const inside = layersOf(tile).flatMap((layer) => layer(frame, theme));
      return { ...frame, inside, shapes, facts: { series, channel, limit } };
    }),
  );
  const all = {
    x,
    y,
    width: tiles[0].length * (width + gap) - gap,
    height: tiles.length * (height + caption) - caption,
  };
  const bar = colourBar(all, colours, shares, "Share of each map's limit", theme);
  return frames.with(0, { ...frames[0], shapes: [...frames[0].shapes, ...bar] });
}
