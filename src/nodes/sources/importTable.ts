import { extensionOf, type InputFile, withoutExtension } from "../../data/files.ts";
import { tableSets } from "../../data/namesakes.ts";
import { rowCount } from "../../data/table.ts";
import { countOf } from "../../data/units.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { readPositions, readPrj } from "../../io/position/readPositions.ts";
import { GPS_SIDECARS } from "../../io/position/sidecars.ts";
import { slotParam } from "./slot.ts";

/** Each table with its .prj. Naming a GPS sidecar on the command line brings its recording along, which is no table. */
function eachAlone(files: readonly InputFile[]): InputFile[][] {
  const stemOf = ({ name }: InputFile): string => withoutExtension(name).toLowerCase();
  const logs = files.filter(({ name }) => GPS_SIDECARS.includes(extensionOf(name)));
  const stems = new Set(logs.map(stemOf));
  const isOfRecording = (file: InputFile): boolean =>
    stems.has(stemOf(file)) && !logs.includes(file) && extensionOf(file.name) !== "prj";
  return tableSets(
    files.filter((file) => !isOfRecording(file)),
    ({ name }) => name,
  );
}

export const importTable = defineNode({
  type: "import-table",
  version: 1,
  title: "Import table",
  category: "Sources",
  summary:
    "Reads positions or elevations: a table, an NMEA log, GPX, a mark file or Import.txt. Each file goes to the line of its name, or else they go in order.",
  guide: {
    use: "When positions or heights were measured apart from the radar. Wire it to Grid, Elevations or Project. It also reads a .prj file or an NTv2 grid for Project.",
    risk: "Columns without headings are guessed, with a warning. Swapped eastings and northings, or traces counted from 1, give a wrong result that looks right.",
    example: "examples/positions",
  },
  keywords: "open load csv txt xyz gps nmea gpx coordinates topography pos prj ntv2 gsb",
  inputs: {},
  outputs: { table: port.table() },
  source: { slotParam: "slot", holds: "tables", group: eachAlone },
  params: {
    slot: slotParam("positions"),
    columns: param.text({
      label: "Columns",
      default: "auto",
      help: 'In order, from x, y, z, longitude, latitude, distance, trace, time, quality, and - to skip one. "auto" goes by the headings.',
    }),
    crs: param.text({
      label: "Coordinate system",
      default: "auto",
      help: 'Of x and y: an EPSG code, a proj string or the text of a .prj. "auto" reads a .prj beside the table; else degrees are WGS 84, and the rest local metres.',
    }),
    firstTrace: param.number({
      label: "First trace is number",
      default: 0,
      min: 0,
      max: 1,
      integer: true,
      help: "Whether a table's trace column counts from 0 or from 1.",
    }),
  },
  run(_, options, { files: [file, prj], warn, note, derive }) {
    const crs = options.crs === "auto" && prj ? derive("crs", readPrj(prj, warn)) : options.crs;
    const table = readPositions(file, { ...options, crs }, warn);
    note(
      "Read",
      `${countOf(rowCount(table), "row")} of ${table.columns.map(({ name, label = name }) => label.toLowerCase()).join(", ") || "nothing"}`,
    );
    if (table.summary?.unused) note("Not used", [table.summary.unused].flat().join(", "));
    if (table.summary?.mode) note("Mode", String(table.summary.mode));
    return { table };
  },
});
