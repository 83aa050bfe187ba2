import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { tagsFor } from "../../src/data/marks.ts";
import { traceOf } from "../../src/data/section.ts";
import { acrossAxis } from "../../src/figures/scales.ts";
import { setParam } from "../../src/graph/edits.ts";
import { runNode } from "../../src/graph/execute.ts";
import { loadPipeline } from "../../src/graph/load.ts";
import { editedRows } from "../../src/graph/marks/editRows.ts";
import { catalogue } from "../../src/nodes/index.ts";
import { picks } from "../../src/nodes/interpretation/picks.ts";
import { markAt } from "../../src/physics/velocity/markPlace.ts";
import { chainOf, columnOf, evaluate, LAYER } from "../support/marks.ts";
import { ricker, sectionOf } from "../support/sections.ts";

/** How many samples the first pick lies from the strongest sample within 20 of it. */
function offPeak(section) {
  const [[trace, level]] = section.overlays[0].points;
  const sample = (level - section.axis.start) / section.axis.step;
  const from = Math.round(sample) - 20;
  const near = [...traceOf(section, trace).subarray(from, from + 41)];
  return Math.abs(from + near.indexOf(Math.max(...near)) - sample);
}

const ZERO = ["zero-time"];
const APART = ["edit-metadata", { antennaSeparationM: 0.4 }];
const migrate = (output, velocityMPerNs = 0.1, method = "stolt") => [
  "migrate",
  { output, velocityMPerNs, method },
];
const CHAINS = {
  raw: [],
  shifted: [ZERO, ["shift", { delayNs: 3 }]],
  retimed: [["edit-metadata", { startNs: -4, sampleIntervalNs: 0.125 }], ZERO],
  reshaped: [
    ["crop", { fromM: 0.5, fromNs: 2 }],
    ["resample", { intervalNs: 0.07 }],
    ["reverse-line"],
    ["align-traces"],
  ],
  "migrated in time": [APART, ZERO, migrate("time")],
  "migrated in depth": [APART, ZERO, migrate("depth")],
  "slower, by Kirchhoff": [ZERO, migrate("depth", 0.07, "kirchhoff")],
  "in depth": [APART, ZERO, ["time-to-depth", { velocityMPerNs: 0.13 }]],
};

test.each(["shifted", "migrated in depth"])(
  "a click on a section that is %s stays on its echo",
  async (made) => {
    const section = await evaluate(chainOf(LAYER, ...CHAINS[made], ["picks"])).output("picks");
    const values = traceOf(section, 75).slice(120);
    const { trace, timeNs } = markAt(section, {
      trace: 75,
      sample: 120 + values.indexOf(Math.max(...values)),
    });
    expect(timeNs).toBeCloseTo(22, 0.8);
    const points = [{ trace, level: timeNs, horizon: 0, tracked: 0, ...tagsFor(section) }];
    for (const [name, steps] of Object.entries(CHAINS)) {
      const evaluation = evaluate(chainOf(LAYER, ...steps, ["picks", { points }]));
      expect(offPeak(await evaluation.output("picks")), name).toBeLessThan(1.1);
      expect(columnOf(await evaluation.output("picks.table"), "trace"), name).toEqual([75]);
    }
  },
);

test("a section recorded in depth keeps its depths, also in elevation", async () => {
  const line = sectionOf(
    { traces: 9, samples: 50, dxM: 1, columns: { z: new Float64Array(9).fill(30) } },
    () => 1,
  );
  const section = { ...line, axis: { domain: "depth", start: 0, step: 0.1 } };
  const { timeNs: level } = markAt(section, { trace: 4, sample: 12 });
  const points = [{ trace: 4, level, horizon: 0, tracked: 0, ...tagsFor(section) }];
  const hung = (await runNode(catalogue.get("topographic-correction"), { section })).outputs.section;
  expect(level).toBe(1.2);
  for (const each of [section, hung]) {
    const { outputs } = await runNode(picks, { section: each }, { points });
    expect(outputs.picks.features[0].points[0]).toMatchObject({ depthM: 1.2, elevationM: 28.8 });
  }
});

