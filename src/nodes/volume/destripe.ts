import { InputError } from "../../data/errors.ts";
import { roundTo } from "../../data/units.ts";
import { mapPlanes, stripeFilter } from "../../dsp/volume/planeFilters.ts";
import { defineNode, param, port } from "../../graph/index.ts";

export const destripe = defineNode({
  type: "destripe",
  version: 1,
  title: "De-stripe",
  category: "Volume",
  summary: "Removes stripes that run the length of the lines from each slice or level.",
  keywords: "destripe decorrugate zero median traverse banding line noise slices",
  guide: {
    formula: String.raw`a' = a \cdot \frac{\bar m}{m}`,
    symbols:
      "m is the median along a strip one cell wide, and m̄ the mean of those medians within the width. Signed values have m − m̄ subtracted.",
    use: "On slices that are still striped after Level lines. For crossing sets, use two of these, one for each azimuth.",
    risk: "A wall or pipe that runs along the lines for over half their length is a stripe too, and is removed.",
    example: "depth-slices",
  },
  inputs: { volume: port.of(["volume"]) },
  outputs: { volume: port.of(["volume"]) },
  params: {
    widthM: param.number({
      label: "Width",
      unit: "m",
      default: "auto",
      auto: true,
      min: 1e-3,
      max: 1e4,
      slider: [0.1, 20],
      log: true,
      help: "Across the lines. Broader changes are kept. Automatic is eight line spacings.",
    }),
    azimuthDeg: param.number({
      label: "Stripes run at",
      unit: "°",
      default: "auto",
      auto: true,
      min: 0,
      max: 360,
      slider: [0, 180],
      help: "Clockwise from north, or from the y axis. Automatic is the direction of the lines.",
    }),
  },
  run({ volume }, params, { derive, progress }) {
    const { survey, cellM } = volume;
    if (params.azimuthDeg === "auto" && survey.azimuthDeg === null)
      throw new InputError("The lines run in several directions. Set azimuthDeg to that of the stripes.");
    const azimuthDeg =
      params.azimuthDeg === "auto"
        ? derive("azimuthDeg", Number(survey.azimuthDeg?.toFixed(2)))
        : params.azimuthDeg;
    const widthM =
      params.widthM === "auto"
        ? derive("widthM", roundTo(8 * (survey.spacingM ?? 4 * cellM), 3))
        : params.widthM;
    return { volume: mapPlanes(volume, stripeFilter(volume, azimuthDeg, widthM), progress) };
  },
});
