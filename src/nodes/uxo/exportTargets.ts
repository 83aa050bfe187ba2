import { InputError } from "../../data/errors.ts";
import { safeFileName } from "../../data/files.ts";
import type { UxoTargets } from "../../data/uxo.ts";
import { defineNode, param, port, type RunContext } from "../../graph/index.ts";
import { encodeText } from "../../io/bytes/text.ts";
import { isGeographic, parseCrs } from "../../io/position/projection.ts";
import { writeTableCsv } from "../../io/tables/tableWriter.ts";
import { digListGeoJson, digListTable, targetsJson } from "../../io/uxo/digList.ts";
import { fileNameParam } from "../shared/fileName.ts";
import { targetsPort } from "./shared/ports.ts";

function geoJsonOf(targets: UxoTargets, stated: string, warn: RunContext["warn"]): object {
  const crs = stated === "auto" ? targets.survey.crs : parseCrs(stated, warn);
  if (isGeographic(crs))
    throw new InputError(
      `The targets are in metres, and ${crs} is in degrees. Set crs to the survey's projection.`,
    );
  if (crs === null)
    warn(
      "The survey has no coordinate system, so the targets are written without a place on the map. Set crs.",
    );
  return digListGeoJson(targets, crs);
}

export const exportTargets = defineNode({
  type: "uxo-export-targets",
  version: 1,
  title: "Export dig list",
  category: "UXO",
  summary: "Writes the targets as a dig list in CSV or GeoJSON, or with every estimate in JSON.",
  keywords: "uxo alltem save download gis",
  guide: {
    use: "At the end of a survey. Every window is listed, also those whose fit failed, with the reason.",
    risk: "The list holds what was picked, not all that is in the ground, and neither a shape nor a match is a clearance decision.",
    example: "uxo-processing",
  },
  face: ["name", "format"],
  inputs: { targets: targetsPort },
  outputs: { files: port.files() },
  params: {
    name: fileNameParam("dig-list"),
    format: param.choice({
      label: "Format",
      default: "csv",
      options: { csv: "CSV", geojson: "GeoJSON", json: "JSON" },
      help: "CSV and GeoJSON have a row for each target. JSON has both fits whole, at full precision.",
    }),
    crs: param.text({
      label: "Coordinate system",
      default: "auto",
      when: { format: ["geojson"] },
      help: 'Of x and y: an EPSG code, a proj string or the text of a .prj. "auto" is the survey\'s own, which SU and CSV files do not record.',
    }),
  },
  run({ targets }, { name, format, crs }, { warn }) {
    const json = (): object => (format === "json" ? targetsJson(targets) : geoJsonOf(targets, crs, warn));
    const bytes =
      format === "csv"
        ? writeTableCsv(digListTable(targets))
        : encodeText(`${JSON.stringify(json(), null, 2)}\n`);
    return { files: { kind: "files" as const, files: [{ name: `${safeFileName(name)}.${format}`, bytes }] } };
  },
});
