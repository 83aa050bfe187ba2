import { claimName, type NamedBytes, safeFileName } from "../../data/files.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { writeMarkFile } from "../../io/position/markFile.ts";
import { earthTracks, writeGeoJson, writeKml } from "../../io/position/trackWriters.ts";
import { fileNameParam } from "../shared/fileName.ts";

export const exportTracks = defineNode({
  type: "export-tracks",
  version: 1,
  title: "Export tracks",
  category: "Geometry",
  summary: "Writes where the lines lie, with their marks: for a GIS, for Google Earth, or as mark files.",
  guide: {
    use: "To put the lines and their marks on a map in a GIS or Google Earth, or to keep their positions as mark files.",
    risk: "The file looks exact however poor the GPS was. No datum grid is used, so tracks can lie up to about 2 m from a national survey's.",
    example: "gps-line",
  },
  keywords: "save write download geojson kml xyz gis qgis map positions",
  inputs: { section: port.survey() },
  outputs: { files: port.files() },
  params: {
    name: fileNameParam("tracks"),
    format: param.choice({
      label: "Format",
      default: "geojson",
      options: { geojson: "GeoJSON", kml: "KML", xyz: "Mark file (.xyz)" },
      help: "GeoJSON and KML hold all lines, in WGS 84 degrees. A mark file holds one line, in its own metres.",
    }),
    markFileMode: param.choice({
      label: "Mark file holds",
      default: "TR",
      options: {
        TR: "Every trace (TR)",
        MR: "The marks (MR)",
        FH: "The first trace (FH)",
        GR: "No rows: use GPS (GR)",
        HR: "No rows: use headers (HR)",
      },
      when: { format: ["xyz"] },
      help: "The mode that the file tells Grid to use.",
    }),
  },
  run({ section: { sections } }, { name, format, markFileMode }, { warn }) {
    let files: NamedBytes[];
    if (format === "xyz") {
      const taken = new Set<string>();
      files = sections.map((section) => ({
        name: claimName(`${safeFileName(sections.length > 1 ? `${name}-${section.line}` : name)}.xyz`, taken),
        bytes: writeMarkFile(section, markFileMode, warn),
      }));
    } else {
      const tracks = earthTracks(sections, warn);
      files = [
        {
          name: `${safeFileName(name)}.${format}`,
          bytes: format === "kml" ? writeKml(tracks, name) : writeGeoJson(tracks),
        },
      ];
    }
    return { files: { kind: "files" as const, files } };
  },
});
