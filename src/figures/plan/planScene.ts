import { boundsOf, type Volume } from "../../data/volume.ts";
import type { Traces } from "../../dsp/parallel/blocks.ts";
import { volumeCaption } from "../../physics/volumeLevels.ts";
import { colourTable } from "../colourMaps.ts";
import { groundScene } from "../map/groundMap.ts";
import { blankLayer, rasterLayer } from "../map/layers.ts";
import type { MapScene } from "../map/mapFrame.ts";
import { quantityTitle } from "../quantities.ts";
import { planLevels } from "./planColours.ts";
import type { PlanDisplay } from "./planDisplay.ts";
import { contourLayer, featureLayer, pointLayer } from "./planShapes.ts";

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

export const hasPoints = ({ lines }: Volume): boolean => lines?.some(({ values }) => values) ?? false;

/** One slice as a map. A `tight` one, for a figure, has no margin round its cells. */
export function planScene(volume: Volume, level: number, display: PlanDisplay, tight = false): MapScene {
  const levels = planLevels(volume, level, display);
  const colours = colourTable(display.colourMap, display.colourAnchors);
  const [bounds, smooth] = [boundsOf(volume), display.style === "contours"];
  return groundScene({
    bounds,
    crs: volume.crs,
    unit: "m",
    tight,
    caption: volumeCaption(volume),
    padding: (size) => (size && !tight ? [4, 4] : [0, 0]),
    colourBar: { title: quantityTitle(volume.quantity), levels, colours },
    layers: [
      (frame, theme) => (theme.fontSize ? blankLayer(frame, theme) : []),
      display.style === "points" && hasPoints(volume)
        ? pointLayer(volume, level, levels, colours)
        : rasterLayer(bounds, { source: columnsOf(volume, level), levels, colours, blocky: !smooth }),
      ...(smooth ? [contourLayer(volume, level, levels)] : []),
      featureLayer(volume.features ?? []),
    ],
  });
}
