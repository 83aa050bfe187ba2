import { expect, test } from "vitest";
import { findTask, keyOfTask } from "../../src/dsp/parallel/blocks.ts";
import {
  catalogue,
  createSurvey,
  defineNode,
  defineTask,
  loadPipeline,
  pipelineBuilder,
  port,
  Runtime,
  runNode,
  runOnSurvey,
  savePipeline,
  setParam,
  tableNumbers,
  tableRows,
  validatePipeline,
} from "../../src/index.ts";
import { dztFile } from "../support/instrumentFiles.ts";
import { bound, pipelineOf, recipe } from "../support/pipelines.ts";
import { ricker, sectionOf } from "../support/sections.ts";

test("a pipeline built in code runs, saves and opens again", async () => {
  const builder = pipelineBuilder(catalogue, "Built");
  const line = builder.add("synthetic-line", { velocityMPerNs: 0.12 });
  const fit = builder.add("velocity-fit", { section: line.section });
  const depth = builder.add(
    "time-to-depth",
    { section: line.section, velocityMPerNs: fit.velocity },
    "depth",
  );
  fit.expose("radiusM", "pipeRadiusM");
  const pipeline = builder.build();
  expect(pipeline.exposed).toEqual({ pipeRadiusM: "velocity-fit.radiusM" });
  expect(loadPipeline(savePipeline(pipeline), catalogue)).toEqual(pipeline);

  const evaluation = new Runtime({ catalogue }).evaluate(pipeline);
  const table = await evaluation.output(fit.table);
  expect(tableNumbers(table, "velocityMPerNs")[0]).toBeCloseTo(0.12, 2);
  expect(tableRows(table)[0].status).toBe("fitted");
  expect(() => tableNumbers(table, "speed")).toThrow(/no column "speed". It has: velocityMPerNs/);
  expect((await evaluation.output(depth.section, "section")).axis.domain).toBe("depth");
  await expect(evaluation.output("depth", "table")).rejects.toThrow(
    '"depth" gives a section, and not a table',
  );
});

test("building names a value that is out of range, and takes a node of one's own", async () => {
  const builder = pipelineBuilder(catalogue);
  const halve = defineNode({
    type: "halve",
    version: 1,
    title: "Halve",
    category: "Amplitude",
    summary: "",
    inputs: { section: port.section() },
    outputs: { section: port.section() },
    params: {},
    run: ({ section }) => ({ section: { ...section, data: section.data.map((value) => value / 2) } }),
  });
  const line = builder.add("synthetic-line", {});
  builder.addNode(halve, { section: line.section });
  expect(builder.build().nodes[1].inputs).toEqual({ section: "synthetic-line.section" });
  builder.add("migrate", { section: line.section, velocityMPerNs: 3 });
  expect(() => builder.build()).toThrow(/"migrate": velocityMPerNs must be a number from 0.01 to 0.3/);
});

test("a node runs on each line of a survey, and a failure names its line", async () => {
  const lines = [10, 12].map((peakNs) =>
    sectionOf({ traces: 3, samples: 256, line: `L${peakNs}`, antennaMhz: 500 }, (_, i) =>
      ricker(0.1 * i - peakNs, 500),
    ),
  );
  const section = createSurvey(lines);
  const { outputs, reports } = await runOnSurvey(
    catalogue.get("zero-time"),
    { section },
    { feature: "peak" },
  );
  expect(outputs.section.sections.map(({ line }) => line)).toEqual(["L10", "L12"]);
  expect(reports.map(({ derived }) => derived.timeZeroNs)).toEqual([
    expect.closeTo(10, 3),
    expect.closeTo(12, 3),
  ]);
  expect((await runOnSurvey(catalogue.get("picks"), { section })).outputs.table).toHaveLength(2);
  await expect(runOnSurvey(catalogue.get("migrate"), { section })).rejects.toThrow(/^L10: Migrate needs/);
});

test("files in a misspelt slot are refused", async () => {
  const files = await bound([dztFile()], "lines");
  expect(() => new Runtime({ catalogue }).evaluate(recipe("standard-2d"), files)).toThrow(
    'This pipeline has no slot "lines". Its slots are: line.',
  );
});

test("a task named like another never stands in for it", async () => {
  const section = sectionOf({ traces: 8, samples: 64, antennaMhz: 500 }, (trace, i) => Math.sin(trace + i));
  // As a helping worker does, this finds each task by its key.
  const split = async (task, blocks) => {
    for (const { input, output, args } of blocks) findTask(keyOfTask(task)).run(input, output, args);
  };
  const before = await runNode(catalogue.get("dewow"), { section }, {}, { split });
  const filling = (value) => defineTask("dewow", (_, output) => void output.data.fill(value));
  const tasks = [filling(1), filling(2)];
  expect(await runNode(catalogue.get("dewow"), { section }, {}, { split })).toEqual(before);
  for (const task of tasks) expect(findTask(keyOfTask(task))).toBe(task);
});

test("a chain of 1000 nodes opens and runs, whichever end is listed first", async () => {
  const nodes = Array.from({ length: 1000 }, (_, i) =>
    i === 0
      ? { id: "n0", type: "synthetic-line", params: { lengthM: 0.1 } }
      : { id: `n${i}`, type: "reverse-line", inputs: { section: `n${i - 1}.section` }, bypass: i % 3 === 0 },
  );
  const evaluation = new Runtime({ catalogue }).evaluate(pipelineOf(nodes.toReversed()));
  const [first, last] = await Promise.all(["n0", "n999"].map((id) => evaluation.output(id, "section")));
  expect(last.history).toHaveLength(667);
  expect(last.data).toEqual(first.data);
});

test("a pipeline that a program wrote as an object, with nodes of version 1, is checked, set and run", async () => {
  const node = (id, type, inputs = {}, params = {}) => ({
    id,
    type,
    version: 1,
    inputs,
    params,
    position: [0, 0] as const,
  });
  const nodes = [
    node("line", "synthetic-line", {}, { lengthM: 2 }),
    node("zero", "zero-time", { section: "line.section" }),
    node("migrate", "migrate", { section: "zero.section" }),
    node("layout", "survey-layout", { section: "migrate.section" }, { lineSpacingM: 1 }),
  ];
  const written = { title: "Written", exposed: {}, nodes };
  expect(validatePipeline(written, catalogue)).toEqual([]);
  expect(setParam(written, catalogue, "migrate.velocityMPerNs", 0.08).nodes[2].params.velocityMPerNs).toBe(
    0.08,
  );
  const [direct, loaded] = await Promise.all(
    [written, pipelineOf(nodes)].map((each) =>
      new Runtime({ catalogue }).evaluate(each).output("layout", "section"),
    ),
  );
  expect(direct.data).toEqual(loaded.data);
  expect(direct.history[2]).toMatchObject({ type: "migrate", params: { focusPeak: false } });
});
