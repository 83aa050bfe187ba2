import { safeFileName } from "../../data/files.ts";
import { defineNode, port } from "../../graph/index.ts";
import { writeSoilModel } from "../../io/models/soilModelFile.ts";
import { fileNameParam } from "../shared/fileName.ts";
import { CATEGORY, EXAMPLE, modelPort } from "./shared.ts";

export const exportModel = defineNode({
  type: "export-soil-model",
  version: 1,
  title: "Export soil model",
  category: CATEGORY,
  summary: "Saves a soil model as text: its settings, and a row of attributes for each soil.",
  keywords: "ground properties save write download txt",
  guide: {
    use: "To hand a model to others, or to keep it in place of hundreds of simulations.",
    risk: "It holds attributes and not waveforms, so another window or attribute set needs the simulations again.",
    example: EXAMPLE,
  },
  inputs: { model: modelPort },
  outputs: { files: port.files() },
  params: { name: fileNameParam("soil-model") },
  run: ({ model }, { name }) => ({
    files: {
      kind: "files" as const,
      files: [{ name: `${safeFileName(name)}.txt`, bytes: writeSoilModel(model) }],
    },
  }),
});
