import { readdirSync, readFileSync } from "node:fs";
import { mean, range } from "d3-array";
import { expect, test } from "vitest";
import { setParam } from "../../../src/graph/edits.ts";
import { catalogue } from "../../../src/nodes/index.ts";
import { Runtime } from "../../../src/runtime/runtime.ts";
import { groundwire } from "../../support/commandLine.ts";
import { fieldPath, hasFieldData, truth } from "../../support/fieldData.ts";
import { dztFile } from "../../support/instrumentFiles.ts";
import { bound, recipe } from "../../support/pipelines.ts";
import { folderWith } from "../../support/scratch.ts";
import { brightest, valueAt } from "../../support/volumes.ts";

const withParams = (name, params) =>
  Object.entries(params).reduce(
    (pipeline, [target, value]) => setParam(pipeline, catalogue, target, value),
    recipe(name),
  );
const line = (index) =>
  dztFile({ name: `FILE__00${index}.DZT`, traces: 100 + index, samples: 64, rangeNs: 8 });

/** A pipe 0.8 m deep along y = 0.5 + 0.6 x, on a site whose origin is at `origin`. */
const PIPE = {
  "site.bodies": [{ fromXM: -5, fromYM: -2.5, toXM: 10, toYM: 6.5, depthM: 0.8, widthM: 0, amplitude: 1 }],
  "site.lengthM": 5,
  "site.widthM": 4,
  "site.windowNs": 24,
};
const GPS = [400000, 5000000];

test.each([
  ["parallel", "time-slices", { "site.positions": "none", "layout.lineSpacingM": 0.2 }, [0, 0]],
  [
    "zigzag",
    "time-slices",
    { "site.positions": "none", "layout.lineSpacingM": 0.2, "layout.zigzag": true },
    [0, 0],
  ],
  ["wandering", "time-slices", {}, GPS],
  ["wandering", "depth-slices", {}, GPS],
])(
  "a diagonal pipe is straight and at its depth from %s lines in %s",
  async (walk, name, params, [east, north]) => {
    const pipeline = withParams(name, {
      ...PIPE,
      ...params,
      "site.walk": walk,
      "slices.by": "depth",
      "slices.overlapPercent": 80,
    });
    const slices = await new Runtime({ catalogue }).evaluate(pipeline).output("slices");
    for (let along = 1; along <= 4; along += 0.25) {
      const { x, height, value } = brightest(slices, (at) => Math.abs(at - east - along) < 0.026);
      // An unmigrated pipe is a broad band, so its place is the middle of where it is over half its peak.
      const level = Math.round((height - slices.axis.start) / slices.axis.step);
      const band = range(0, 4, 0.01).filter((y) => valueAt(slices, x, north + y, level) > value / 2);
      // Half the line spacing, and one step between slices.
      expect(
        Math.abs(mean(band) - 0.5 - 0.6 * (x - east)) / Math.hypot(1, 0.6),
        `at ${along} m`,
      ).toBeLessThan(0.1);
      expect(Math.abs(height - 0.8), `at ${along} m`).toBeLessThan(0.041);
    }
  },
);

test.skipIf(!hasFieldData)("the real grid's target shows at its place and time", async () => {
  const target = truth.targets.find(({ kind }) => kind === "compact_target_in_time_slice");
  const files = readdirSync(fieldPath("dt1/grid")).map((name) => ({
    name,
    bytes: readFileSync(fieldPath(`dt1/grid/${name}`)),
  }));
  const pipeline = withParams("time-slices", { "layout.lineSpacingM": 0.2 });
  const slices = await new Runtime({ catalogue }).evaluate(pipeline, await bound(files)).output("slices");
  const found = brightest(
    slices,
    (_x, _y, timeNs) => Math.abs(timeNs - target.time_ns) <= target.tolerance.time_ns,
  );
  expect(Math.abs(found.x - target.x_m)).toBeLessThan(0.05 * target.tolerance.traces);
  expect(Math.abs(found.y - target.y_m)).toBeLessThan(target.tolerance_y_m);
  expect(brightest(slices, (_x, _y, timeNs) => timeNs > 35).value).toBeLessThan(found.value / 2);
});

test("one unreadable line is named, and the rest are written in their places", () => {
  const files = [0, 1, 2, 3].map((index) =>
    index === 0 ? { ...line(0), bytes: new Uint8Array(300) } : line(index),
  );
  const folder = folderWith(files);
  const paths = files.map(({ name }) => folder.path(name));
  const { status, stderr } = groundwire(
    "run",
    "pipelines/time-slices.json",
    ...paths,
    "--together",
    "--set",
    "lineSpacingM=0.2",
    "--out",
    folder.path("out"),
  );
  expect([status, stderr]).toEqual([1, expect.stringContaining("FILE__000.DZT")]);
  expect(readdirSync(folder.path("out"))).toEqual(
    expect.arrayContaining(["slice-02-2.5ns.png", "slice-02-2.5ns.tif", "volume.npy"]),
  );
  const { shape, axes } = folder.json("out", "volume.axes.json");
  expect([axes[0].start, axes[0].start + (shape[0] - 1) * axes[0].step]).toEqual([
    0.6,
    expect.closeTo(0.2, 9),
  ]);
});

test("adding a line after the first three runs the per-line nodes for that line alone", async () => {
  const [runtime, pipeline] = [
    new Runtime({ catalogue }),
    withParams("time-slices", { "layout.lineSpacingM": 0.2 }),
  ];
  const planOf = async (indices) =>
    runtime.evaluate(pipeline, await bound(indices.map(line))).output("plan.plan");
  await planOf([0, 1, 2, 4]);
  const plan = await planOf([0, 1, 2, 3, 4]);
  const each = (count, ...types) => Object.fromEntries(types.map((type) => [type, count]));
  expect(runtime.runCounts).toEqual({
    ...each(5, "import", "dewow", "zero-time", "background-removal", "level-lines", "gain"),
    ...each(2, "survey-layout", "volume", "slices", "plan-viewer"),
  });
  expect(valueAt(plan, 1, 0.4)).toBeGreaterThan(0);
});
