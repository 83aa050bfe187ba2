import { DEFAULT_PLAN_DISPLAY } from "../../figures/plan/planDisplay.ts";
import { param } from "../../graph/index.ts";
import { displayParams } from "../shared/display.ts";

/** The parameters of a `PlanDisplay`, but for its style. */
export const planColourParams = {
  contrast: displayParams.contrast,
  colourMap: { ...displayParams.colourMap, default: DEFAULT_PLAN_DISPLAY.colourMap },
  colourAnchors: displayParams.colourAnchors,
  scale: param.choice({
    label: "Colour scale",
    default: DEFAULT_PLAN_DISPLAY.scale,
    options: { stack: "One for all slices", slice: "Each slice its own" },
    help: "One scale keeps slices comparable. Their own bring out faint ones, and make noise look like something.",
  }),
};

export const planStyleParam = param.choice({
  label: "Style",
  default: DEFAULT_PLAN_DISPLAY.style,
  options: { points: "Ungridded points", gridded: "Gridded", contours: "Smooth, contours" },
  help: "Points are the traces' own values, without gridding or any later step. They need the lines wired to a Plan viewer.",
});
