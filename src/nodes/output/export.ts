import { InputError } from "../../data/errors.ts";
import { safeFileName } from "../../data/files.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { EXPORTED, formatsOf, kindOf, viewOf } from "../../graph/kinds/index.ts";
import type { WiredChoice } from "../../graph/offered.ts";
import { fileNameParam } from "../shared/fileName.ts";
import { withScaleGround } from "../shared/ground.ts";
import { drawFigure, figureParams } from "./figureExport.ts";

const formatParam: WiredChoice = {
  ...param.choice({
    label: "Format",
    default: "su",
    options: EXPORTED.formats,
    help: "Those that the input can take. SU keeps the axes, positions and marks. NPY is the bare samples, as [traces, samples].",
  }),
  by: "data",
  offered: formatsOf,
};

export const exportNode = defineNode({
  type: "export",
  version: 1,
  title: "Export",
  category: "Output",
  summary: "Writes its input as a data file or a figure: on Download in the studio, and on every replay.",
  keywords: "save write download su segy npy csv text ascii json png svg figure map picks table",
  guide: {
    use: "At the end of a recipe, for each result that a replay should write. A section's figure is a picture; that of a waveform, or of a table with a chart, is a line plot; that of a table of tracks is a map.",
    risk: "A figure holds colours and not amplitudes, and a format of whole numbers rounds the samples. Not every format keeps positions, marks or a depth axis: read the warnings.",
    example: "standard-2d",
  },
  inputs: { data: port.of(EXPORTED.kinds) },
  outputs: { files: port.files() },
  params: {
    name: fileNameParam("result"),
    format: formatParam,
    byteOrder: param.choice({
      label: "Byte order",
      default: "big",
      options: { big: "Big-endian", little: "Little-endian" },
      when: { format: ["su", "sgy"] },
      help: "Seismic Unix built without XDR reads only little-endian files on a PC.",
    }),
    ...figureParams,
  },
  async run({ data }, { name: stem, format, byteOrder, ...figure }, context) {
    const { warn } = context;
    const usable = formatsOf(data.kind, data);
    if (!usable.includes(format)) {
      const why = formatsOf(data.kind).includes(format)
        ? "has no chart or map to draw"
        : `input cannot be written as ${format}`;
      throw new InputError(`This ${data.kind} ${why}. Set format to one of: ${usable.join(", ")}.`);
    }
    const name = `${safeFileName(stem)}.${format}`;
    const files = kindOf(data.kind).formats?.[format]?.write(data, name, { byteOrder, warn }) ?? [
      {
        name,
        bytes: await drawFigure(
          viewOf(data.kind === "section" ? withScaleGround(data, context) : data),
          format,
          figure,
        ),
      },
    ];
    return { files: { kind: "files" as const, files } };
  },
});
