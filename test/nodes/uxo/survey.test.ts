import { beforeAll, describe, expect, test } from "vitest";
import { libraryDistance } from "../../../src/physics/uxo/library.ts";
import {
  CHANNELS,
  fileOf,
  grid,
  missM,
  ROD,
  randomOf,
  randomTarget,
  survey,
  valuesOf,
} from "../../support/alltem.ts";
import { expectNear, run, textOf } from "./chain.ts";

/** With noise of 0.002, and an offset of 0.01 for each line and channel. */
function field(targets, stations, { normal }) {
  const offsets = new Map();
  return survey(targets, { stations }).map((row) => {
    const key = `${row.xM} ${row.channel}`;
    if (!offsets.has(key)) offsets.set(key, 0.01 * normal());
    return { ...row, static: row.static + offsets.get(key) + 0.002 * normal() };
  });
}

async function invert(values, params = {}) {
  const picked = await run("uxo-pick", { values }, params);
  return { ...(await run("uxo-invert", { values: picked.values })), picked };
}

// They lie in columns, so that anomalies cover most of some lines and shift their medians.
describe("a field of ten", () => {
  const random = randomOf(11);
  const buried = Array.from({ length: 10 }, (_, i) => ({
    ...randomTarget(i, random),
    xM: 2 + 3.6 * (i % 4) + random.between(-0.3, 0.3),
    yM: 2 + 3.6 * (i >> 2) + random.between(-0.3, 0.3),
  }));
  let targets;
  beforeAll(async () => {
    ({ targets } = await invert(await valuesOf(field(buried, grid(31, 57), random))));
  });

  test("each is picked once, placed within 5 cm and rightly classed", () => {
    expect(targets.targets).toHaveLength(10);
    for (const target of buried)
      expect(targets.targets.find(({ static: fit }) => missM(fit, target) < 0.05)?.static.shape).toBe(
        target.shape,
      );
  });

  test("a library names those that it has, and no ball", async () => {
    const text = `name,static1,static2,static3\n${buried
      .slice(0, 2)
      .map(({ shape, beta }) => `Big ${shape},${beta.join()}\n`)
      .join("")}`;
    const { table: library } = await run("uxo-import-library", {}, {}, [await fileOf("library.csv", text)]);
    const matched = (await run("uxo-match", { targets, library })).targets.targets;
    const names = buried.map(
      (target) => matched.find(({ static: fit }) => missM(fit, target) < 0.05).library.match,
    );
    expect(names.slice(0, 2)).toEqual(["Big rod", "Big disk"]);
    expect(names.filter((_, i) => buried[i].shape === "ball")).toEqual([null, null, null]);
  });

  test("the dig list has each as a CSV row, and as a point on WGS 84", async () => {
    const [heading, ...rows] = textOf(await run("uxo-export-targets", { targets }))
      .trim()
      .split(/\r?\n/)
      .map((line) => line.split(","));
    expect(heading.slice(0, 6)).toEqual(["target", "shape", "confident", "xM", "yM", "depthM"]);
    expect(rows).toHaveLength(10);
    const [{ static: first }] = targets.targets;
    expectNear(rows[0].slice(3, 6).map(Number), [first.xM, first.yM, -first.zM], 3e-3);
    const crs = "+proj=tmerc +lat_0=0 +lon_0=9 +k=1 +ellps=WGS84";
    const { features } = JSON.parse(
      textOf(await run("uxo-export-targets", { targets }, { format: "geojson", crs })),
    );
    const [longitude, latitude] = features[0].geometry.coordinates;
    // Metres in a degree at the equator.
    expectNear([(longitude - 9) * 111319.5, latitude * 110574.3], [first.xM, first.yM], 1e-3);
    const unplaced = await run("uxo-export-targets", { targets }, { format: "geojson" });
    expect(unplaced.warnings[0]).toMatch(/no coordinate system/);
  });

  test("figures name every map and target", async () => {
    const svg = async (params) =>
      textOf(await run("uxo-export-figure", { data: targets }, { format: "svg", ...params }));
    expect((await svg({ show: "plan" })).match(/>T\d+\??</g)).toHaveLength(10);
    const fit = await svg({ show: "fit", target: 10 });
    expect(fit.match(/<image/g)).toHaveLength(3 * CHANNELS.length);
    expect(fit).toMatch(/>Observed<.*>Predicted<.*>Residual</s);
    expect(await svg({ show: "convergence" })).toContain(">Noise level<");
    await expect(svg({ show: "fit", target: 11 })).rejects.toThrow(/no static fit of target 11/);
  });
});

test("empty ground gives no pick, and no claim that it is clear", async () => {
  const { targets, warnings } = await invert(await valuesOf(field([], grid(13, 31), randomOf(2))));
  expect(targets.targets).toEqual([]);
  expect(warnings[0]).toMatch(/does not show that the ground is clear/);
});

test("metal that is not ferrous is found by its transient", async () => {
  const [stations, random] = [grid(11, 31), randomOf(4)];
  const [empty, full] = [[], [{ ...ROD, xM: 2.4, yM: 3 }]].map((buried) => field(buried, stations, random));
  const { table } = await invert(
    await valuesOf(empty.map((row, i) => ({ ...row, transient: full[i].static }))),
  );
  const row = Object.fromEntries(table.columns.map(({ name, values }) => [name, values[0]]));
  expect(row).toMatchObject({
    locatedBy: "transient",
    shape: "unknown",
    transientShape: "rod",
    confident: "no",
  });
  expectNear([row.xM, row.yM, row.depthM], [2.4, 3, 0.45], 0.01);
});

test("a drawn window is inverted, but only on the data that it was drawn on", async () => {
  const values = await valuesOf(field([{ ...ROD, xM: 2.4, yM: 3 }], grid(11, 31), randomOf(5)));
  const drawn = { automatic: false, windows: [{ xM: 2.5, yM: 3.1, widthM: 2, heightM: 2 }] };
  const { targets } = await invert(values, { ...drawn, pickedOn: values.sha256 });
  expect(targets.targets.map((target) => target.static.shape)).toEqual(["rod"]);
  const other = await invert(values, { ...drawn, pickedOn: "synthetic" });
  expect(other.targets.targets).toEqual([]);
  expect(other.picked.warnings[0]).toMatch(/made on another file/);
});

test("the library's distance", () => {
  expectNear(
    [
      libraryDistance([
        [
          [4, 1, 1],
          [0.9, 3.6, 1.1],
        ],
      ]),
    ],
    [0.10212],
  );
});
