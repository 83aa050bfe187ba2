import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { expect, test } from "vitest";
import { tableOf } from "../../src/data/table.ts";
import { addNode, connect } from "../../src/graph/edits.ts";
import { runNode } from "../../src/graph/execute.ts";
import { BUILT_IN_KINDS } from "../../src/graph/kinds/builtIn.ts";
import { defineKind, formatsOf } from "../../src/graph/kinds/index.ts";
import { PORT_SHAPES } from "../../src/graph/kinds/kind.ts";
import { loadPipeline } from "../../src/graph/load.ts";
import { catalogue } from "../../src/nodes/index.ts";
import { start } from "../support/batch.ts";
import { documentOf } from "../support/pipelines.ts";
import { folderWith } from "../support/scratch.ts";

const SOURCES = [
  { id: "line", type: "synthetic-line" },
  { id: "spectrum", type: "spectrum", inputs: { section: "line.section" } },
  { id: "picks", type: "picks", inputs: { section: "line.section" } },
];
const load = (...nodes) => loadPipeline(documentOf([...SOURCES, ...nodes]), catalogue);
const saving = (data, params = {}) => ({ id: "save", type: "export", inputs: { data }, params });
const formatIn = ({ nodes }) => nodes.at(-1).params.format;

test("every kind has a port of its own, in a shape that the studio draws", () => {
  const { survey, ...others } = BUILT_IN_KINDS;
  const styles = Object.values(others).map(({ port }) => JSON.stringify(port));
  expect(new Set(styles).size).toBe(styles.length);
  expect(survey.port).toEqual(others.section.port);
  const css = readFileSync("src/studio/styles/graph.css", "utf8");
  expect(PORT_SHAPES.filter((shape) => !css.includes(`[data-shape="${shape}"]`))).toEqual([]);
});

test.each([
  ["line.section", "su"],
  ["spectrum.table", "csv"],
  ["picks.picks", "csv"],
])("an Export of %s defaults to %s, when wired and when loaded", (from, format) => {
  const added = addNode(load(), catalogue.get("export"), [0, 0]);
  expect(formatIn(connect(added, catalogue, from, "export.data"))).toBe(format);
  expect(formatIn(load(saving(from)))).toBe(format);
});

test("a format that was chosen stays for as long as it can be written, and a saved one is never changed", () => {
  const figure = load(saving("line.section", { format: "png" }));
  expect(formatIn(connect(figure, catalogue, "spectrum.table", "save.data"))).toBe("png");
  expect(formatIn(connect(figure, catalogue, "picks.picks", "save.data"))).toBe("csv");
  expect(formatIn(load(saving("spectrum.table", { format: "su" })))).toBe("su");
});

test("a table without a picture is offered no figure, and refuses one with the way out", async () => {
  const data = tableOf({ depthM: ["Depth", "m"] }, [{ depthM: 1 }]);
  expect(formatsOf("table")).toEqual(["csv", "json", "png", "svg"]);
  expect(formatsOf("table", data)).toEqual(["csv", "json"]);
  await expect(runNode(catalogue.get("export"), { data }, { format: "png" })).rejects.toThrow(
    "This table has no chart or map to draw. Set format to one of: csv, json.",
  );
});

test.each([
  ["table", {}, /"table" is defined already/],
  ["own", { view: undefined }, /needs a label and a view/],
  ["own", { port: { shape: "star", colours: ["red", "red"] } }, /one of these shapes: circle/],
  ["own", { formats: { "../x": { label: "X", write: () => [] } } }, /lower-case extension/],
])("the kind %s with %j is refused", (kind, change, message) => {
  expect(() => defineKind(kind, { ...BUILT_IN_KINDS.number, ...change })).toThrow(message);
});

test("the example plugin's kind is written by Export in workers, in its own format and as a figure", async () => {
  const nodes = [
    { id: "line", type: "import" },
    { id: "rough", type: "roughness", inputs: { section: "line.section" } },
    saving("rough.profile"),
    { ...saving("rough.profile", { format: "svg" }), id: "draw" },
  ];
  const folder = folderWith([
    { name: "p.json", bytes: JSON.stringify(documentOf(nodes)) },
    { name: "line.csv", bytes: "0,1,5\n2,1,4\n-1,1,3\n0,1,2\n" },
  ]);
  const words = [
    "run",
    "p.json",
    "line.csv",
    "--out=out",
    "--jobs=2",
    `--plugin=${resolve("examples/roughness.js")}`,
  ];
  expect(await start(words, { cwd: folder.path() }).ended()).toMatchObject({ status: 0 });
  expect(readFileSync(folder.path("out/result.rough"), "utf8")).toBe("6\n0\n3");
  expect(readFileSync(folder.path("out/result.svg"), "utf8")).toContain(">Roughness<");
});
