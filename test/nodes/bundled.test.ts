// Every pipeline that ships, lessons and examples too, through the built library and its worker threads.
import { existsSync, readdirSync } from "node:fs";
import { afterAll, expect, test } from "vitest";
import { slotsOf } from "../../dist/lib/graph/pipeline.js";
import { catalogue, createRuntime, readInputFiles, readPipeline } from "../../dist/lib/headless/index.js";

const NAMES = readdirSync("pipelines", { recursive: true, encoding: "utf8" }).filter((name) =>
  name.endsWith(".json"),
);

/** The node types that leave samples missing on purpose. Those after them may pass the gaps on. */
const LEAVE_GAPS = new Set(["topographic-correction", "volume", "crop-volume"]);

const runtime = createRuntime({ jobs: 2 });
afterAll(() => runtime.dispose());

/** The places in a value that hold an infinity, a NaN that may not be there, or nothing but NaN. */
function faultsIn(value, gaps, path) {
  if (typeof value === "number")
    return Number.isFinite(value) || (gaps && Number.isNaN(value)) ? [] : [`${path} is ${value}`];
  if (value instanceof Float32Array || value instanceof Float64Array) {
    let missing = 0;
    for (const each of value) {
      if (Number.isNaN(each)) missing++;
      else if (!Number.isFinite(each)) return [`${path} holds ${each}`];
    }
    return missing > 0 && (!gaps || missing === value.length)
      ? [`${path} has ${missing} NaN of ${value.length}`]
      : [];
  }
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return [];
  // A medium's last layer has no bottom.
  if (value.layers?.at?.(-1)?.thicknessM === Infinity)
    return faultsIn(value.layers.with(-1, { ...value.layers.at(-1), thicknessM: 0 }), gaps, path);
  return Object.entries(value).flatMap(([key, part]) => faultsIn(part, gaps, `${path}.${key}`));
}

function mayHaveGaps(pipeline, id) {
  const { type, inputs } = pipeline.nodes.find((node) => node.id === id);
  return (
    LEAVE_GAPS.has(type) ||
    Object.values<string>(inputs).some((wire) => mayHaveGaps(pipeline, wire.split(".")[0]))
  );
}

test("the check sees what it should", () => {
  const value = { a: [{ data: Float32Array.of(1, NaN) }], b: Infinity, c: Float64Array.of(NaN), d: null };
  expect(faultsIn(value, false, "v")).toEqual([
    "v.a.0.data has 1 NaN of 2",
    "v.b is Infinity",
    "v.c has 1 NaN of 1",
  ]);
  expect(faultsIn(value, true, "v")).toHaveLength(2);
});

test.each(NAMES)(
  "%s runs without files, and every result is finite",
  async (name) => {
    const pipeline = await readPipeline(`pipelines/${name}`);
    const bindings = new Map();
    for (const slot of slotsOf(pipeline, catalogue)) {
      const table = `pipelines/examples/${slot}.csv`;
      if (name.startsWith("examples") && existsSync(table)) bindings.set(slot, await readInputFiles([table]));
    }
    const evaluation = runtime.evaluate(pipeline, bindings);
    const faults = [];
    for (const { id, type } of pipeline.nodes) {
      for (const output of Object.keys(catalogue.get(type).outputs)) {
        const wire = `${id}.${output}`;
        for (const member of (await evaluation.members(wire)).keys())
          faults.push(...faultsIn(await evaluation.member(wire, member), mayHaveGaps(pipeline, id), wire));
      }
      faults.push(...evaluation.status(id).errors);
    }
    expect([...new Set(faults)]).toEqual([]);
  },
  600_000,
);
