import {
  interpolateCividis,
  interpolateInferno,
  interpolatePuOr,
  interpolateRdBu,
  interpolateViridis,
} from "d3-scale-chromatic";
import { interpolate } from "../dsp/resampling/interpolate.ts";
import type { ColourAnchor } from "../io/colours/clr.ts";
import type { Levels } from "./levels.ts";

type Rgb = readonly number[];

/** d3 gives either "#rrggbb" or "rgb(r, g, b)". */
export function parseColour(css: string): Rgb {
  if (css.startsWith("#")) return [1, 3, 5].map((at) => Number.parseInt(css.slice(at, at + 2), 16));
  return css.slice(4, -1).split(",").map(Number);
}

const grey = (share: number): Rgb => [255 * share, 255 * share, 255 * share];

const MAPS = {
  grey: { label: "Grey", at: grey },
  "grey-reversed": { label: "Grey, reversed", at: (share) => grey(1 - share) },
  "blue-red": { label: "Blue to red", at: (share) => parseColour(interpolateRdBu(1 - share)) },
  "purple-orange": { label: "Purple to orange", at: (share) => parseColour(interpolatePuOr(share)) },
  viridis: { label: "Viridis", at: (share) => parseColour(interpolateViridis(share)) },
  cividis: { label: "Cividis", at: (share) => parseColour(interpolateCividis(share)) },
  inferno: { label: "Inferno", at: (share) => parseColour(interpolateInferno(share)) },
  /** Grey until it is given anchors. */
  custom: { label: "Custom", at: grey },
} satisfies Record<string, { label: string; at(share: number): Rgb }>;

export type ColourMapName = keyof typeof MAPS;

export const COLOUR_MAP_LABELS = Object.fromEntries(
  Object.entries(MAPS).map(([name, { label }]) => [name, label]),
) as Record<ColourMapName, string>;

export const COLOUR_STEPS = 256;

export function anchorOf(position: number, colour: Rgb): ColourAnchor {
  const [red, green, blue] = colour.map(Math.round);
  return { position, red, green, blue };
}

/** A map as anchors in rising order: the custom ones, or enough to follow a named map. */
export function anchorsOf(name: ColourMapName, custom: readonly ColourAnchor[]): ColourAnchor[] {
  if (name === "custom" && custom.length > 0) return [...custom].sort((a, b) => a.position - b.position);
  const gaps = name === "custom" || name.startsWith("grey") ? 1 : 10;
  return Array.from({ length: gaps + 1 }, (_, i) => anchorOf((100 * i) / gaps, MAPS[name].at(i / gaps)));
}

/** The colour at a share from 0 to 1 of the way along anchors in rising order. */
export function blendOf(anchors: readonly ColourAnchor[]): (share: number) => Rgb {
  const positions = anchors.map(({ position }) => position / 100);
  const parts = (["red", "green", "blue"] as const).map((part) => anchors.map((anchor) => anchor[part]));
  return (share) => parts.map((values) => interpolate(positions, values, share));
}

const tables = new WeakMap<object, Uint8Array>();

/** 256 RGBA colours, from the lowest value to the highest. */
export function colourTable(name: ColourMapName, custom: readonly ColourAnchor[] = []): Uint8Array {
  const isCustom = name === "custom" && custom.length > 0;
  const key = isCustom ? custom : MAPS[name];
  let table = tables.get(key);
  if (!table) {
    const at = isCustom ? blendOf(anchorsOf(name, custom)) : MAPS[name].at;
    table = new Uint8Array(4 * COLOUR_STEPS);
    for (let step = 0; step < COLOUR_STEPS; step++) {
      table.set([...at(step / (COLOUR_STEPS - 1)).map(Math.round), 255], 4 * step);
    }
    tables.set(key, table);
  }
  return table;
}

/** Where a value's colour starts in a colour table. */
export function colourIndex(value: number, { low, high }: Levels): number {
  return 4 * Math.round(Math.min(1, Math.max(0, (value - low) / (high - low))) * (COLOUR_STEPS - 1));
}
