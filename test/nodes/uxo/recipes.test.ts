import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { CHANNELS, csvOf, grid, ROD, survey } from "../../support/alltem.ts";
import { groundwire } from "../../support/commandLine.ts";
import { recipe } from "../../support/pipelines.ts";
import { folderWith } from "../../support/scratch.ts";
import { body, expectNear, run } from "./chain.ts";

function replay(name, folder, ...args) {
  const { status, stderr } = groundwire(
    "run",
    `pipelines/${name}.json`,
    ...args,
    "--out",
    folder.path("out"),
  );
  expect(status, stderr).toBe(0);
}

function expectRod([target, ...others], relative) {
  expect(others).toEqual([]);
  expect(Object.keys(target).slice(0, 7)).toEqual([
    "xM",
    "yM",
    "zM",
    "azimuthDeg",
    "inclinationDeg",
    "polarizabilities",
    "shape",
  ]);
  const { xM, yM, zM, azimuthDeg, inclinationDeg, polarizabilities } = target;
  expectNear(
    [xM, yM, zM, azimuthDeg, inclinationDeg, ...polarizabilities],
    [1.1, 0.8, -0.45, 30, 20, 4, 1, 1],
    relative,
  );
  expect(target).toMatchObject({ shape: "rod", confident: true });
}

test("uxo-invert writes targets.json from a CSV of five channels without a transient", () => {
  const bytes = csvOf(survey([ROD], { stations: grid(7, 8, 0.35, 0.25), channels: CHANNELS.slice(0, 5) }));
  const folder = folderWith([{ name: "anomaly.csv", bytes }]);
  replay("uxo-invert", folder, folder.path("anomaly.csv"));
  expectRod(folder.json("out", "targets.json"), 1e-5);
});

test("uxo-round-trip finds its rod, from the waveforms alone", () => {
  const folder = folderWith();
  replay("uxo-round-trip", folder, "--set", "noisePercent=0");
  // The rod's decay leaves 0.07 % in its static values.
  expectRod(folder.json("out", "targets.json"), 1e-3);
  const inputs = Object.fromEntries(recipe("uxo-round-trip").nodes.map((node) => [node.id, node.inputs]));
  expect([inputs.invert, inputs.extract]).toEqual([
    { values: "extract.values" },
    { section: "survey.section" },
  ]);
});

test("the calibration recipe's file takes a recorded survey to its dig list", async () => {
  const { params } = recipe("uxo-calibration").nodes.find(({ id }) => id === "gains");
  const { calibration: gains } = await run("alltem-gains", {}, params);
  const recorded = async (name, targets, settings) => {
    const { section } = await run(
      "uxo-forward-waveforms",
      { gains, targets },
      { background: 1, noise: 2e-4, ...settings },
    );
    const { files } = await run("alltem-export", { data: section });
    return files.files.map((file) => ({ ...file, name: `${name}/${file.name}` }));
  };
  const still = { lines: 1, stations: 8, stationSpacingM: 0 };
  const ball = await body({ xM: 0.3, yM: 0.2, zM: 1.7, static1: 1, transient1: 1.2, decay1Us: 400 });
  const folder = folderWith([
    ...(await recorded("system", undefined, still)),
    ...(await recorded("ball", ball, { ...still, seed: 2 })),
    ...(await recorded("site", await body({ yM: 4 }), { stations: 41, noise: 0.002 })),
  ]);
  const master = (name) => folder.path(name, "ALLTEM-line1.h1m.SU");
  replay(
    "uxo-calibration",
    folder,
    "--input",
    `system=${master("system")}`,
    "--input",
    `ball=${master("ball")}`,
  );
  const cal = folder.path("out", "Cal.h1m.cal");
  const found = readFileSync(cal, "utf8")
    .match(/(?<=\d \| +)\S+/g)
    .map(Number);
  expectNear(found.slice(0, 7), gains.static, 5e-3);

  const masters = readdirSync(folder.path("site")).filter((name) => name.endsWith(".h1m.SU"));
  replay(
    "uxo-processing",
    folder,
    ...masters.map((name) => folder.path("site", name)),
    "--together",
    "--input",
    `calibration=${cal}`,
  );
  const [{ properties }, ...others] = folder.json("out", "dig-list.geojson").features;
  expect(others).toEqual([]);
  expect(properties).toMatchObject({ shape: "rod", confident: "yes" });
  expectNear([properties.xM, properties.yM, properties.depthM, properties.static1], [1.1, 4, 0.45, 4], 0.02);
});
