import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { createSurvey } from "../../../src/data/value.ts";
import { boundsOf } from "../../../src/data/volume.ts";
import { rowsOn } from "../../../src/dsp/volume/drawings.ts";
import { setParam } from "../../../src/graph/edits.ts";
import { loadPipeline } from "../../../src/graph/load.ts";
import { savePipeline } from "../../../src/graph/save.ts";
import { catalogue } from "../../../src/nodes/index.ts";
import { markFeature } from "../../../src/physics/planFeatures.ts";
import { levelNear } from "../../../src/physics/volumeLevels.ts";
import { Runtime } from "../../../src/runtime/runtime.ts";
import { groundwire } from "../../support/commandLine.ts";
import { fieldPath, hasFieldData, truth } from "../../support/fieldData.ts";
import { bound, recipe } from "../../support/pipelines.ts";
import { folderWith } from "../../support/scratch.ts";
import { brightest, linesOver, run, valueAt } from "../../support/volumes.ts";

const runtime = new Runtime({ catalogue });
const changed = (pipeline, params) =>
  Object.entries(params).reduce(
    (each, [target, value]) => setParam(each, catalogue, target, value),
    pipeline,
  );
// oxlint-disable-next-line no-explicit-any -- tests know what each node gives
const output = (pipeline, reference, files?): Promise<any> =>
  runtime.evaluate(pipeline, files).output(reference);
const close = (places, digits = 2) => places.map((place) => place.map((at) => expect.closeTo(at, digits)));
const pointAt = (volume, place, level = 0) =>
  markFeature(volume, level, { shape: "point", label: "A", places: [place] });

/** Local x runs north on the map, and local y west. */
const CORNERS = {
  "layout.crs": "EPSG:32633",
  "layout.corners": [
    { xM: 0, yM: 0, easting: 400000, northing: 5000000 },
    { xM: 10, yM: 0, easting: 400000, northing: 5000010 },
  ],
};
const onMap = ([x, y]) => [400000 - y, 5000000 + x];

describe.each(["time-slices", "depth-slices"])("a point target 1 m deep, marked in %s", (name) => {
  const velocity = name === "time-slices" ? "slices.velocityMPerNs" : "migrate.velocityMPerNs";
  const site = changed(recipe(name), {
    "site.bodies": [{ fromXM: 2, fromYM: 1.2, toXM: 2, toYM: 1.2, depthM: 1, widthM: 0, amplitude: 1 }],
    "site.lengthM": 3,
    "site.widthM": 2,
    "site.lineSpacingM": 0.1,
    "site.staggerM": 0,
    "site.walk": "parallel",
    "site.positions": "none",
    "slices.overlapPercent": 90,
  });

  test("is at its true place and depth once the wrong spacing and velocity are put right", async () => {
    const wrong = changed(site, { "layout.lineSpacingM": 0.12, [velocity]: 0.11 });
    const plan = await output(wrong, "plan.plan");
    const { height } = brightest(plan);
    const marked = changed(wrong, {
      "plan.features": [pointAt(plan, [2, 1.44], levelNear(plan, height, plan.axis.domain))],
    });
    const right = changed(marked, { "layout.lineSpacingM": 0.1, [velocity]: 0.1, ...CORNERS });
    const [{ places, depthM }] = (await output(loadPipeline(savePipeline(right), catalogue), "plan.features"))
      .features;
    expect(places).toEqual(close([onMap([2, 1.2])]));
    expect(Math.abs(depthM - 1)).toBeLessThan(0.03);
  });

  test("keeps to its echo when time zero moves", async () => {
    const at = (timeZeroNs) =>
      changed(site, { "layout.lineSpacingM": 0.1, "zero-time.timeZeroNs": timeZeroNs });
    const feature = pointAt(await output(at(3), "plan.plan"), [2, 1.2], 60);
    const { features } = await output(changed(at(5), { "plan.features": [feature] }), "plan.features");
    expect(features[0].timeNs).toBeCloseTo(feature.timeNs - 2, 3);
  });
});

