import { defineNode, port } from "../../graph/index.ts";
import { sliceParams } from "./sliceFormats.ts";

export const exportSlices = defineNode({
  type: "export-slices",
  version: 1,
  title: "Export slices",
  category: "Volume",
  summary: "Writes slices for a GIS, Surfer or Google Earth, or as figures and an animation.",
  keywords:
    "save write download geotiff tiff png jpeg gif movie xyz csv surfer grd kmz qgis gis contact sheet",
  guide: {
    use: "After Slices. GeoTIFF keeps the values, the coordinate system and the empty cells, and opens in any GIS. Wire a Plan viewer's features to draw them on the figures.",
    risk: "A slice on a map looks as exact as the map, but is only as well placed as the lines were. Figures hold colours, not values.",
    example: "time-slices",
  },
  face: ["format"],
  inputs: {
    slices: port.of(["volume"], { label: "Slices" }),
    features: port.optional(port.of(["features"], { label: "Features" })),
  },
  outputs: { files: port.files() },
  params: sliceParams,
  async run({ slices, features }, settings, context) {
    const { sliceFiles } = await import("./sliceFiles.ts");
    return {
      files: {
        kind: "files" as const,
        files: await sliceFiles(slices, features?.features ?? [], settings, context),
      },
    };
  },
});
