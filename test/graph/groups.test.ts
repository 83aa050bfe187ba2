import { expect, test } from "vitest";
import { addNode, setParam } from "../../src/graph/edits.ts";
import { duplicate, fragmentOf, paste } from "../../src/graph/fragment.ts";
import { collapse, renameEntry, renameGroup, toggleBypassOf, ungroup } from "../../src/graph/groupEdits.ts";
import { findGroup, moveInto } from "../../src/graph/groups.ts";
import { levelOf } from "../../src/graph/level.ts";
import { loadPipeline } from "../../src/graph/load.ts";
import { findNode } from "../../src/graph/pipeline.ts";
import { savePipeline } from "../../src/graph/save.ts";
import { validatePipeline } from "../../src/graph/validate.ts";
import { insertOnLink, link, removeAndHeal, unlink } from "../../src/graph/wiring.ts";
import { catalogue } from "../../src/nodes/index.ts";
import { Runtime } from "../../src/runtime/runtime.ts";
import { groundwire, scratch } from "../support/commandLine.ts";
import { documentOf, pipelineOf } from "../support/pipelines.ts";

const step = (id, type, from, params = {}) => ({ id, type, inputs: { section: `${from}.section` }, params });
const NODES = [
  { id: "line", type: "synthetic-line", params: { lengthM: 1 } },
  step("a", "dewow", "line", { windowNs: 3 }),
  step("b", "smooth", "a"),
  step("c", "gain", "b"),
  { id: "save", type: "export", inputs: { data: "c.section" }, params: { format: "npy" } },
];
const chain = pipelineOf(NODES);
const grouped = collapse(chain, catalogue, ["a", "b"]);
const [TOP, INSIDE] = [null, "group"].map((scope) => ({ catalogue, scope }));
const links = (pipeline, scope = null) =>
  levelOf(pipeline, catalogue, scope)
    .links.map(({ from, to }) => `${from} > ${to}`)
    .sort();
const inputOf = (pipeline, id) => Object.values(findNode(pipeline, id).inputs)[0];
const samples = async (pipeline, reference) =>
  (await new Runtime({ catalogue }).evaluate(pipeline).output(reference)).data;

test("a group has a port for each wire across its border, and is wired like a node", () => {
  expect(findGroup(grouped, "group")).toMatchObject({
    inputs: { section: ["a.section"] },
    outputs: { section: "b.section" },
    exposed: { windowNs: "a.windowNs" },
  });
  expect(links(grouped)).toEqual([
    "c.section > save.data",
    "group.section > c.section",
    "line.section > group.section",
  ]);
  expect(links(grouped, "group")).toEqual([
    "@in.section > a.section",
    "a.section > b.section",
    "b.section > @out.section",
  ]);
  expect(savePipeline(ungroup(grouped, "group"))).toBe(savePipeline(chain));
});

test("the library sets a group's parameter, and reads its output and status, by the group's name", async () => {
  const set = setParam(loadPipeline(savePipeline(grouped), catalogue), catalogue, "group.windowNs", 1.5);
  const byHand = await samples(pipelineOf(NODES.with(1, step("a", "dewow", "line", { windowNs: 1.5 }))), "b");
  expect(await samples(set, "group.section")).toEqual(byHand);
  expect(await samples(grouped, "group")).not.toEqual(byHand);
  expect(() => setParam(set, catalogue, "group.width", 1)).toThrow(
    /Group "group" has no parameter "width". It has: windowNs/,
  );

  const evaluation = new Runtime({ catalogue }).evaluate(unlink(grouped, TOP, "group.section"));
  await expect(evaluation.output("group")).rejects.toThrow("not wired");
  expect(evaluation.status("group")).toMatchObject({
    state: "failed",
    errors: [expect.stringMatching(/^a: /)],
  });
});

test("validate, run and --set take a pipeline with groups, and write an export that lies in one", () => {
  const nested = renameGroup(collapse(grouped, catalogue, ["group", "c", "save"]), "group-2", "clean");
  const folder = scratch([
    { name: "flat.json", bytes: savePipeline(chain) },
    { name: "nested.json", bytes: savePipeline(nested) },
  ]);
  expect(groundwire("validate", folder.path("nested.json")).status).toBe(0);
  const hashOf = (name, set) => {
    expect(
      groundwire("run", folder.path(`${name}.json`), "--set", set, "--out", folder.path(name)).status,
    ).toBe(0);
    const [{ outputs, nodes }] = folder.json(name, "run.json").runs;
    expect(nodes.find(({ id }) => id === "a").params.windowNs).toBe(2);
    return outputs[0].sha256;
  };
  expect(hashOf("nested", "clean.windowNs=2")).toBe(hashOf("flat", "a.windowNs=2"));
  folder.remove();
}, 120_000);

