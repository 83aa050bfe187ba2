import { safeFileName } from "../../data/files.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { writeFeaturesDxf, writeFeaturesGeoJson } from "../../io/gis/featureWriters.ts";
import { deliveryCrs, featuresIn } from "../../io/placing/delivery.ts";
import { fileNameParam } from "../shared/fileName.ts";
import { deliveryCrsParam } from "./sliceFormats.ts";

export const exportFeatures = defineNode({
  type: "export-features",
  version: 1,
  title: "Export features",
  category: "Volume",
  summary: "Writes the points, lines and areas marked on a plan, for a GIS or for CAD.",
  keywords: "save write download geojson dxf cad autocad qgis gis interpretation",
  guide: {
    use: "Wire a Plan viewer's features to it. Each keeps its label, and the time and depth of the slice that it was marked on.",
    risk: "A feature is level at the middle of its slice, so a pipe's fall is lost. Its depth is only as good as the velocity.",
    example: "depth-slices",
  },
  face: ["format"],
  inputs: { features: port.of(["features"]) },
  outputs: { files: port.files() },
  params: {
    name: { ...fileNameParam("features"), help: "Without the extension." },
    format: param.choice({
      label: "Format",
      default: "geojson",
      options: { geojson: "GeoJSON", dxf: "DXF" },
      help: "GeoJSON is in WGS 84 degrees. DXF is in the unit of its coordinate system, with z as the elevation or minus the depth.",
    }),
    crs: { ...deliveryCrsParam, when: { format: ["dxf"] } },
  },
  run({ features }, { name, format, crs }, { warn }) {
    if (features.features.length === 0)
      warn("Nothing is marked on the plan, so the file has no features in it.");
    else if (format === "geojson" && !features.crs)
      warn(
        "This is a local grid, so the GeoJSON holds metres, which a GIS takes for degrees. Give Survey layout two corners, or write DXF.",
      );
    const bytes =
      format === "dxf"
        ? writeFeaturesDxf(featuresIn(features, deliveryCrs(crs, features.crs, features.deliveryCrs, warn)))
        : writeFeaturesGeoJson(features);
    return { files: { kind: "files" as const, files: [{ name: `${safeFileName(name)}.${format}`, bytes }] } };
  },
});
