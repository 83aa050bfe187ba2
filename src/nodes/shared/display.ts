import { COLOUR_MAP_LABELS } from "../../figures/colourMaps.ts";
import { DEFAULT_DISPLAY } from "../../figures/sectionFrame.ts";
import { param } from "../../graph/index.ts";
import type { Param } from "../../graph/params.ts";

/** The parameters of a `Display`, for viewers and figures. */
export const displayParams = {
  contrast: param.number({
    label: "Contrast",
    default: DEFAULT_DISPLAY.contrast,
    min: 0.01,
    max: 1000,
    slider: [0.1, 30],
    log: true,
    help: "At 1, about one sample in a hundred is off the colour scale. Raise it to bring out weak echoes.",
  }),
  colourMap: param.choice({
    label: "Colour map",
    default: DEFAULT_DISPLAY.colourMap,
    options: COLOUR_MAP_LABELS,
    help: "Grey shows structure best; blue to red shows polarity.",
  }),
};

/** The same parameters, each with some settings added. */
export function withSettings<Params extends Record<string, Param>>(
  params: Params,
  settings: Pick<Param, "view" | "when">,
): Params {
  return Object.fromEntries(
    Object.entries(params).map(([name, spec]) => [name, { ...spec, ...settings }]),
  ) as Params;
}
