import { maxIndex } from "d3-array";
import type { Volume } from "../../data/volume.ts";
import { sortedValues, spreadIndices } from "../../dsp/statistics/statistics.ts";
import { colourTable } from "../colourMaps.ts";
import type { Levels } from "../levels.ts";
import { colouredPixels, type Pixels } from "../pictures.ts";
import type { PlanDisplay } from "./planDisplay.ts";

/** Cells read in each level. It is prime, so that the probes do not line up along a column. */
const PROBES = 2003;
/** Targets fill little of a plan, so less is cut off than on a section. */
const OFF_SCALE = 0.005;

interface Spread {
  readonly least: number;
  readonly most: number;
  readonly middle: number;
}

const known = new WeakMap<Float32Array, Spread[]>();

/** Each level's range without its extremes. It is NaN for an empty level. */
function spreadsOf({ data, levels, columns, rows }: Volume): Spread[] {
  let spreads = known.get(data);
  if (!spreads) {
    const filled: number[] = [];
    for (let cell = 0; cell < columns * rows; cell++)
      if (![0, levels >> 1, levels - 1].every((level) => Number.isNaN(data[cell * levels + level])))
        filled.push(cell);
    const cells = spreadIndices(filled.length, PROBES).map((index) => filled[index]);
    spreads = Array.from({ length: levels }, (_, level) => {
      const values = sortedValues(cells.map((cell) => data[cell * levels + level]));
      const [least, middle, most] = [OFF_SCALE, 0.5, 1 - OFF_SCALE].map(
        (share) => values[Math.round(share * (values.length - 1))] ?? NaN,
      );
      return { least, middle, most };
    });
    known.set(data, spreads);
  }
  return spreads;
}

/** The ends of the colour scale. One for all slices is that of the strongest. */
export function planLevels(
  volume: Volume,
  level: number,
  { scale, contrast }: Pick<PlanDisplay, "scale" | "contrast">,
): Levels {
  const all = spreadsOf(volume);
  const spreads = (scale === "slice" ? [all[level]] : all).filter(({ most }) => Number.isFinite(most));
  const least = spreads.reduce((low, each) => Math.min(low, each.least), 0);
  const most = spreads.reduce((high, each) => Math.max(high, each.most), 0);
  const high = (Math.max(most, -least) || 1) / contrast;
  return { low: volume.signed || least < -0.1 * most ? -high : 0, high, rest: 0 };
}

/** The level in which something stands out most from its background. */
export function strongestLevel(volume: Volume): number {
  return Math.max(
    0,
    maxIndex(spreadsOf(volume), ({ least, middle, most }) => Math.max(most - middle, middle - least)),
  );
}

/** A pixel for each cell, or as few as fit in `most`. Empty cells are transparent. */
export function planPixels(
  volume: Volume,
  level: number,
  display: Omit<PlanDisplay, "style">,
  most = { width: Infinity, height: Infinity },
): Pixels {
  const { data, columns, rows, levels: count } = volume;
  const [width, height] = [Math.min(columns, Math.ceil(most.width)), Math.min(rows, Math.ceil(most.height))];
  const cellAt = (x: number, y: number): number =>
    Math.floor(((y + 0.5) * rows) / height) * columns + Math.floor(((x + 0.5) * columns) / width);
  return colouredPixels(width, height, (x, y) => data[cellAt(x, y) * count + level], {
    levels: planLevels(volume, level, display),
    colours: colourTable(display.colourMap, display.colourAnchors),
  });
}
