import { boundsOf, type Volume } from "../../data/volume.ts";
import { colourBar, colourBarWidth } from "../axes.ts";
import { colourTable } from "../colourMaps.ts";
import type { Box, FigureTheme, Shape } from "../drawing.ts";
import type { Levels } from "../levels.ts";
import { type Camera, frameMap, type MapFrame, type MapSubject } from "../map/mapFrame.ts";
import { quantityTitle } from "../scales.ts";
import { planLevels } from "./planColours.ts";
import type { PlanDisplay } from "./planDisplay.ts";
import { contourShapes, featureShapes, pointShapes } from "./planShapes.ts";

export interface PlanScene extends Pick<MapSubject, "bare" | "tight" | "padding"> {
  readonly volume: Volume;
  readonly level: number;
  readonly display: PlanDisplay;
}

export interface PlanFrame extends MapFrame {
  /** Where all the cells go, which may be beyond the plot. Null where the traces are drawn as points. */
  readonly cells: Box | null;
  readonly levels: Levels;
  readonly colours: Uint8Array;
  /** Points, contours and features, to be clipped to the plot. */
  readonly inside: Shape[];
}

export const hasPoints = ({ lines }: Volume): boolean => lines?.some(({ values }) => values) ?? false;

/** Lays out one slice in `area`, the same on screen and in a figure. A null camera shows all of it. */
export function framePlan(scene: PlanScene, camera: Camera | null, area: Box, theme: FigureTheme): PlanFrame {
  const { volume, level, display, bare } = scene;
  const [levels, colours] = [
    planLevels(volume, level, display),
    colourTable(display.colourMap, display.colourAnchors),
  ];
  const bounds = boundsOf(volume);
  const beside = bare ? 0 : colourBarWidth(levels, theme.fontSize);
  const frame = frameMap({ ...scene, bounds, beside, crs: volume.crs, unit: "m" }, camera, area, theme);
  const [[x, y], [right, bottom]] = [
    frame.toPixel([bounds.west, bounds.north]),
    frame.toPixel([bounds.east, bounds.south]),
  ];
  const asPoints = display.style === "points" && hasPoints(volume);
  return {
    ...frame,
    levels,
    colours,
    cells: asPoints ? null : { x, y, width: right - x, height: bottom - y },
    inside: [
      ...(asPoints ? pointShapes(volume, level, levels, colours, frame) : []),
      ...(display.style === "contours" && !bare ? contourShapes(volume, level, levels, frame) : []),
      ...featureShapes(volume.features ?? [], frame, bare ? 0 : theme.fontSize),
    ],
    axes: bare
      ? []
      : [...frame.axes, ...colourBar(frame.plot, colours, levels, quantityTitle(volume.quantity), theme)],
  };
}
