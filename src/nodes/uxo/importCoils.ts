import { defineNode, port } from "../../graph/index.ts";
import { readDefinition } from "../../io/uxo/definition.ts";
import { AS_ONE, slotParam } from "../sources/slot.ts";
import { coilsPort } from "./shared/ports.ts";
import { onlyFile } from "./shared/sources.ts";

export const importCoils = defineNode({
  type: "alltem-import-coils",
  version: 1,
  title: "Import ALLTEM.def",
  category: "UXO",
  summary: "Reads a set of coil combinations, and the waveform's sample numbers, from an ALLTEM.def file.",
  keywords: "uxo open load definition coils",
  guide: {
    use: "To simulate other coils, or when the definition does not come with the data.",
    risk: "Sample numbers are counted from 0. The format does not say whether they should be.",
    example: "uxo-calibration",
  },
  inputs: { fallback: port.optional({ ...coilsPort, label: "Without a file" }) },
  outputs: { coils: coilsPort },
  source: AS_ONE,
  params: { slot: slotParam("coils") },
  run(_, __, { files, warn }) {
    return { coils: readDefinition(onlyFile(files, "ALLTEM.def"), warn) };
  },
});
