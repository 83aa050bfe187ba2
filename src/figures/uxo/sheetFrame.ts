import { greatest } from "d3-array";
import { formatNumber } from "../../data/units.ts";
import { bottomAxis, colourBar, colourBarWidth, sideAxis, sideAxisWidth } from "../axes.ts";
import { colourTable } from "../colourMaps.ts";
import { type Box, type FigureTheme, outline, type Point, type Shape, textWidth } from "../drawing.ts";
import type { Raster } from "../sectionFrame.ts";
import type { Ground } from "./mapImage.ts";
import type { Sheet, Tile } from "./sheet.ts";

export interface TileFrame {
  readonly tile: Tile;
  readonly plot: Box;
  /** The ground in the plot. */
  readonly shown: Ground;
  /** The part of the plot that has a picture. */
  readonly picture: { readonly box: Box; readonly raster: Raster } | null;
  readonly shapes: readonly Shape[];
  toPixel(this: void, x: number, y: number): Point;
  fromPixel(this: void, pixel: Point): Point;
}

const COLOURS = (): Uint8Array => colourTable("blue-red");
const levelsOf = (limit: number): Raster["levels"] => ({ low: -limit, high: limit, rest: 0 });

/** One scale serves both axes, so `wanted` is widened to the plot's shape. */
export function frameTile(tile: Tile, wanted: Ground, plot: Box): TileFrame {
  const scale = Math.min(
    plot.width / (wanted.east - wanted.west),
    plot.height / (wanted.north - wanted.south),
  );
  const west = (wanted.west + wanted.east - plot.width / scale) / 2;
  const north = (wanted.south + wanted.north + plot.height / scale) / 2;
  const shown = { west, north, east: west + plot.width / scale, south: north - plot.height / scale };
  const toPixel = (x: number, y: number): Point => [
    plot.x + (x - west) * scale,
    plot.y + (north - y) * scale,
  ];
  const fromPixel = ([x, y]: Point): Point => [west + (x - plot.x) / scale, north - (y - plot.y) / scale];
  const frame = { tile, plot, shown, toPixel, fromPixel, shapes: [], picture: null };
  if (!tile.image) return frame;
  const { ground, source } = tile.image;
  const cellM = (ground.east - ground.west) / source.traces;
  const extent = {
    left: Math.max(0, (west - ground.west) / cellM),
    right: Math.min(source.traces, (shown.east - ground.west) / cellM),
    top: Math.max(0, (ground.north - north) / cellM),
    bottom: Math.min(source.samplesPerTrace, (ground.north - shown.south) / cellM),
  };
  const [x, y] = toPixel(ground.west + extent.left * cellM, ground.north - extent.top * cellM);
  const [width, height] = [extent.right - extent.left, extent.bottom - extent.top].map(
    (cells) => cells * cellM * scale,
  );
  if (width < 1 || height < 1) return frame;
  const raster = { source, extent, levels: levelsOf(tile.limit), colours: COLOURS() };
  return { ...frame, picture: { box: { x, y, width, height }, raster } };
}

function axesOf(
  { plot, shown }: TileFrame,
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

/** With room for the decimals of a close view, so that the plot stays put while zooming. */
function marginOf({ south, north }: Ground, size: number): number {
  return sideAxisWidth({ from: south, to: north }, size, Math.max(4, north.toFixed(1).length));
}

/** A sheet's only map, filling the area, with a colour bar in its own units. */
export function framePlan(
  { rows: [[tile]], ground }: Sheet,
  wanted: Ground | null,
  area: Box,
  theme: FigureTheme,
): TileFrame[] {
  const size = theme.fontSize;
  const [margin, levels] = [marginOf(ground, size), levelsOf(tile.limit)];
  const plot = {
    x: area.x + margin,
    y: area.y + 0.6 * size,
    width: Math.max(1, area.width - margin - colourBarWidth(levels, size)),
    height: Math.max(1, area.height - 3.8 * size),
  };
  const frame = frameTile(tile, wanted ?? ground, plot);
  const title = `${tile.series} ${tile.channel} (calibrated)`;
  const shapes = [
    ...axesOf(frame, margin, true, true, theme),
    ...colourBar(plot, COLOURS(), levels, title, theme),
  ];
  return [{ ...frame, shapes }];
}

/** Every map, as large as they fit. Each states its own limit, of which the one colour bar shows shares. */
export function frameSheet(
  { rows, ground }: Sheet,
  wanted: Ground | null,
  area: Box,
  theme: FigureTheme,
): TileFrame[] {
  const { ink: colour, fontSize: size } = theme;
  const shares = levelsOf(1);
  const margin = marginOf(ground, size);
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
    row.map((tile, i): TileFrame => {
      const plot = { x: x + i * (width + gap), y: y + j * (height + caption), width, height };
      const frame = frameTile(tile, wanted ?? ground, plot);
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
      return { ...frame, shapes };
    }),
  );
  const all = {
    x,
    y,
    width: tiles[0].length * (width + gap) - gap,
    height: tiles.length * (height + caption) - caption,
  };
  const bar = colourBar(all, COLOURS(), shares, "Share of each map's limit", theme);
  return frames.with(0, { ...frames[0], shapes: [...frames[0].shapes, ...bar] });
}
