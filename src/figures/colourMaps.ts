import { interpolateRdBu, interpolateViridis } from "d3-scale-chromatic";

type Rgb = readonly number[];

/** d3 gives either "#rrggbb" or "rgb(r, g, b)". */
function parseColour(css: string): Rgb {
  if (css.startsWith("#")) return [1, 3, 5].map((at) => Number.parseInt(css.slice(at, at + 2), 16));
  return css.slice(4, -1).split(",").map(Number);
}

const MAPS = {
  grey: { label: "Grey", at: (share) => [255 * share, 255 * share, 255 * share] },
  "blue-red": { label: "Blue to red", at: (share) => parseColour(interpolateRdBu(1 - share)) },
  viridis: { label: "Viridis", at: (share) => parseColour(interpolateViridis(share)) },
} satisfies Record<string, { label: string; at(share: number): Rgb }>;

export type ColourMapName = keyof typeof MAPS;

export const COLOUR_MAP_LABELS = Object.fromEntries(
  Object.entries(MAPS).map(([name, { label }]) => [name, label]),
) as Record<ColourMapName, string>;

export const COLOUR_STEPS = 256;

const tables = new Map<string, Uint8Array>();

/** 256 RGBA colours, from the lowest value to the highest. */
export function colourTable(name: ColourMapName): Uint8Array {
  let table = tables.get(name);
  if (!table) {
    table = new Uint8Array(4 * COLOUR_STEPS);
    for (let step = 0; step < COLOUR_STEPS; step++) {
      table.set([...MAPS[name].at(step / (COLOUR_STEPS - 1)).map(Math.round), 255], 4 * step);
    }
    tables.set(name, table);
  }
  return table;
}
