import { InputError } from "../../data/errors.ts";
import { roundTo } from "../../data/units.ts";
import { gaussianFilter, mapPlanes, medianFilter } from "../../dsp/volume/planeFilters.ts";
import { defineNode, param, port } from "../../graph/index.ts";

const MOST_MEDIAN_CELLS = 12;

export const smoothVolume = defineNode({
  type: "smooth-volume",
  version: 1,
  title: "Smooth plan",
  category: "Volume",
  summary: "Smooths each slice or level sideways. Empty cells stay empty.",
  keywords: "gaussian median blur low-pass despeckle volume slices",
  guide: {
    formula: String.raw`w(r) = e^{-r^2 / 2\sigma^2}`,
    symbols:
      "w is the weight of a cell r away, and σ the radius. The median is that of a disc of the radius.",
    use: "On slices, to calm speckle before contouring. The median removes spots and keeps edges.",
    risk: "It widens narrow features and joins near ones. On signed amplitudes it cancels dipping echoes.",
    example: "depth-slices",
  },
  inputs: { volume: port.of(["volume"]) },
  outputs: { volume: port.of(["volume"]) },
  params: {
    method: param.choice({
      label: "Method",
      default: "gaussian",
      options: { gaussian: "Gaussian", median: "Median" },
      help: "A median keeps the edges of walls.",
    }),
    radiusM: param.number({
      label: "Radius",
      unit: "m",
      default: "auto",
      auto: true,
      min: 1e-4,
      max: 1000,
      slider: [0.01, 2],
      log: true,
      help: "The Gaussian's standard deviation, or the median's reach. Automatic is half the line spacing, and at least a cell.",
    }),
  },
  run({ volume }, { method, radiusM: given }, { derive, progress, warn }) {
    const { cellM, survey } = volume;
    const radiusM =
      given === "auto" ? derive("radiusM", Math.max(cellM, roundTo((survey.spacingM ?? 0) / 2, 3))) : given;
    if (method === "median" && radiusM > MOST_MEDIAN_CELLS * cellM)
      throw new InputError(
        `A median over ${MOST_MEDIAN_CELLS} cells in radius is too slow. Lower radiusM, or use the Gaussian.`,
      );
    if (method === "median" && radiusM < cellM)
      warn(`The radius is under one cell, ${cellM} m, so nothing changes.`);
    const filter = method === "median" ? medianFilter(volume, radiusM) : gaussianFilter(volume, radiusM);
    return { volume: mapPlanes(volume, filter, progress) };
  },
});
