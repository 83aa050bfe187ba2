import { expect, test } from "vitest";
import { tagsFor } from "../../src/data/marks.ts";
import { setParam } from "../../src/graph/edits.ts";
import { runNode } from "../../src/graph/execute.ts";
import { judge } from "../../src/graph/lesson/judge.ts";
import { straysOf } from "../../src/graph/lesson/path.ts";
import { loadPipeline } from "../../src/graph/load.ts";
import { editedRows } from "../../src/graph/marks/editRows.ts";
import { savePipeline } from "../../src/graph/save.ts";
import { catalogue } from "../../src/nodes/index.ts";
import { picks } from "../../src/nodes/interpretation/picks.ts";
import { Runtime } from "../../src/runtime/runtime.ts";
import { dztFile } from "../support/instrumentFiles.ts";
import { chainOf, columnOf, evaluate, LAYER, SITE } from "../support/marks.ts";
import { bound } from "../support/pipelines.ts";

const point = (trace, tags = {}) => ({ trace, level: 16, horizon: 0, tracked: 0, ...tags });
const picking = (points, ...before) => chainOf(...before, ["picks", { velocityMPerNs: 0.1, points }]);
async function picked(evaluation) {
  const table = await evaluation.output("picks.table");
  return columnOf(table, "line").map((line, row) => `${line} ${columnOf(table, "trace")[row]}`);
}
const file = (name, seed) => ({ ...dztFile({ traces: 20, value: (trace, i) => seed + trace + i }), name });
const stray = (evaluation, id = "picks") =>
  evaluation.status(id).warnings.filter((text) => /another file/.test(text));

test("a survey's table has each line's rows under its name, and a row of no open line is said once", async () => {
  const rows = [point(1), point(2, { line: "line01" }), point(3, { line: "line02", channel: "0" })];
  const others = [point(4, { line: "line07" }), point(5, { line: "line02", channel: "1" })];
  const evaluation = evaluate(picking([...rows, ...others], SITE));
  expect(await picked(evaluation)).toEqual(["line00 1", "line01 1", "line01 2", "line02 1", "line02 3"]);
  expect(stray(evaluation)).toEqual([
    "Kept, but not used here: 2 marks made on another file or line (line07, line02).",
  ]);
  const quiet = evaluate(picking(rows.slice(1), SITE));
  await picked(quiet);
  expect(stray(quiet)).toEqual([]);
});

test("rows follow their file when it is renamed, and tell it from a copy", async () => {
  const { sections } = await evaluate(
    chainOf(["import"]),
    await bound([file("A.DZT", 1), file("B.DZT", 2)]),
  ).output("import");
  const pipeline = picking(
    sections.map((section, index) => point(index + 1, tagsFor(section))),
    ["import"],
  );
  const on = async (...files) => picked(evaluate(pipeline, await bound(files)));
  expect(await on(file("A.DZT", 2), file("B.DZT", 1))).toEqual(["A 2", "B 1"]);
  expect(await on(file("A.DZT", 1), file("copy.DZT", 1), file("Z.DZT", 2))).toEqual(["A 1", "Z 2"]);
  expect(loadPipeline(savePipeline(pipeline), catalogue)).toEqual(pipeline);
});

test("a renamed line keeps its rows, and answers to its new name too", async () => {
  const rows = [point(1, { line: "line01", pickedOn: "synthetic" }), point(2, { line: "north line02" })];
  const evaluation = evaluate(picking(rows, SITE, ["edit-metadata", { name: "north *" }]));
  expect(await picked(evaluation)).toEqual(["north line01 1", "north line02 2"]);
  expect(stray(evaluation)).toEqual([]);
});

