import { COLOUR_MAP_LABELS } from "../../figures/colourMaps.ts";
import { DEFAULT_DISPLAY } from "../../figures/display.ts";
import { param } from "../../graph/index.ts";
import type { Param } from "../../graph/params.ts";

const COLOUR_PART = { min: 0, max: 255, integer: true, default: 0 };

/** The parameters of a `Display`, for viewers and figures. */
export const displayParams = {
  contrast: param.number({
    label: "Contrast",
    default: DEFAULT_DISPLAY.contrast,
    min: 0.01,
    max: 1000,
    slider: [0.1, 30],
    log: true,
    help: "The display multiplier. At 1, about one sample in a hundred is off the colour scale. Raise it to bring out weak echoes.",
  }),
  colourMap: param.choice({
    label: "Colour map",
    default: DEFAULT_DISPLAY.colourMap,
    options: COLOUR_MAP_LABELS,
    help: "Grey shows structure best; blue to red shows polarity.",
  }),
  colourAnchors: param.list({
    label: "Colour anchors",
    default: DEFAULT_DISPLAY.colourAnchors,
    columns: {
      position: { label: "At", unit: "%", min: 0, max: 100, default: 50 },
      red: { ...COLOUR_PART, label: "Red" },
      green: { ...COLOUR_PART, label: "Green" },
      blue: { ...COLOUR_PART, label: "Blue" },
    },
    when: { colourMap: ["custom"] },
    help: "Colours along the scale, blended in between. The viewer's display settings edit them, and read and write .clr files.",
  }),
  style: param.choice({
    label: "Style",
    default: DEFAULT_DISPLAY.style,
    options: { raster: "Raster", wiggle: "Wiggle", "variable-area": "Variable area" },
    help: "Variable area fills the positive lobes. Panels and attributes are always rasters.",
  }),
  gainDb: param.number({
    label: "Exponential gain (dB)",
    default: DEFAULT_DISPLAY.gainDb,
    min: 0,
    max: 120,
    slider: [0, 60],
    help: "The display gain at the last sample, rising from 0 dB at the first. The samples are not changed.",
  }),
  across: param.choice({
    label: "Across",
    default: DEFAULT_DISPLAY.across,
    options: { distance: "Distance", trace: "Trace", easting: "Easting", northing: "Northing" },
    help: "What the horizontal axis is labelled in. A line without distances is labelled by trace.",
  }),
  down: param.choice({
    label: "Down",
    default: DEFAULT_DISPLAY.down,
    options: {
      own: "As the data",
      time: "Time",
      depth: "Depth",
      elevation: "Elevation",
      both: "Time and depth",
    },
    help: "What the vertical axis is labelled in. Going between time and depth needs a velocity. Time and depth has one on each side, and assumes a velocity if it must.",
  }),
  scaleVelocityMPerNs: param.number({
    label: "Scale velocity",
    unit: "m/ns",
    default: DEFAULT_DISPLAY.scaleVelocityMPerNs,
    min: 0,
    max: 0.3,
    when: { down: ["time", "depth", "elevation", "both"] },
    help: "0 takes the velocity that an earlier node measured or used. The figure says which it is.",
  }),
  trueAspect: param.boolean({
    label: "True aspect",
    default: DEFAULT_DISPLAY.trueAspect,
    help: "Draws a metre down as long as a metre across. It needs a depth or elevation scale.",
  }),
  showPicks: param.boolean({
    label: "Show picks",
    default: DEFAULT_DISPLAY.showPicks,
    help: "Draws the picks and fits that the section carries.",
  }),
};

/** The same parameters, each with some settings added. */
export function withSettings<Params extends Record<string, Param>>(
  params: Params,
  settings: Pick<Param, "view" | "when" | "hidden">,
): Params {
  return Object.fromEntries(
    Object.entries(params).map(([name, spec]) => [
      name,
      { ...spec, ...settings, ...(spec.when && { when: { ...settings.when, ...spec.when } }) },
    ]),
  ) as Params;
}
