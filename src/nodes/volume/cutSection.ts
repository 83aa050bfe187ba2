import { InputError } from "../../data/errors.ts";
import { pathFault } from "../../data/planMarks.ts";
import { cellAt, cellCentre } from "../../data/volume.ts";
import { cutAlong } from "../../dsp/volume/outlines.ts";
import { defineNode, port } from "../../graph/index.ts";
import { cornersParam, drawingParam, drawnOnParam, drawnPlaces } from "./drawn.ts";

export const cutSection = defineNode({
  type: "cut-section",
  version: 1,
  title: "Cut section",
  category: "Volume",
  summary: "Cuts a vertical section from a volume along any path.",
  keywords: "arbitrary line profile cross-section transect path polyline",
  guide: {
    use: "To follow a pipe along its length, or cross it squarely, whichever way the lines ran. The result is a section like any other, to pick or export.",
    risk: "Between the lines it shows only interpolation, so it is less sharp than a recorded line.",
    example: "depth-slices",
  },
  inputs: { volume: port.of(["volume"]) },
  outputs: { section: port.section() },
  params: {
    path: cornersParam(
      "Path",
      "Click its corners on the plan. Without one, the cut runs from west to east through the middle.",
    ),
    drawnOn: drawnOnParam,
    drawing: drawingParam,
  },
  run({ volume }, { path: rows, drawnOn, drawing }, { warn }) {
    const corners = drawnPlaces(
      volume,
      { rows, drawing, drawnOn },
      "path",
      warn,
      "the cut runs through the middle",
    );
    const path =
      corners.length > 0
        ? corners
        : [0, volume.columns - 1].map((column) => cellCentre(volume, column, volume.rows >> 1));
    const fault = pathFault(volume, path);
    if (fault) throw new InputError(fault);
    const section = cutAlong(volume, path);
    if (path.some((place) => cellAt(volume, place) === null) && section.data.every(Number.isNaN))
      throw new InputError("The path misses the volume. Draw it again, or check its coordinates.");
    return { section };
  },
});