describe("on five lines", () => {
  const lines = linesOver({ samples: 40 }, () => 1).sections;
  const volumeFrom = async (layout, sections = lines) => {
    const { section } = await run("survey-layout", { section: createSurvey(sections) }, layout);
    return (await run("volume", { section })).volume;
  };
  const featuresOn = async (slices, features) => {
    const made = await run("plan-viewer", { slices }, { features });
    return { features: made.features.features, warnings: made.warnings };
  };
  const HALF = { lineSpacingM: 0.5 };
  const TIED = { crs: CORNERS["layout.crs"], corners: CORNERS["layout.corners"] };

  test.each([
    ["nothing changes", HALF, lines, [1.53, 0.6]],
    ["the spacing doubles", { lineSpacingM: 1 }, lines, [1.53, 1.2]],
    ["the grid is mirrored", { ...HALF, advance: "falling" }, lines, [1.53, -0.6]],
    ["the lines run along y", { ...HALF, direction: "+y" }, lines, [0.6, 1.53]],
    ["its line turns out to be walked back", { ...HALF, zigzag: true }, lines, [0.47, 0.6]],
    ["the lines are stretched", { ...HALF, lineLengthM: 4, fitToLength: true }, lines, [3.06, 0.6]],
    ["the first line is left out", HALF, lines.slice(1), [1.53, 0.1]],
    ["both lines beside it are left out", { lineSpacingM: 1 }, [lines[0], lines[3], lines[4]], [1.53, 1.2]],
    ["corners are given", { lineSpacingM: 1, ...TIED }, lines, onMap([1.53, 1.2])],
  ])("a mark between two lines follows when %s", async (_, layout, sections, expected) => {
    const feature = pointAt(await volumeFrom(HALF), [1.53, 0.6]);
    const { features, warnings } = await featuresOn(await volumeFrom(layout, sections), [feature]);
    expect([features[0].places, warnings]).toEqual([close([expected], 3), []]);
  });

  test("a polygon and a path follow, and a corner typed since is in the plan's own coordinates", async () => {
    const square = [
      [0.2, 0.2],
      [1.2, 0.2],
      [1.2, 0.9],
      [0.2, 0.9],
    ] as const;
    const { rows, ...tie } = rowsOn(await volumeFrom(HALF), square);
    const volume = await volumeFrom({ lineSpacingM: 1, ...TIED });
    const cropped = (await run("crop-volume", { volume }, { polygon: rows, ...tie })).volume;
    const kept = [
      [0.7, 1.5],
      [1.7, 1.5],
      [0.7, 2.5],
    ]
      .map(onMap)
      .map(([x, y]) => valueAt(cropped, x, y));
    expect(kept).toEqual([expect.closeTo(1, 5), NaN, NaN]);
    const path = [rows[0], { x: 399997.6, y: 5000000.2 }];
    const { x, y } = (await run("cut-section", { volume }, { path, ...tie })).section.columns;
    expect([
      [x[0], y[0]],
      [x.at(-1), y.at(-1)],
    ]).toEqual(close([onMap([0.2, 0.4]), onMap([0.2, 2.4])]));
  });

  test("a feature written by hand keeps its coordinates and its depth", async () => {
    const { volume } = await run(
      "slices",
      { volume: await volumeFrom({ lineSpacingM: 1, ...TIED }) },
      { velocityMPerNs: 0.07 },
    );
    const byHand = (place) => ({ shape: "point", places: [place], depthM: 1.3 });
    const { features, warnings } = await featuresOn(
      volume,
      [onMap([1, 1]), [1, 1], [400500, 5000000]].map(byHand),
    );
    expect(features.map(({ places }) => places[0])).toEqual(
      close([onMap([1, 1]), onMap([1, 1]), [400500, 5000000]]),
    );
    expect(features.map(({ depthM }) => depthM)).toEqual([1.3, 1.3, 1.3]);
    expect(warnings).toEqual([expect.stringContaining("before its corners"), "Off the plan: 1 feature."]);
  });

  test("a mark that cannot be placed is not exported, and an example's is passed over in silence", async () => {
    const of = (sha256) =>
      lines.map((line) => ({ ...line, source: { name: "a", format: "dzt", sha256, header: [] } }));
    const [ours, theirs] = [await volumeFrom(HALF, of("a1")), await volumeFrom(HALF, of("b2"))];
    const stale = { shape: "point", places: [onMap([1, 1])], drawnOn: "a1" };
    const example = pointAt(await volumeFrom(HALF), [1, 1]);
    expect(await featuresOn(ours, [stale, example, pointAt(theirs, [1, 1])])).toEqual({
      features: [],
      warnings: [
        "Skipped: 1 feature marked in coordinates that the survey does not have any more.",
        "Skipped: 1 feature marked on another survey.",
      ],
    });
  });

  test.each([
    ["time-to-depth", null],
    ["topographic-correction", 100.5],
  ])("a mark on lines put in metres by %s follows their velocity", async (type, groundM) => {
    const gridded = async (velocityMPerNs) => {
      const sloping = lines.map((line) => ({
        ...line,
        columns: { ...line.columns, z: line.columns.x.map((x) => 100 + x / 2) },
      }));
      const params = { velocityMPerNs, separationM: 0 };
      const sections = sloping.map(async (section) => (await run(type, { section }, params)).section);
      return volumeFrom(HALF, await Promise.all(sections));
    };
    const fast = await gridded(0.1);
    const feature = pointAt(fast, [1, 1], levelNear(fast, groundM ? groundM - 1 : 1, fast.axis.domain));
    const [{ timeNs, depthM, elevationM }] = (await featuresOn(await gridded(0.07), [feature])).features;
    expect([timeNs, depthM]).toEqual([expect.closeTo(20, 2), expect.closeTo(0.7, 3)]);
    expect(elevationM).toEqual(groundM && expect.closeTo(groundM - 0.7, 3));
  });

  test("damaged anchors are refused", async () => {
    const features = [{ shape: "point", places: [[1, 1]], anchors: [{ line: "L0" }] }];
    expect(() => changed(recipe("time-slices"), { "plan.features": features })).toThrow("damaged anchors");
  });
});

