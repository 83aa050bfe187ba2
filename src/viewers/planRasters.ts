// Slices as the shader takes them: a column of cells is a trace.
import type { Volume } from "../data/volume.ts";
import type { Traces } from "../dsp/parallel/blocks.ts";
import { colourTable } from "../figures/colourMaps.ts";
import type { Box } from "../figures/drawing.ts";
import { planLevels } from "../figures/plan/planColours.ts";
import type { PlanDisplay } from "../figures/plan/planDisplay.ts";
import type { PlanFrame } from "../figures/plan/planFrame.ts";
import type { Raster } from "../figures/sectionFrame.ts";

/** Slices are kept up to this many cells, since their textures are found by their arrays. */
const KEPT_CELLS = 16e6;
const kept = new WeakMap<Float32Array, Map<number, Traces>>();

function columnsOf({ data: all, columns, rows, levels }: Volume, level: number): Traces {
  const slices = kept.get(all) ?? new Map<number, Traces>();
  kept.set(all, slices);
  const known = slices.get(level);
  if (known) return known;
  const data = new Float32Array(columns * rows);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++)
      data[column * rows + row] = all[(row * columns + column) * levels + level];
  }
  if (slices.size * data.length > KEPT_CELLS) slices.clear();
  const made = { data, traces: columns, samplesPerTrace: rows };
  slices.set(level, made);
  return made;
}

/** The part of a slice that lies in the plot, and where. Null if none does. */
export function sliceRaster(
  volume: Volume,
  level: number,
  { plot, cells, levels, colours }: PlanFrame,
  blocky: boolean,
): [Box, Raster] | null {
  if (!cells) return null;
  const [x, y] = [Math.max(plot.x, cells.x), Math.max(plot.y, cells.y)];
  const width = Math.min(plot.x + plot.width, cells.x + cells.width) - x;
  const height = Math.min(plot.y + plot.height, cells.y + cells.height) - y;
  if (width < 1 || height < 1) return null;
  const scale = volume.columns / cells.width;
  const [left, top] = [(x - cells.x) * scale, (y - cells.y) * scale];
  const extent = {
    left,
    top,
    right: Math.min(volume.columns, left + width * scale),
    bottom: Math.min(volume.rows, top + height * scale),
  };
  return [
    { x, y, width, height },
    { source: columnsOf(volume, level), extent, levels, colours, blocky },
  ];
}

/** All slices as one picture with a sample for each pixel, so that hundreds are drawn at once. */
export function sheetRaster(
  volume: Volume,
  display: PlanDisplay,
  tiles: readonly Box[],
  { width, height }: Box,
): Raster {
  const { columns, rows, levels } = volume;
  const data = new Float32Array(width * height).fill(NaN);
  for (const [level, tile] of tiles.entries()) {
    const { low, high } = planLevels(volume, level, display);
    for (let x = 0; x < tile.width && tile.x + x < width; x++) {
      const column = Math.floor(((x + 0.5) * columns) / tile.width);
      for (let y = 0; y < tile.height && tile.y + y < height; y++) {
        const cell = Math.floor(((y + 0.5) * rows) / tile.height) * columns + column;
        data[(tile.x + x) * height + tile.y + y] = (volume.data[cell * levels + level] - low) / (high - low);
      }
    }
  }
  return {
    source: { data, traces: width, samplesPerTrace: height },
    extent: { left: 0, right: width, top: 0, bottom: height },
    levels: { low: 0, high: 1, rest: 0 },
    colours: colourTable(display.colourMap, display.colourAnchors),
    blocky: true,
  };
}
