import { expect, test } from "vitest";
import { setParam, updateNode } from "../../src/graph/edits.ts";
import { createCatalogue, defineNode } from "../../src/graph/node.ts";
import { port } from "../../src/graph/ports.ts";
import { catalogue } from "../../src/nodes/index.ts";
import { ResultCache } from "../../src/runtime/cache.ts";
import { Runtime } from "../../src/runtime/runtime.ts";
import { dt1Files, dztFile } from "../support/instrumentFiles.ts";
import { bound, pipelineOf, recipe } from "../support/pipelines.ts";

const standard = recipe("standard-2d");
const once = (...types) => Object.fromEntries(types.map((type) => [type, 1]));
const CHAIN = [
  "import",
  "grid",
  "zero-time",
  "dewow",
  "background-removal",
  "fir-band-pass",
  "gain",
  "migrate",
];

/** The nodes that `work` made the runtime run, with their counts. */
async function ran(runtime, work) {
  const before = runtime.runCounts;
  await work();
  return Object.fromEntries(
    Object.entries(runtime.runCounts).flatMap(([type, count]) =>
      count === before[type] ? [] : [[type, count - (before[type] ?? 0)]],
    ),
  );
}

test("a repeat runs nothing, an edit only its descendants, and undo nothing", async () => {
  const runtime = new Runtime({ catalogue });
  const files = await bound([dztFile()]);
  const show = (pipeline) =>
    ran(runtime, () =>
      Promise.all(["raw", "processed"].map((id) => runtime.evaluate(pipeline, files).output(id))),
    );
  expect(await show(standard)).toEqual(once(...CHAIN));
  expect(await show(standard)).toEqual({});
  expect(await show(setParam(standard, catalogue, "fir-band-pass.highCutMhz", 600))).toEqual(
    once("fir-band-pass", "gain", "migrate"),
  );
  expect(await show(standard)).toEqual({});
  expect(
    await show(
      setParam(
        updateNode(standard, "gain", { position: [9, 9], title: "Mine" }),
        catalogue,
        "processed.contrast",
        3,
      ),
    ),
  ).toEqual({});
  expect(await show(updateNode(standard, "gain", { bypass: true }))).toEqual(once("migrate"));
});

test("only what is asked for runs", async () => {
  const runtime = new Runtime({ catalogue });
  expect(await ran(runtime, () => runtime.evaluate(standard).output("zero-time"))).toEqual(
    once("synthetic-line", "grid", "zero-time"),
  );
});

test("a changed sidecar is a changed input", async () => {
  const runtime = new Runtime({ catalogue });
  const step = async (windowNs) =>
    (await runtime.evaluate(standard, await bound(dt1Files({ windowNs }))).output("import")).axis.step;
  expect([await step(102.4), await step(204.8)]).toEqual([0.4, 0.8]);
});

test("section nodes map over a survey, member by member, past a bad file", async () => {
  const runtime = new Runtime({ catalogue });
  const lines = [1, 2, 3, 4, 5].map((n) => dztFile({ name: `L${n}.DZT`, traces: 100 + n }));
  const two = runtime.evaluate(standard, await bound(lines.slice(0, 4)));
  // Zero-time compares each line with the first ones, so those are taken as far as its input.
  expect(await ran(runtime, () => two.member("processed", 3))).toEqual({
    ...once(...CHAIN),
    import: 4,
    grid: 4,
  });
  await two.output("processed");

  const more = runtime.evaluate(
    standard,
    await bound([...lines, { name: "bad.DZT", bytes: new Uint8Array(9) }]),
  );
  expect(await ran(runtime, () => more.output("processed"))).toEqual({ ...once(...CHAIN), import: 2 });
  expect((await more.output("processed")).sections.map(({ line, traces }) => [line, traces])).toEqual([
    ["L1", 101],
    ["L2", 102],
    ["L3", 103],
    ["L4", 104],
    ["L5", 105],
  ]);
  expect(more.status("import").errors).toEqual([expect.stringMatching(/^bad.DZT is truncated/)]);
});

