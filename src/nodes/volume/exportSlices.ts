import { defineNode, port } from "../../graph/index.ts";
import { shortName } from "../../io/crs/system.ts";
import { deliveryCrs, volumeIn } from "../../io/placing/delivery.ts";
import { ON_A_MAP, sliceParams } from "./sliceFormats.ts";

export const exportSlices = defineNode({
  type: "export-slices",
  version: 1,
  title: "Export slices",
  category: "Volume",
  summary: "Writes slices for a GIS, Surfer or Google Earth, or as figures and an animation.",
  keywords:
    "save write download geotiff tiff png jpeg gif movie xyz csv surfer grd kmz qgis gis contact sheet",
  guide: {
    use: "After Slices. GeoTIFF keeps the values, the coordinate system and the empty cells, and opens in any GIS. Wire it to a Plan viewer's plan to draw the marked features on the figures.",
    risk: "A slice on a map looks as exact as the map, but is only as well placed as the lines were. Figures hold colours, not values.",
    example: "time-slices",
  },
  face: ["format"],
  inputs: {
    slices: port.of(["volume"], { label: "Slices" }),
  },
  outputs: { files: port.files() },
  params: sliceParams,
  async run({ slices }, settings, context) {
    const { sliceFiles } = await import("./sliceFiles.ts");
    const crs = ON_A_MAP.includes(settings.format)
      ? deliveryCrs(settings.crs, slices.crs, slices.survey.acquisition.deliveryCrs, context.warn)
      : slices.crs;
    if (crs && crs !== slices.crs) context.note("Resampled into", shortName(crs));
    return {
      files: {
        kind: "files" as const,
        files: await sliceFiles(volumeIn(slices, crs, context.progress), settings, context),
      },
    };
  },
});
