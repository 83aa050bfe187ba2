import { expect, test } from "vitest";
import { loadPipeline } from "../../src/graph/load.ts";
import { savePipeline } from "../../src/graph/save.ts";
import { catalogue } from "../../src/nodes/index.ts";
import { boundTraits, unlikeness, withBuiltOn } from "../../src/replay/likeness.ts";
import { localRuntime } from "../support/batch.ts";
import { dztFile } from "../support/instrumentFiles.ts";
import { bound, pipelineOf } from "../support/pipelines.ts";

const BARE = pipelineOf([{ id: "line", type: "import" }]);

async function traitsOf(...lines) {
  const bindings = await bound(lines.map((line, index) => dztFile({ name: `L${index}.DZT`, ...line })));
  return boundTraits(localRuntime().evaluate(BARE, bindings), BARE, catalogue, bindings);
}

async function warningsOf(builtOn, ...lines) {
  const saved = savePipeline(withBuiltOn(BARE, await traitsOf(builtOn)));
  return unlikeness(loadPipeline(saved, catalogue), (await traitsOf(...lines))[0]);
}

test.each([
  [{ antenna: "900MHz" }, "the antenna frequency is 900 MHz, where it was 400 MHz"],
  [{ antenna: "" }, "the antenna frequency is not stated, where it was 400 MHz"],
  [{ rangeNs: 64 }, "the time window is 64 ns, where it was 32 ns"],
  [{ scansPerM: 0 }, "there are no positions, where there were distances"],
])("a line with %j is unlike", async (line, text) => {
  expect(await warningsOf({}, line)).toEqual([expect.stringContaining(`built on: ${text}.`)]);
});

test("small differences, more positions, and each channel of the same antenna pass", async () => {
  expect(await warningsOf({}, { antenna: "350MHz", rangeNs: 36, traces: 9, samples: 512 })).toEqual([]);
  expect(await warningsOf({ scansPerM: 0 }, {})).toEqual([]);
  expect(await warningsOf({ channels: 2 }, { channels: 2 })).toEqual([]);
});

test("in a survey, the odd lines are named", async () => {
  expect(await warningsOf({}, {}, { rangeNs: 99 }, {})).toEqual([expect.stringMatching(/^In L1, the data/)]);
});

test("a recipe that names no data is silent, and one whose record is garbled says so", async () => {
  const [slot] = await traitsOf({});
  expect(unlikeness(BARE, slot)).toEqual([]);
  expect(unlikeness({ ...BARE, extra: { builtOn: { line: 400 } } }, slot)[0]).toMatch(/cannot be understood/);
});
