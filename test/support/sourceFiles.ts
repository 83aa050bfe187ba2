// A file that each node with a slot can read.
import { toInputFile } from "../../src/data/hash.ts";
import { executeNode } from "../../src/graph/execute.ts";
import { catalogue } from "../../src/nodes/index.ts";
import { WRITERS } from "./snapshotFiles.ts";
import { libraryOf, simulationsOf } from "./soils.ts";

const text = (content) => [{ name: "a.csv", bytes: new TextEncoder().encode(content) }];

/** What stands in for the file in the node's example, written by the node that exports such values. */
const exported = (type, input) => async (fallback) => {
  const { files } = (await executeNode(catalogue.get(type as string), { [input]: fallback }, {})).outputs;
  return files.kind === "files" ? files.files : [];
};

const MAKERS = {
  "alltem-import": exported("alltem-export", "data"),
  "alltem-import-coils": exported("alltem-export", "data"),
  "alltem-import-calibration": exported("alltem-export", "data"),
  "uxo-import-values": exported("alltem-export", "data"),
  "import-antenna-field": exported("export-antenna-field", "field"),
  "import-soil-model": exported("export-soil-model", "model"),
  "uxo-import-library": () =>
    text("name,static1,static2,static3,transient1,transient2,transient3\nRod,9,2,2,6,1,1\n"),
  "import-soil-library": async () =>
    simulationsOf(await libraryOf({ permittivities: 2, conductivities: 2, standoffs: 2 })),
  "import-snapshots": () =>
    Array.from({ length: 10 }, (_, n) => ({
      name: `a_${n}.snp`,
      bytes: WRITERS.snp({
        counts: [6, 4, 1],
        stepM: [0.02, 0.02, 0.02],
        timeNs: 0.5 * (n + 1),
        field: (axis, x, y) => Math.sin(axis + x + y + n),
      }),
    })),
};

/** One run's files. */
export async function filesFor({ type, source }, fallback) {
  const made = await (MAKERS[type] ?? (() => text("x,y,z\n0,1,2\n1,2,4\n2,0,5\n")))(fallback);
  const files = await Promise.all(made.map(toInputFile));
  return MAKERS[type] ? source.group(files)[0] : files;
}