test("the Trace axis counts in the file, as the picks do", async () => {
  const section = await evaluate(chainOf(LAYER, ["crop", { fromM: 1 }], ["reverse-line"])).output(
    "reverse-line",
  );
  expect(acrossAxis(section, { left: 0, right: section.traces }, "trace")).toMatchObject({
    from: 150.5,
    to: 49.5,
  });
});

test("the table says the velocity and where it came from", async () => {
  const points = [{ trace: 75, level: 22, horizon: 0, tracked: 0 }];
  const table = await evaluate(chainOf(LAYER, ZERO, migrate("time", 0.09), ["picks", { points }])).output(
    "picks.table",
  );
  expect(["velocityMPerNs", "velocityOrigin", "migrated"].flatMap((name) => columnOf(table, name))).toEqual([
    0.09,
    "typed in",
    "yes",
  ]);
});

// Each pipeline has one pick as the first release's studio saved it, on a peak of what that release showed.
const RELEASED = JSON.parse(readFileSync("test/frozen/marks-v1.json", "utf8"));

test.each(Object.keys(RELEASED))(
  "the first release's pick (%s) opens on its echo, and an edit leaves it there",
  async (name) => {
    const pipeline = loadPipeline(RELEASED[name].pipeline, catalogue);
    const section = await evaluate(pipeline).output("picks");
    expect(offPeak(section)).toBeLessThan(1.1);
    const [amplitude] = columnOf(await evaluate(pipeline).output("picks.table"), "amplitude");
    expect(amplitude / RELEASED[name].amplitude).toBeCloseTo(1, 1);

    const { params } = pipeline.nodes.at(-1);
    const rows = editedRows(params, { name: "points", spec: picks.params.points, value: section }, {});
    expect(rows[0].pickedOn).toBe("synthetic");
    if (name !== "elevation") expect(rows[0].level).toBeCloseTo(22, 0.7);
    const edited = await evaluate(setParam(pipeline, catalogue, "picks.points", rows)).output("picks");
    expect(edited.overlays[0].points[0][1]).toBeCloseTo(section.overlays[0].points[0][1], 5);
  },
);

test.each([
  ["shift", "n2.delayNs", -2],
  ["depth", "n3.velocityMPerNs", 0.12],
  ["migrated", "n3.velocityMPerNs", 0.07],
])("the first release's pick (%s) then follows %s", async (name, target, value) => {
  const pipeline = setParam(loadPipeline(RELEASED[name].pipeline, catalogue), catalogue, target, value);
  expect(offPeak(await evaluate(pipeline).output("picks"))).toBeLessThan(1.1);
});

/** It dips, and fades to a tenth of its strength: a gain would decide how far it is followed. */
const fading = sectionOf(
  { traces: 200, samples: 500, dxM: 0.05, antennaMhz: 500 },
  (trace, i) =>
    Math.exp(-trace / 85) * ricker(0.1 * i - 12 - 0.14 * trace, 500) + 0.004 * Math.sin(i * i + 7 * trace),
);
async function tracked(gain?) {
  const section = gain
    ? (await runNode(catalogue.get("gain"), { section: fading }, gain)).outputs.section
    : fading;
  const { outputs } = await runNode(
    picks,
    { section },
    { points: [{ trace: 10, level: 13.4, horizon: 1, tracked: 1 }] },
  );
  return outputs.section.overlays.flatMap(({ points }) => points.map(([, timeNs]) => timeNs));
}

test.each([
  [{ method: "exponential", dbPerNs: 1 }, 4],
  [{ method: "power", exponent: 2 }, 4],
  [{ method: "agc" }, 2],
])("a tracked horizon is the same after the gain %j", async (gain, digits) => {
  const plain = await tracked();
  expect(plain.length).toBeGreaterThan(100);
  expect(await tracked(gain)).toEqual(plain.map((timeNs) => expect.closeTo(timeNs, digits)));
});
