import { safeFileName } from "../../data/files.ts";
import { sectionPng } from "../../figures/sectionFigure.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { writeSection } from "../../io/write.ts";
import { displayParams, withSettings } from "../shared/display.ts";

const figureParams = {
  title: param.text({ label: "Title", default: "", help: "Empty uses the name of the recording." }),
  ...displayParams,
  widthPx: param.number({
    label: "Width",
    unit: "px",
    default: 1400,
    min: 300,
    max: 8000,
    integer: true,
    help: "Of the whole figure.",
  }),
  heightPx: param.number({
    label: "Height",
    unit: "px",
    default: 700,
    min: 200,
    max: 8000,
    integer: true,
    help: "Of the whole figure.",
  }),
};

export const exportNode = defineNode({
  type: "export",
  version: 1,
  title: "Export",
  category: "Output",
  summary: "Writes its input as a data file or a figure: on Download in the studio, and on every replay.",
  keywords: "save write download su npy csv png figure",
  inputs: { data: port.section() },
  outputs: { files: port.files() },
  params: {
    name: param.text({
      label: "File name",
      default: "result",
      pattern: { test: /^[^/\\]{1,120}$/, meaning: "a file name of up to 120 characters, without folders" },
      help: "Without the extension. For a survey, each line's name is added.",
    }),
    format: param.choice({
      label: "Format",
      default: "su",
      options: { su: "Seismic Unix (.su)", npy: "NumPy (.npy)", csv: "CSV", png: "PNG figure" },
      help: "SU keeps the axes, positions and marks. NPY is the bare samples, as [traces, samples].",
    }),
    byteOrder: param.choice({
      label: "Byte order",
      default: "big",
      options: { big: "Big-endian", little: "Little-endian" },
      when: { format: ["su"] },
      help: "Seismic Unix built without XDR reads only little-endian files on a PC.",
    }),
    ...withSettings(figureParams, { when: { format: ["png"] } }),
  },
  async run({ data }, { name, format, byteOrder, title, ...figure }, { warn }) {
    const fileName = `${safeFileName(name)}.${format}`;
    if (format === "png") {
      const bytes = await sectionPng(data, { ...figure, title: title || undefined });
      return { files: { kind: "files" as const, files: [{ name: fileName, bytes }] } };
    }
    const { files, warnings } = writeSection(data, fileName, { byteOrder });
    warnings.forEach(warn);
    return { files: { kind: "files" as const, files } };
  },
});