test.each([
  ["picks", "points", { trace: 9, level: 16, horizon: 0, tracked: 0 }],
  ["edit-traces", "deletedTraces", { sourceTrace: 9 }],
  ["edit-traces", "toggledMarks", { sourceTrace: 9 }],
  ["velocity-fit", "fits", { trace: 30, timeNs: 16, velocityMPerNs: 0.1 }],
  ["zero-time", "clicks", { trace: 9, timeNs: 1 }],
  ["mute", "clicks", { trace: 9, timeNs: 5 }],
])("a click for %s.%s computes its own line only", async (type, list, cells) => {
  const runtime = new Runtime({ catalogue });
  const on = (...lines) => lines.map((line) => ({ ...cells, line, channel: "0", pickedOn: "synthetic" }));
  const runs = async (rows) => {
    const before = runtime.runCounts[type] ?? 0;
    await runtime.evaluate(chainOf(SITE, [type, { [list]: rows }])).output(type);
    return runtime.runCounts[type] - before;
  };
  expect(await runs(on("line00"))).toBe(3);
  expect(await runs(on("line00", "line02"))).toBe(1);
  expect(await runs([...on("line00", "line02"), { ...cells, pickedOn: "abc" }])).toBe(0);
  expect(await runs(on("line02"))).toBe(1);
});

test("a clicked time zero is one line's, and a typed one is for all", async () => {
  const clicks = [{ trace: 9, timeNs: 1, line: "line01" }];
  const pipeline = chainOf(SITE, ["shift", { delayNs: 2 }], ["zero-time", { timeZeroNs: 0.5, clicks }]);
  const zeros = async (each) =>
    (await evaluate(each).output("zero-time")).sections.map(
      ({ history }) => history.at(-1).params.timeZeroNs,
    );
  expect(await zeros(pipeline)).toEqual([0.5, 3, 0.5]);
  expect(await zeros(setParam(pipeline, catalogue, "zero-time.timeZeroNs", 2))).toEqual([2, 2, 2]);
});

test("an edit leaves other lines' rows and every name as they were", async () => {
  const { sections } = await evaluate(chainOf(SITE)).output("synthetic-site");
  const edit = (points, line, change, params = {}) =>
    editedRows(
      { points, pickedIn: "", ...params },
      { name: "points", spec: picks.params.points, value: sections[line] },
      change,
    );
  const names = async (points, line) =>
    (await runNode(picks, { section: sections[line] }, { points })).outputs.picks.features.map(
      ({ name }) => name,
    );
  const byHand = [point(1, { line: "line00" }), point(2, { line: "line00" })];
  const three = edit(byHand, 1, { add: [point(3)] });
  expect(three.slice(0, 2)).toEqual(byHand);
  const less = edit(three, 0, { remove: [0] });
  expect([await names(less, 0), await names(less, 1)]).toEqual([["P2"], ["P1"]]);
  expect(await names(edit(less, 0, { add: [point(4)] }), 0)).toEqual(["P2", "P3"]);
  const none = edit(less, 1, { remove: [0] });
  expect([await names(none, 0), await names(none, 1)]).toEqual([["P2"], []]);
});

test("an owner must be text", () => {
  expect(() => picking([point(1, { channel: 1 })], SITE)).toThrow(/channel must be text in quotes/);
});

test("a lesson takes a click for the number that it asks for", async () => {
  const path = chainOf(LAYER, ["zero-time", { timeZeroNs: 0 }]);
  const work = setParam(path, catalogue, "zero-time.clicks", [
    { trace: 9, timeNs: 6.1, pickedOn: "synthetic" },
  ]);
  const check = { kind: "setting", param: "zero-time.timeZeroNs", truth: 6, tolerance: 0.3 };
  const output = (pipeline, reference) => evaluate(pipeline).output(reference);
  expect(await judge(check, "", { catalogue, work, path, output })).toMatchObject({
    answer: 6.1,
    right: true,
  });
  expect(straysOf(work, path, catalogue, { steps: [] }, { check })).toEqual([]);
});

test("a drawn box is its own line's, and stays on its echoes", async () => {
  const box = [
    { trace: 10, timeNs: 12 },
    { trace: 50, timeNs: 26 },
  ].map((corner) => ({ ...corner, line: "line01" }));
  const scan = ["velocity-scan", { box, stepMPerNs: 0.05 }];
  const evaluation = evaluate(
    chainOf(SITE, ["zero-time", { timeZeroNs: 4 }], ["crop", { fromM: 0.2 }], scan),
  );
  await evaluation.output("velocity-scan.table");
  expect(evaluation.status("velocity-scan", 1).derived).toMatchObject({
    fromM: 0.5,
    toM: 2.5,
    fromNs: 8,
    toNs: 22,
  });
  expect(evaluation.status("velocity-scan", 0).derived.fromM).toBeUndefined();
});
