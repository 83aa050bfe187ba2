import { describeGrid } from "../../data/soilGrid.ts";
import { ATTRIBUTE_SETS } from "../../data/soilModel.ts";
import { defineNode, port } from "../../graph/index.ts";
import { readSoilModel } from "../../io/models/soilModelFile.ts";
import { slotParam } from "../sources/slot.ts";
import { CATEGORY, EXAMPLE, modelPort } from "./shared.ts";

export const importModel = defineNode({
  type: "import-soil-model",
  version: 1,
  title: "Import soil model",
  category: CATEGORY,
  summary: "Opens a saved soil model. Until there is a file, it passes on whatever is wired into it.",
  keywords: "ground properties open load txt",
  guide: {
    use: "To invert surveys with a model that was built once, without its simulations. Drop the file on this node.",
    risk: "A model belongs to one antenna, separation and receiver gain. With another, it can fit well and be wrong.",
    example: EXAMPLE,
  },
  inputs: { fallback: port.optional({ ...modelPort, label: "Without a file" }) },
  outputs: { model: modelPort },
  source: { slotParam: "slot", fallbackInput: "fallback", group: (files) => files.map((file) => [file]) },
  params: { slot: slotParam("model") },
  run(_, __, { files: [file], warn, note }) {
    const model = readSoilModel(file, warn);
    note("Grid", describeGrid(model.grid));
    note("Attributes", ATTRIBUTE_SETS[model.processing.attributes]);
    return { model };
  },
});
