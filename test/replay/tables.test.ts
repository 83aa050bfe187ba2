import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { namedByPath, namesakes } from "../../src/data/namesakes.ts";
import { loadPipeline } from "../../src/graph/load.ts";
import { replay } from "../../src/headless/replay.ts";
import { catalogue } from "../../src/nodes/index.ts";
import { guessTable } from "../../src/replay/sorting.ts";
import { shareTables } from "../../src/replay/tables.ts";
import { Runtime } from "../../src/runtime/runtime.ts";
import { fieldPath, hasFieldData } from "../support/fieldData.ts";
import { dztFile } from "../support/instrumentFiles.ts";
import { textFile } from "../support/otherFiles.ts";
import { folderWith } from "../support/scratch.ts";

test.each([
  ["L1.DZT L10.DZT L2.DZT", "l10.txt L01_gps.csv", [1, 0, -1]],
  ["LINE01.DT1", "LINE01b.txt LINE011.txt", [-1]],
  ["A.DZT", "A_gps.txt A.txt", [1]],
  ["A.DZT", "A.csv A.txt", [-1]],
  ["one/A.DZT two/A.DZT three/A.DZT", "two/gps/A.txt one/gps/A.txt", [1, 0, -1]],
  ["one/A.DZT two/A.DZT", "two/A.txt", [-1, 0]],
])("the lines %s and the tables %s pair as %j", (lines, tables, found) => {
  const [a, b] = [lines, tables].map((paths) => paths.split(" ").map(namedByPath));
  expect(namesakes(a, b)).toEqual(found);
});

test.each([
  ["a.csv", "E,N,Z\n1,2,3\n2,3,4\n", true],
  ["a.xyz", "1,2,3\n2,3,4\n", true],
  ["a.txt", "0 50\n1 51\n2 53\n", false],
  ["a.txt", "0 0\n1 5\n2 -6\n3 1\n", undefined],
  ["a.txt", "time (ns),amplitude\n0,50\n1,51\n", undefined],
  ["a.txt", "1 2 3 4 5\n2 3 4 5 6\n", false],
  ["a.csv", "Pt,A,B,C\n1,1256908.2,2622172.5,346.7\n2,1256908.3,2622172.8,346.6\n", false],
  ["a.csv", "Punkt;Hochwert;Rechtswert;Hoehe\n1;1256908,2;2622172,5;346,7\n", false],
  ["a.txt", "0 0 1 0\n1 5 4 6\n2 -6 -5 -7\n3 1 0 1\n", undefined],
  ["a.txt", `${"5 ".repeat(40)}\n`.repeat(3), undefined],
  ["a.txt", "Rain after noon.", undefined],
])("%s holding %j is surely a table: %s", (name, text, sure) => {
  expect(guessTable(textFile(name, text))?.sure).toBe(sure);
});

test("a .prj goes with its table, and a file of the whole site to every line", () => {
  const share = (...names) => shareTables("slot", names, String, [["A.DZT"], ["B.DZT"]]);
  expect(share("B.csv", "A.prj", "A.csv")).toEqual([{ files: ["A.csv", "A.prj"] }, { files: ["B.csv"] }]);
  for (const name of ["site.prj", "datum.gsb", "site/Import.txt"])
    expect(share(name)).toEqual([{ files: [name] }, { files: [name] }]);
});

const node = (id, type, inputs = {}, params = {}) => ({ id, type, version: 1, inputs, params });
const READERS = {
  "Elevation file": [
    node("heights", "elevation-file", { section: "line.section", fallback: "line.section" }),
  ],
  "Import table": [
    node("table", "import-table", {}, { slot: "elevations" }),
    node("heights", "elevations", { section: "line.section", table: "table.table" }),
  ],
};

describe.each(Object.entries(READERS))("a replay through %s", (_, readers) => {
  const nodes = [
    node("line", "import"),
    ...readers,
    node("save", "export", { data: "heights.section" }, { format: "dt1" }),
  ];
  const pipeline = loadPipeline(
    JSON.stringify({ format: "groundwire-pipeline", version: 1, nodes }),
    catalogue,
  );

  /** The runs, and the first elevation of each line that was written, from its trace header. */
  async function run(folder, files, tables, options = {}) {
    const [out, runtime] = [folder.path("out"), new Runtime({ catalogue })];
    const { runs } = await replay(pipeline, {
      files,
      inputs: { elevations: tables },
      out,
      runtime,
      ...options,
    });
    const written = runs.flatMap(({ outputs }) => outputs).filter(({ path }) => /\.dt1$/i.test(path));
    return {
      runs,
      heights: written.map(({ path }) => readFileSync(folder.path("out", path)).readFloatLE(12)),
    };
  }
  const levels = (name, z) => textFile(name, `distance,z\n0,${z}\n40,${z}\n`);
  const lines = ["A", "B"].map((name, index) => dztFile({ name: `site/${name}.DZT`, traces: 20 + index }));
  const site = () =>
    folderWith([
      ...lines,
      levels("site/z/b.csv", 200),
      levels("site/z/topo_A.csv", 100),
      levels("site/z/C.csv", 300),
      { name: "site.zip", bytes: zipSync(Object.fromEntries(lines.map(({ name, bytes }) => [name, bytes]))) },
    ]);

  test.each([
    ["site", { each: true }],
    ["site/*.DZT", { together: true }],
    ["site", {}],
    ["site.zip", {}],
  ])("gives each line of %s its own table, and lists no other (%j)", async (files, options) => {
    const folder = site();
    const { runs, heights } = await run(folder, [folder.path(files)], [folder.path("site/z")], options);
    expect(heights).toEqual([100, 200]);
    const read = runs.flatMap(({ inputs }) => inputs).filter(({ slot }) => slot === "elevations");
    expect(read.map(({ path }) => basename(path)).sort()).toEqual(["b.csv", "topo_A.csv"]);
  });

  test.each([{ each: true }, { together: true }])(
    "never gives a line another's table (%j)",
    async (options) => {
      const folder = site();
      const { runs, heights } = await run(
        folder,
        [folder.path("site/*.DZT")],
        [folder.path("site/z/b.csv")],
        options,
      );
      expect(heights.filter(Boolean)).toEqual([200]);
      expect([...runs[0].warnings, ...runs[0].errors].join()).toMatch(/is named after A\b/);
    },
  );

  test("says so when one table serves every line", async () => {
    const folder = site();
    const { runs, heights } = await run(folder, [folder.path("site/*.DZT")], [folder.path("site/z/C.csv")]);
    expect(heights).toEqual([300, 300]);
    expect(runs[1].warnings.join()).toContain("C.csv is named after no line");
  });

  test.skipIf(!hasFieldData).each([{ each: true }, { together: true }])(
    "pairs the real tables (%j)",
    async (options) => {
      const [bank, names] = [fieldPath("sites/river-bank"), ["LINE01", "LINE00"]];
      const files = names.map((name) => `${bank}/${name}.DT1`);
      const { heights } = await run(folderWith(), files, [`${bank}/positions`], options);
      const first = names.map((name) =>
        Number(readFileSync(`${bank}/positions/${name}.txt`, "utf8").split("\n")[1].split("\t")[2]),
      );
      expect(first[0]).not.toBeCloseTo(first[1], 1);
      expect(options.each ? heights : heights.toReversed()).toEqual(first.map((z) => expect.closeTo(z, 3)));
    },
  );
});
