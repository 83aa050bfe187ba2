import { expect, test } from "vitest";
import { expectedOf, judge } from "../../src/graph/lesson/judge.ts";
import { ontoPath, pathAt, straysOf } from "../../src/graph/lesson/path.ts";
import { lessonFaults, readLesson } from "../../src/graph/lesson/read.ts";
import { settingOf, withSetting } from "../../src/graph/lesson/settings.ts";
import { started, startOf } from "../../src/graph/lesson/start.ts";
import { loadPipeline } from "../../src/graph/load.ts";
import { savePipeline } from "../../src/graph/save.ts";
import { catalogue } from "../../src/nodes/index.ts";
import { documentOf } from "../support/pipelines.ts";

const NODES = [
  { id: "line", type: "synthetic-line", version: 1, params: { velocityMPerNs: 0.12 } },
  {
    id: "migrate",
    type: "migrate",
    version: 1,
    inputs: { section: "line.section" },
    params: { velocityMPerNs: 0.08 },
  },
];
const VELOCITY = "migrate.velocityMPerNs";
const FOCUS = {
  kind: "setting",
  param: VELOCITY,
  truth: { from: "line.velocityMPerNs" },
  tolerance: 0.005,
} as const;

const lessonWith = (steps, rest = {}) => {
  const lesson = { version: 1, steps: steps.map((step) => ({ title: "Step", text: "", ...step })), ...rest };
  return loadPipeline(documentOf(NODES, { lesson }), catalogue);
};
const start = lessonWith([{ check: FOCUS }, { set: { "migrate.bypass": true } }]);
const lesson = readLesson(start, catalogue);
const judging = (work = start) => ({ catalogue, work, path: start, output: null });

test.each([
  ["0.1", true],
  [" 0.105 m/ns", true],
  ["0,095", true],
  ["0.1051", false],
  ["-0.1", false],
])("the answer %j to 0.1 ± 0.005 is %s", async (typed, right) => {
  const check = { kind: "number", unit: "m/ns", truth: 0.1, tolerance: 0.005 } as const;
  expect((await judge(check, typed, judging())).right).toBe(right);
});

test.each(["", "fast", "0.1 or 0.2", "NaN"])("%j is no answer, so it is not a wrong one", async (typed) => {
  const check = { kind: "number", truth: 0, tolerance: 1 } as const;
  await expect(judge(check, typed, judging())).rejects.toThrow("Type one number");
});

test("the truth is the lesson's, whatever the student does to the ground", async () => {
  const work = withSetting(start, catalogue, "line.velocityMPerNs", 0.08);
  expect(await judge(FOCUS, "", judging(work))).toMatchObject({ right: false, nudge: "That is too low." });
  expect(await expectedOf(FOCUS, judging(work))).toBe("0.12 ± 0.005 m/ns");
  expect(straysOf(work, start, catalogue, lesson, lesson.steps[0]).map(({ id }) => id)).toEqual(["line"]);
});

test("a later step has the student's right answer, or the truth if the task was skipped", () => {
  const velocityAt = (step, accepted = [], rules = lesson) =>
    settingOf(pathAt(start, catalogue, rules, step, accepted), VELOCITY);
  expect([velocityAt(0), velocityAt(1), velocityAt(1, [0.118])]).toEqual([0.08, 0.12, 0.118]);
  expect(velocityAt(1, [], { ...lesson, free: ["migrate"] })).toBe(0.08);
});

test("going back to the path restores a deleted node, and keeps a free node's values", () => {
  const mine = withSetting(start, catalogue, VELOCITY, 0.2);
  const work = { ...mine, nodes: mine.nodes.slice(1) };
  expect(savePipeline(ontoPath(work, start, catalogue, lesson))).toBe(savePipeline(start));
  expect(settingOf(ontoPath(work, start, catalogue, { ...lesson, free: ["migrate"] }), VELOCITY)).toBe(0.2);
});

test("a lesson that is saved half way still holds its start", () => {
  const saved = savePipeline(withSetting(started(start), catalogue, VELOCITY, 0.2));
  expect(savePipeline(startOf(loadPipeline(saved, catalogue), catalogue))).toBe(savePipeline(start));
});

test.each([
  [[{ node: "gone" }], {}, 'Step 1: there is no node "gone"'],
  [[{}, { controls: ["line.__proto__"] }], {}, 'Step 2: there is no parameter "line.__proto__"'],
  [[{ set: { [VELOCITY]: 9 } }], {}, `Step 1: ${VELOCITY} must`],
  [[{ check: { kind: "choice", options: [{ text: "A" }, { text: "B" }] } }], {}, "of which one is right"],
  [
    [{ check: { kind: "number", truth: { from: "line.section" }, tolerance: 1 } }],
    {},
    "is not a number or a table",
  ],
  [[{ check: { kind: "script", code: "1" } }], {}, "lesson.steps.0.check"],
  [[], {}, "lesson.steps"],
  [[{}], { version: 2 }, "Update Groundwire"],
])("a faulty lesson says where: %j %j", (steps, rest, message) => {
  expect(lessonFaults(lessonWith(steps, rest), catalogue).join("\n")).toContain(message);
});
