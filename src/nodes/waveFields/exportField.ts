import { safeFileName } from "../../data/files.ts";
import { defineNode, port } from "../../graph/index.ts";
import { writeAntennaField } from "../../io/models/antennaField.ts";
import { fileNameParam } from "../shared/fileName.ts";
import { CATEGORY, fieldPort } from "./shared.ts";

export const exportField = defineNode({
  type: "export-antenna-field",
  version: 1,
  title: "Export antenna field",
  category: CATEGORY,
  summary: "Saves a scan plane or its spectra as one HDF5 file, with its ground and feed.",
  keywords: "wave field save write download hdf5 h5 fdw",
  guide: {
    use: "After the TE and TM spectra of a long simulation, to keep one small file in place of its snapshots. Python and MATLAB read it too.",
    risk: "Spectra hold only the band that was kept, and a radiation pattern needs the scan plane itself.",
    example: "system-response",
  },
  inputs: { field: fieldPort },
  outputs: { files: port.files() },
  params: { name: fileNameParam("antenna-field") },
  async run({ field }, { name }) {
    const files = [{ name: `${safeFileName(name)}.h5`, bytes: await writeAntennaField(field) }];
    return { files: { kind: "files" as const, files } };
  },
});