test("a failure stays on its node, and is not run again", async () => {
  const runtime = new Runtime({ catalogue });
  const files = await bound([dztFile({ scansPerM: 0 })]);
  const evaluation = runtime.evaluate(standard, files);
  await expect(evaluation.output("figure")).rejects.toMatchObject({ node: "migrate" });
  expect(["gain", "migrate", "figure"].map((id) => evaluation.status(id).state)).toEqual([
    "done",
    "failed",
    "blocked",
  ]);
  expect(
    await ran(runtime, () =>
      runtime
        .evaluate(standard, files)
        .output("migrate")
        .catch(() => {}),
    ),
  ).toEqual({});
});

test("a number from a wire sets a parameter, within its limits and unit", async () => {
  const speed = (value, unit) =>
    defineNode({
      type: "speed",
      version: 1,
      title: "",
      category: "",
      summary: "",
      inputs: {},
      params: {},
      outputs: { v: port.number() },
      run: () => ({ v: { kind: "number", value, unit } }),
    });
  const migrated = (value, unit = "m/ns") => {
    const types = createCatalogue([...catalogue.values(), speed(value, unit)]);
    const nodes = [
      { id: "line", type: "synthetic-line", params: { lengthM: 1 } },
      { id: "speed", type: "speed" },
      {
        id: "m",
        type: "migrate",
        inputs: { section: "line.section", velocityMPerNs: "speed.v" },
        params: { output: "depth" },
      },
    ];
    return new Runtime({ catalogue: types }).evaluate(pipelineOf(nodes, types)).output("m");
  };
  expect((await migrated(0.2)).axis.step).toBeCloseTo(0.01, 12);
  await expect(migrated(5)).rejects.toThrow(/velocityMPerNs must be/);
  await expect(migrated(0.2, "ns")).rejects.toThrow(/its wire carries ns/);
});

test("a small budget is kept to, and changes no result or warning", async () => {
  const [small, large] = [300_000, 1e9].map((cacheBytes) => new Runtime({ catalogue, cacheBytes }));
  const files = await bound([dztFile()]);
  for (const cut of [500, 600, 700, 500]) {
    const [a, b] = [small, large].map((runtime) =>
      runtime.evaluate(setParam(standard, catalogue, "fir-band-pass.highCutMhz", cut), files),
    );
    expect(await a.output("migrate")).toEqual(await b.output("migrate"));
    expect(a.status("zero-time").warnings).toEqual(b.status("zero-time").warnings);
    expect(small.cachedBytes).toBeLessThanOrEqual(300_000);
  }
});

test("eviction spares what is costly or in use, until it has aged", () => {
  const cache = new ResultCache(320_000);
  const put = (key, ms) => cache.set(key, new Uint8Array(100_000), ms);
  put("costly", 20);
  put("used", 1);
  for (let i = 0; i < 4; i++) {
    put(`filler ${i}`, 0.5);
    expect(cache.get("used")).toBeDefined();
  }
  expect(cache.get("filler 0")).toBeUndefined();
  expect(cache.get("costly")).toBeDefined();
  for (let i = 0; i < 100; i++) put(`later ${i}`, 1);
  expect(cache.get("costly")).toBeUndefined();
});

test("a buffer that several results hold is counted once, until the last of them goes", () => {
  const cache = new ResultCache(320_000);
  const data = new Uint8Array(200_000);
  for (const key of ["read", "gridded", "shifted"]) cache.set(key, { data }, 1);
  expect(cache.get("read")).toBeDefined();
  expect(cache.bytes).toBe(200_000 + 3 * 2048);
  cache.set("other", new Uint8Array(200_000), 1);
  expect(["read", "gridded", "shifted"].map((key) => cache.get(key))).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
  expect(cache.bytes).toBe(200_000 + 2048);
});

test("a bypassed node still gives its early output", async () => {
  const pipeline = pipelineOf([
    { id: "line", type: "synthetic-line" },
    {
      id: "migrate",
      type: "migrate",
      inputs: { section: "line.section" },
      params: { velocityMPerNs: 0.08 },
      bypass: true,
    },
  ]);
  const evaluation = new Runtime({ catalogue }).evaluate(pipeline);
  expect(await evaluation.output("migrate.velocity")).toMatchObject({ value: 0.08 });
  expect(await evaluation.output("migrate")).toBe(await evaluation.output("line"));
  expect(evaluation.status("migrate").state).toBe("passed");
});
