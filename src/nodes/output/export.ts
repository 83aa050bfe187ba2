import { InputError } from "../../data/errors.ts";
import { type NamedBytes, safeFileName } from "../../data/files.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { writePicks } from "../../io/tables/picksWriter.ts";
import { writeTableCsv, writeTableJson } from "../../io/tables/tableWriter.ts";
import { WRITERS, writeSection } from "../../io/writing/write.ts";
import { fileNameParam } from "../shared/fileName.ts";
import { drawFigure, FIGURE_FORMATS, figureParams } from "./figureExport.ts";

const SECTION_FORMATS: Record<string, string> = {
  ...Object.fromEntries(WRITERS.map(({ title, extensions }) => [extensions[0], title])),
  ...FIGURE_FORMATS,
};

const FORMATS_OF = {
  section: Object.keys(SECTION_FORMATS),
  table: ["csv", "json", ...Object.keys(FIGURE_FORMATS)],
  picks: ["csv", "json", "geojson"],
};

export const exportNode = defineNode({
  type: "export",
  version: 1,
  title: "Export",
  category: "Output",
  summary: "Writes its input as a data file or a figure: on Download in the studio, and on every replay.",
  keywords: "save write download su segy npy csv text ascii json png svg figure",
  guide: {
    use: "At the end of a recipe, for each result that a replay should write. A section's figure is a picture; that of a waveform, or of a table with a chart, is a line plot.",
    risk: "A figure holds colours and not amplitudes, and a format of whole numbers rounds the samples. Not every format keeps positions, marks or a depth axis: read the warnings.",
    example: "standard-2d",
  },
  inputs: { data: port.of(["section", "table", "picks"]) },
  outputs: { files: port.files() },
  params: {
    name: fileNameParam("result"),
    format: param.choice({
      label: "Format",
      default: "su",
      options: { ...SECTION_FORMATS, json: "JSON (tables, picks)", geojson: "GeoJSON (picks)" } as Record<
        string,
        string
      >,
      help: "SU keeps the axes, positions and marks. NPY is the bare samples, as [traces, samples].",
    }),
    byteOrder: param.choice({
      label: "Byte order",
      default: "big",
      options: { big: "Big-endian", little: "Little-endian" },
      when: { format: ["su", "sgy"] },
      help: "Seismic Unix built without XDR reads only little-endian files on a PC.",
    }),
    ...figureParams,
  },
  async run({ data }, { name: stem, format, byteOrder, ...figure }, { warn }) {
    if (!FORMATS_OF[data.kind].includes(format)) {
      throw new InputError(
        `This ${data.kind} input cannot be written as ${format}. Set format to one of: ${FORMATS_OF[data.kind].join(", ")}.`,
      );
    }
    const name = `${safeFileName(stem)}.${format}`;
    let files: NamedBytes[];
    if (data.kind === "picks") files = [{ name, bytes: writePicks(data, format, warn) }];
    else if (format in FIGURE_FORMATS) files = [{ name, bytes: await drawFigure(data, format, figure) }];
    else if (data.kind === "table")
      files = [{ name, bytes: format === "csv" ? writeTableCsv(data) : writeTableJson(data) }];
    else {
      const written = writeSection(data, name, { byteOrder });
      written.warnings.forEach(warn);
      files = written.files;
    }
    return { files: { kind: "files" as const, files } };
  },
});
