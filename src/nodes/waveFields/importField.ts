import { formatNumber } from "../../data/units.ts";
import { defineNode, port } from "../../graph/index.ts";
import { readAntennaField } from "../../io/models/antennaField.ts";
import { slotParam } from "../sources/slot.ts";
import { CATEGORY, fieldPort } from "./shared.ts";

export const importField = defineNode({
  type: "import-antenna-field",
  version: 1,
  title: "Import antenna field",
  category: CATEGORY,
  summary:
    "Opens a saved scan plane or its spectra. Until there is a file, it passes on whatever is wired into it.",
  keywords: "wave field open load hdf5 h5 fdw",
  guide: {
    use: "To use an antenna's field again without its snapshots, or to bring in one from another simulator, written in the same layout.",
    risk: "The field belongs to the ground and height that it was simulated with. Over other ground, a real antenna radiates differently.",
    example: "reflector-properties",
  },
  inputs: { fallback: port.optional({ ...fieldPort, label: "Without a file" }) },
  outputs: { field: fieldPort },
  source: { slotParam: "slot", fallbackInput: "fallback", group: (files) => files.map((file) => [file]) },
  params: { slot: slotParam("field") },
  async run(_, __, { files: [file], note }) {
    const field = await readAntennaField(file);
    const what = field.kind === "scan-plane" ? "A scan plane" : "TE and TM spectra";
    note("Read", `${what} of ${field.columns} × ${field.rows}, at ${formatNumber(field.depthM, 3)} m`);
    return { field };
  },
});
