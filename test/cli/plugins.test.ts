import { appendFileSync, existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { catalogue } from "../../src/nodes/index.ts";
import { pluginNodes } from "../../src/replay/plugin.ts";
import { sha256, start } from "../support/batch.ts";
import { suSamples } from "../support/commandLine.ts";
import { dztFile } from "../support/instrumentFiles.ts";
import { documentOf } from "../support/pipelines.ts";
import { folderWith } from "../support/scratch.ts";

const EXAMPLE = ["coherence.js", "coherence.json"].map((name) => ({
  name,
  bytes: readFileSync(`examples/${name}`),
}));
const commandIn =
  (folder) =>
  (...args) =>
    start(args, { cwd: folder.path() }).ended();

test("the worked example runs from any folder, gives the closed form, and is part of the record", async () => {
  // For b = r·a the semblance is (1 + r)² / 2(1 + r²): 1, 0.9 and 0 for r = 1, 2 and −1.
  const value = (trace, sample) => [1, 1, 2, -2][trace] * (100 + sample);
  const folder = folderWith([...EXAMPLE, dztFile({ traces: 4, value })]);
  const run = () =>
    commandIn(folder)(..."run coherence.json LINE.DZT --plugin coherence.js --out out --resume".split(" "));
  expect(await run()).toMatchObject({ status: 0 });
  const samples = suSamples(readFileSync(folder.path("out/coherence.su")));
  for (const [trace, expected] of [1, 0.9, 0].entries())
    expect(samples[256 * trace + 100]).toBeCloseTo(expected, 6);
  expect(folder.json("out/run.json").plugins).toEqual([
    { name: "coherence.js", sha256: sha256(EXAMPLE[0].bytes) },
  ]);
  expect((await run()).text).toMatch(/^skipped/m);
  appendFileSync(folder.path("coherence.js"), "// Changed.\n");
  expect((await run()).text).toMatch(/^ok/m);
});

test("a pipeline cannot have code loaded or a file read", async () => {
  const nodes = [
    { id: "line", type: "import", params: { slot: "LINE" }, path: "LINE.DZT" },
    { id: "own", type: "coherence", plugin: "./coherence.js", inputs: { section: "line.section" } },
    { id: "a", type: "export", inputs: { data: "own.section" } },
    { id: "b", type: "export", inputs: { data: "line.section" } },
  ];
  const folder = folderWith([
    { name: "p.json", bytes: JSON.stringify(documentOf(nodes, { plugins: ["./coherence.js"] })) },
    { name: "coherence.js", bytes: 'require("node:fs").writeFileSync("loaded", "");' },
    dztFile(),
  ]);
  const { status, text } = await commandIn(folder)("run", "p.json", "--out", "out");
  expect(status).toBe(1);
  expect(text).toMatch(/"coherence" is unknown.*--plugin/);
  expect(folder.json("out/run.json").runs[0]).toMatchObject({ inputs: [], outputs: [] });
  expect(existsSync(folder.path("loaded"))).toBe(false);
});

test.each([
  ["nodes", "export default {", /own.js cannot be loaded/],
  ["studio", `import "node:fs";\n${EXAMPLE[0].bytes.toString()}`, /own.js imports "node:fs".*Bundle it/],
])("%s names a plugin that it cannot use", async (command, bytes, message) => {
  const folder = folderWith([{ name: "own.js", bytes }]);
  expect(await commandIn(folder)(command, "--plugin", "own.js")).toEqual({
    status: 1,
    text: expect.stringMatching(message),
  });
});

test.each([
  [{ type: 1 }, /exports no node/],
  [{ type: "dewow" }, /type that is taken/],
  [{ type: "a.b" }, /needs a type/],
  [{ version: undefined }, /needs a version/],
  [{ run: undefined }, /needs a run function/],
  [{ inputs: { section: "section" } }, /needs a port for "section"/],
  [{ params: { size: 3 } }, /needs a declaration for "size"/],
  [{ params: { size: { kind: "number", default: 3, min: 0, max: 1 } } }, /default for "size"/],
])("a faulty declaration is explained: %j", (change, message) => {
  const node = { ...catalogue.get("dewow"), type: "own", ...change };
  expect(() => pluginNodes({ default: node }, "own.js", catalogue)).toThrow(message);
});

test("the example with gestures gets its own line's curve and points", async () => {
  const files = ["timeBelow.js", "timeBelow.json"].map((name) => ({
    name,
    bytes: readFileSync(`examples/${name}`),
  }));
  const folder = folderWith(files);
  const at = (trace, timeNs, rest = {}) => ({ trace, timeNs, ...rest });
  const { status } = await commandIn(folder)(
    ..."run timeBelow.json --plugin timeBelow.js --out out --set".split(" "),
    `below.top=${JSON.stringify([at(300, 12), at(100, 8)])}`,
    "--set",
    `below.echoes=${JSON.stringify([at(150, 30, { line: "another" }), at(250, 20)])}`,
  );
  expect(status).toBe(0);
  const rows = readFileSync(folder.path("out/below.csv"), "utf8").trim().split(/\r?\n/).slice(1);
  expect(rows.map((row) => row.split(",")).map(([name, ns]) => [name, Number(ns)])).toEqual([
    ["E1", expect.closeTo(9, 6)],
  ]);
});
