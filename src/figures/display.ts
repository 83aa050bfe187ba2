import type { Section } from "../data/section.ts";
import type { ColourAnchor } from "../io/colours/clr.ts";
import type { ColourMapName } from "./colourMaps.ts";

/** How a section is shown. None of it changes the data. */
export interface Display {
  /** The display multiplier. */
  readonly contrast: number;
  readonly colourMap: ColourMapName;
  readonly colourAnchors: readonly ColourAnchor[];
  readonly style: "raster" | "wiggle" | "variable-area";
  /** At the last sample. It rises evenly in dB from 0 at the first. */
  readonly gainDb: number;
  readonly across: "distance" | "trace" | "easting" | "northing";
  readonly down: "own" | "time" | "depth" | "elevation" | "both";
  /** 0 takes the section's own. */
  readonly scaleVelocityMPerNs: number;
  readonly trueAspect: boolean;
  readonly showPicks: boolean;
}

export const DEFAULT_DISPLAY: Display = {
  contrast: 1,
  colourMap: "grey",
  colourAnchors: [],
  style: "raster",
  gainDb: 0,
  across: "distance",
  down: "own",
  scaleVelocityMPerNs: 0,
  trueAspect: false,
  showPicks: true,
};

/** Fills in the defaults, and drops what means nothing for this section, such as a wiggle or a gain of a phase. */
export function displayFor({ panel, quantity }: Section, given: Partial<Display>): Display {
  const stated = Object.entries(given).filter(([, value]) => value !== undefined);
  return {
    ...DEFAULT_DISPLAY,
    ...Object.fromEntries(stated),
    ...((panel || quantity) && { style: "raster" }),
    ...((panel || quantity?.unit) && { gainDb: 0 }),
    ...(panel && { trueAspect: false }),
    ...(panel?.down && { down: "own" }),
  };
}

/** The display gain at a sample is exp(rate × sample). */
export function gainRate({ samplesPerTrace }: Section, { gainDb }: Display): number {
  return (gainDb * Math.LN10) / 20 / Math.max(1, samplesPerTrace - 1);
}
