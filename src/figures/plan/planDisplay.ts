import type { Display } from "../display.ts";

/** How a plan is shown. None of it changes the data. */
export interface PlanDisplay extends Pick<Display, "contrast" | "colourMap" | "colourAnchors"> {
  readonly style: "points" | "gridded" | "contours";
  readonly scale: "stack" | "slice";
}

export const DEFAULT_PLAN_DISPLAY: PlanDisplay = {
  style: "gridded",
  contrast: 1,
  colourMap: "viridis",
  colourAnchors: [],
  scale: "stack",
};