test("a mark on wandering GPS lines follows into another coordinate system", async () => {
  const site = changed(recipe("time-slices"), {
    "site.walk": "wandering",
    "site.widthM": 2,
    "site.windowNs": 5,
  });
  const place = [400003, 5000001.1];
  const features = [
    pointAt(await output(site, "plan.plan"), place),
    { shape: "point", places: [place], drawnOn: "synthetic" },
  ];
  const moved = await output(
    changed(site, { "plan.features": features, "layout.crs": "EPSG:32632" }),
    "plan.features",
  );
  // PROJ's own result.
  expect(moved.features.map(({ places }) => places[0])).toEqual(
    close([
      [871687.022, 5010098.17],
      [871687.022, 5010098.17],
    ]),
  );
});

describe("marks saved by the release", () => {
  const saved = loadPipeline(readFileSync("test/frozen/plan-marks.json", "utf8"), catalogue);
  const tiedFile = JSON.parse(readFileSync("test/frozen/plan-marks.json", "utf8"));
  Object.assign(tiedFile.nodes[2].params, { corners: CORNERS["layout.corners"], crs: "EPSG:32633" });
  const wider = { "layout.lineSpacingM": 0.5, "slices.velocityMPerNs": 0.07 };

  test.each([
    ["open in place", saved, (place) => place, 1],
    ["follow spacing and velocity", changed(saved, wider), ([x, y]) => [x, 2 * y], 0.7],
    ["follow corners too", changed(saved, { ...wider, ...CORNERS }), ([x, y]) => onMap([x, 2 * y]), 0.7],
    ["are found if they were drawn before the saved corners", loadPipeline(tiedFile, catalogue), onMap, 1],
  ])("%s", async (_, edited, moved, depthM) => {
    const pipeline = loadPipeline(savePipeline(edited), catalogue);
    const plan = await output(pipeline, "plan.plan");
    expect(plan.features).toMatchObject([
      { places: close([moved([3, 2])]), depthM: expect.closeTo(depthM, 2) },
    ]);
    const { west, east, south, north } = boundsOf(plan);
    expect([[(west + east) / 2, (south + north) / 2]]).toEqual(close([moved([2.95, 1.95])], 0.7));
    const { x, y } = (await output(pipeline, "cut")).columns;
    expect([[x[0], y[0]]]).toEqual(close([moved([3, 0.5])]));
  });
});

test("the example's pipe is 0.70 m deep in the DXF at 0.07 m/ns", () => {
  const folder = folderWith([]);
  const small = ["site.widthM=1", "site.lengthM=2", "velocityMPerNs=0.07"].flatMap((each) => ["--set", each]);
  expect(groundwire("run", "pipelines/depth-slices.json", ...small, "--out", folder.path()).status).toBe(0);
  const dxf = readFileSync(folder.path("features.dxf"), "latin1");
  expect(dxf).toContain(["VERTEX", 8, "GPR_LINES", 10, 400001.2, 20, 5000000.2, 30, -0.7].join("\r\n"));
});

test.skipIf(!hasFieldData).each(["time-slices", "depth-slices"])(
  "in %s the real grid's target stays marked through velocity, spacing, corners and a lost first file",
  async (name) => {
    const target = truth.targets.find(({ kind }) => kind === "compact_target_in_time_slice");
    const all = readdirSync(fieldPath("dt1/grid")).map((file) => ({
      name: file,
      bytes: readFileSync(fieldPath(`dt1/grid/${file}`)),
    }));
    const velocity = name === "time-slices" ? "slices.velocityMPerNs" : "migrate.velocityMPerNs";
    const first = await output(recipe(name), "plan.plan", await bound(all));
    const level = levelNear(first, target.time_ns, "time");
    const isLevel = (plan, index) => (_x, _y, height) =>
      Math.abs(height - plan.axis.start - index * plan.axis.step) < 1e-6;
    const { x, y } = brightest(first, isLevel(first, level));
    const feature = pointAt(first, [x, y], level);
    const pipeline = changed(recipe(name), {
      "plan.features": [feature],
      "layout.lineSpacingM": 0.2,
      [velocity]: 0.07,
      ...CORNERS,
    });

    const plan = await output(pipeline, "plan.plan", await bound(all));
    const [
      {
        places: [[east, north]],
        timeNs,
        depthM,
      },
    ] = plan.features;
    expect(Math.abs(north - 5000000 - target.x_m)).toBeLessThan(0.05 * target.tolerance.traces);
    expect(Math.abs(400000 - east - target.y_m)).toBeLessThanOrEqual(target.tolerance_y_m);
    const now = levelNear(plan, timeNs, "time");
    expect(valueAt(plan, east, north, now)).toBeGreaterThan(0.7 * brightest(plan, isLevel(plan, now)).value);
    const { separationM, delayNs } = plan.ground;
    expect(depthM).toBeCloseTo(Math.sqrt((0.07 * (feature.timeNs - delayNs)) ** 2 - separationM ** 2) / 2, 3);

    // The second line then starts the grid.
    const fewer = await output(pipeline, "plan.features", await bound(all.slice(2)));
    expect(fewer.features[0].places).toEqual(close([[east + 0.2, north]]));
  },
);