test("a port keeps its name when its wire goes, or a node is put on it or deleted from it", () => {
  let pipeline = renameEntry(grouped, findGroup(grouped, "group"), "inputs", ["section", "raw"]);
  pipeline = unlink(pipeline, TOP, "group.raw");
  pipeline = moveInto(addNode(pipeline, catalogue.get("envelope"), [0, 0]), "group", ["envelope"]);
  pipeline = insertOnLink(pipeline, INSIDE, "envelope", { from: "@in.raw", to: "a.section" });
  expect(findGroup(pipeline, "group").inputs).toEqual({ raw: ["envelope.section"] });
  pipeline = removeAndHeal(pipeline, INSIDE, ["envelope", "b"]);
  pipeline = link(pipeline, TOP, { from: "line.section", to: "group.raw" });
  expect(findGroup(pipeline, "group")).toMatchObject({
    inputs: { raw: ["a.section"] },
    outputs: { section: "a.section" },
  });
  expect([inputOf(pipeline, "a"), inputOf(pipeline, "c")]).toEqual(["line.section", "a.section"]);
});

test("one port feeds several nodes, and new ports are drawn from within", () => {
  let pipeline = link(grouped, INSIDE, { from: "@in.section", to: "b.section" });
  pipeline = link(pipeline, INSIDE, { from: "a.section", to: "@out.+" });
  pipeline = link(pipeline, INSIDE, { from: "@in.+", to: "a.section" });
  const { inputs, outputs } = findGroup(pipeline, "group");
  expect(inputs).toEqual({ section: ["b.section"], "section-2": ["a.section"] });
  expect(outputs).toEqual({ section: "b.section", "section-2": "a.section" });
  expect(inputOf(unlink(pipeline, INSIDE, "@out.section"), "c")).toBeUndefined();
  expect(() => link(pipeline, TOP, { from: "c.section", to: "group.section" })).toThrow("cycle");
});

test("deleting heals across several nodes, a group, or a group's whole content", () => {
  expect(inputOf(removeAndHeal(chain, TOP, ["c", "a", "b"]), "save")).toBe("line.section");
  for (const healed of [removeAndHeal(grouped, TOP, ["group"]), removeAndHeal(grouped, INSIDE, ["a", "b"])]) {
    expect(inputOf(healed, "c")).toBe("line.section");
    expect(healed.groups).toEqual([]);
  }
  expect(inputOf(removeAndHeal(chain, TOP, ["line"]), "a")).toBeUndefined();
});

test("a pasted group is a copy with its own ids, and a duplicate keeps its source", async () => {
  const text = savePipeline(fragmentOf(grouped, ["group"]));
  const { pipeline, ids } = paste(grouped, loadPipeline(text, catalogue), null, [0, 400]);
  expect(ids).toEqual(["group-2"]);
  expect(inputOf(pipeline, "a-2")).toBeUndefined();
  const wired = link(pipeline, TOP, { from: "line.section", to: "group-2.section" });
  expect(await samples(wired, "group-2")).toEqual(await samples(chain, "b"));
  expect(findNode(setParam(wired, catalogue, "group-2.windowNs", 9), "a").params.windowNs).toBe(3);
  expect(savePipeline(duplicate(grouped, ["group"], null, [0, 400]).pipeline)).toBe(savePipeline(wired));
});

test("bypassing a group passes its input on, and leaves a node that was bypassed before as it was", async () => {
  const before = toggleBypassOf(grouped, "b");
  const bypassed = toggleBypassOf(before, "group");
  expect(await samples(bypassed, "group")).toEqual(await samples(chain, "line"));
  expect(savePipeline(toggleBypassOf(bypassed, "group"))).toBe(savePipeline(before));
});

test.each([
  [[{ id: "a", members: ["b"] }], /the id "a"/],
  [
    [
      { id: "g", members: ["h"] },
      { id: "h", members: ["g"] },
    ],
    /inside itself/,
  ],
  [
    [
      { id: "g", members: ["a"] },
      { id: "h", members: ["a"] },
    ],
    /member of both "g" and "h"/,
  ],
  [[{ id: "g", members: ["a"], exposed: { w: "a.width" } }], /Dewow has no such parameter/],
  [[{ id: "g", members: ["a"], outputs: { out: "a.table" } }], /Dewow has no such output/],
])("a bad group is refused with the reason (%#)", (groups, message) => {
  expect(() => loadPipeline(documentOf(NODES, { groups }), catalogue)).toThrow(message);
});

test("a group that lists a deleted node opens, and validation names it", () => {
  const groups = [{ id: "g", members: ["a", "gone"], outputs: { out: "gone.section" } }];
  const pipeline = loadPipeline(documentOf(NODES, { groups }), catalogue);
  expect(
    validatePipeline(pipeline, catalogue)
      .map(({ message }) => message)
      .join(),
  ).toMatch(/member "gone".*output "out"/);
  expect(links(pipeline)).toContain("g.section > b.section");
});

test("unknown fields survive, even under the names that groups and annotations now use", () => {
  const rest = { groups: ["crew A"], annotations: "checked", lesson: { steps: [] } };
  expect(JSON.parse(savePipeline(loadPipeline(documentOf(NODES, rest), catalogue)))).toMatchObject(rest);
  const later = {
    groups: [{ id: "g", members: ["a"], icon: "x" }],
    annotations: [{ id: "n", kind: "arrow", to: "a" }],
  };
  const edited = removeAndHeal(loadPipeline(documentOf(NODES, later), catalogue), TOP, ["b"]);
  expect(JSON.parse(savePipeline(edited))).toMatchObject(later);
});
