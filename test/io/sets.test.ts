import { readdirSync } from "node:fs";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { lineNameOf, withSets } from "../../src/data/lineSets.ts";
import { readInputFiles } from "../../src/headless/inputs.ts";
import { readRecording } from "../../src/io/reading/read.ts";
import { groundwire } from "../support/commandLine.ts";
import { dt1Files, dztFile } from "../support/instrumentFiles.ts";
import { documentOf } from "../support/pipelines.ts";
import { folderWith } from "../support/scratch.ts";

test.each([
  ["site/a/1 site/b/2", "1 2"],
  ["site/a/1 site/a/2 site/b/1 site/c/3", "a/1 a/2 b/1 3"],
  ["a/L1/L1 a/L2/L2 b/L1/L1", "a/L1 a/L2 b/L1"],
  ["site/1 site/2 site/again/1", "1 2 again/1"],
  ["1 again/1", "1 again/1"],
  ["x.gpz/A/1 x.gpz/B/1 y.gpz/A/1", "x.gpz/A/1 x.gpz/B/1 y.gpz/A/1"],
  ["a/x/1 a/y/1 a/x/2 b/x/2", "a/x/1 a/y/1 a/x/2 b/2"],
  ["C:\\a\\Line C:\\b\\LINE", "a/Line b/LINE"],
])("the lines of %s are %s", (paths, lines) => {
  const recordings = withSets(paths.split(" ").map((path) => [{ name: `${path}.dzt` }]));
  expect(recordings.map(([file]) => lineNameOf(file)).join(" ")).toBe(lines);
});

const twoSets = [0.25, 0.5].flatMap((step, set) =>
  dt1Files({ stem: `Lineset${set + 1}/line1`, traces: 4, step }),
);
const linesIn = async (files) =>
  (await readRecording(files)).channels.map(({ line, columns }) => [line, columns.distanceM?.[1]]);

test("two folders with the same file names are two sets, on disk and in a GPZ", async () => {
  const expected = [
    ["Lineset1/line1", 0.25],
    ["Lineset2/line1", 0.5],
  ];
  const folder = folderWith(twoSets);
  const bytes = zipSync(Object.fromEntries(twoSets.map((file) => [file.name, file.bytes])));
  expect(await linesIn([{ name: "site.gpz", bytes }])).toEqual(expected);
  for (const paths of [[""], ["Lineset1", "Lineset2"], ["Lineset1/line1.DT1", "Lineset2/line1.DT1"]])
    expect(await linesIn(await readInputFiles(paths.map((path) => folder.path(path))))).toEqual(expected);
});

test("a replay names the outputs of two sets apart", () => {
  const nodes = [
    { id: "line", type: "import" },
    { id: "save", type: "export", inputs: { data: "line.section" }, params: { format: "su" } },
  ];
  const [site, work] = [
    folderWith(twoSets),
    folderWith([{ name: "p.json", bytes: JSON.stringify(documentOf(nodes)) }]),
  ];
  groundwire("run", work.path("p.json"), site.path(), "--out", work.path("out"));
  expect(readdirSync(work.path("out")).sort()).toEqual([
    "result-Lineset1_line1.su",
    "result-Lineset2_line1.su",
    "run.json",
  ]);
});

test.each([
  ["code page 437", Buffer.from("4d616c86e19481", "hex"), {}, "Malåßöü"],
  ["UTF-8 without its flag", Buffer.from("Malåß"), {}, "Malåß"],
  ["an extra block", Buffer.from("???????"), { 0x7075: Buffer.from("\x01crc.Łódź.dzt") }, "Łódź"],
])("a ZIP member named in %s", async (_, stored, extra, line) => {
  const { bytes } = dztFile({ traces: 2, samples: 8 });
  const archive = Buffer.from(zipSync({ "XXXXXXX.dzt": [bytes, { extra }] }));
  for (const at of [archive.indexOf("XXXXXXX"), archive.lastIndexOf("XXXXXXX")]) archive.set(stored, at);
  expect((await readRecording([{ name: "a.zip", bytes: archive }])).channels[0].line).toBe(line);
});
