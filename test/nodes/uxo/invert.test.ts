import { describe, expect, test } from "vitest";
import { runNode } from "../../../src/graph/execute.ts";
import { uxoInvert } from "../../../src/nodes/uxo/invert.ts";
import {
  axesOf,
  CHANNELS,
  grid,
  missM,
  ROD,
  randomOf,
  randomTarget,
  recovers,
  survey,
  valuesOf,
} from "../../support/alltem.ts";
import { expectNear, fitOf, run } from "./chain.ts";

const staticFit = async (rows, params = {}) => (await fitOf(await valuesOf(rows), params)).static;

test("the intervals have the reference widths", async () => {
  const { margins, misfit, noise } = await staticFit(survey([ROD], { noise: 0.002 }));
  const scale = 0.01 / (1.96 * misfit * noise);
  const widths = [margins.xM, margins.yM, margins.zM, margins.polarizabilities[0]].map(
    (margin) => margin * scale,
  );
  expectNear(widths, [3.11e-3, 2.81e-3, 3.33e-3, 0.0725], 3e-3);
});

test("a rolled body is fitted by the default, and Gauss-Newton says that it cannot", async () => {
  const rows = survey([{ ...ROD, beta: [4, 2, 1], rollDeg: 40 }]);
  expectNear((await staticFit(rows)).polarizabilities, [4, 2, 1]);
  const stalled = await staticFit(rows, { method: "gauss-newton", noisePercent: 1 });
  expect(stalled).toMatchObject({ reachedNoise: false, shape: "unknown" });
  expect(stalled.convergence).toHaveLength(5);
});

test.each([
  [
    "two targets in one window",
    () => survey([ROD, { ...ROD, xM: 0.3, yM: 1.5, azimuthDeg: 120 }], { noise: 0.02 }),
  ],
  [
    "a channel of the wrong sign",
    () =>
      survey([ROD], { noise: 0.02 }).map((row) => ({
        ...row,
        static: row.static * (row.channel === "hbl" ? -1 : 1),
      })),
  ],
  [
    "a background left in",
    () => survey([ROD], { noise: 0.02 }).map((row) => ({ ...row, static: row.static + 0.05 })),
  ],
])("%s misses the noise level, says so, and gets no class", async (_, rows) => {
  const { targets, table, warnings } = await run("uxo-invert", { values: await valuesOf(rows()) });
  expect(targets.targets[0].static).toMatchObject({ reachedNoise: false, shape: "unknown" });
  expect(warnings[0]).toMatch(/does not reach the noise level/);
  expect(table.columns.find(({ name }) => name === "confident").values).toEqual(["no"]);
});

test("pure noise is no target", async () => {
  const { normal } = randomOf(3);
  const fit = await staticFit(survey([]).map((row) => ({ ...row, static: normal() })));
  expect(fit).toMatchObject({ detected: false, shape: "unknown" });
});

test("too few values are refused, and a single line is doubted", async () => {
  await expect(staticFit(survey([ROD], { stations: grid(1, 2) }))).rejects.toThrow(
    /14 static values, and a fit needs 20/,
  );
  const stations = grid(1, 10).map(({ yM }) => ({ xM: 1, yM }));
  expect((await staticFit(survey([ROD], { stations, noise: 0.01 }))).doubts).toContain(
    "the window holds a single line",
  );
});

test("each response is a block of its own, so that workers share them and a cancel ends them", async () => {
  const values = await valuesOf(survey([ROD]).map((row) => ({ ...row, transient: row.static })));
  const split = async (_, blocks) => Promise.reject(new Error(`cancelled ${blocks.length}`));
  await expect(runNode(uxoInvert, { values }, {}, { split })).rejects.toThrow("cancelled 2");
});

describe("CSVs that others made", () => {
  const moved = (stations, east, north) => stations.map(({ xM, yM }) => ({ xM: xM + east, yM: yM + north }));
  const noisy = (target, random, options = {}) => survey([target], { noise: 0.02, random, ...options });
  test.each(
    Object.entries({
      "no noise, four decimals": (t) => survey([t]).map((row) => ({ ...row, static: row.static.toFixed(4) })),
      "five channels": (t, r) => noisy(t, r, { channels: CHANNELS.slice(0, 5) }),
      "three channels": (t, r) => noisy(t, r, { channels: ["vfb", "h1m", "vlr"] }),
      "lines that run east": (t, r) => noisy(t, r, { stations: grid(11, 5, 0.2, 0.45) }),
      "a coarse grid": (t, r) => noisy(t, r, { stations: grid(4, 4, 0.65, 0.65) }),
      "the target in a corner": (t, r) => noisy(t, r, { stations: moved(grid(), 0.8, 0.7) }),
      "scattered stations": (t, r) =>
        noisy(t, r, { stations: grid().map(() => ({ xM: r.between(0, 2), yM: r.between(0, 1.8) })) }),
      "missing rows": (t, r) => noisy(t, r).filter(() => r.between(0, 1) > 0.4),
      "noise that differs by channel": (t, r) =>
        CHANNELS.flatMap((channel) => noisy(t, r, { channels: [channel], noise: 0.05 })),
      "noise in proportion": (t, r) =>
        survey([t]).map((row) => ({ ...row, static: row.static * (1 + 0.05 * r.normal()) })),
      "UTM coordinates": (t, r) =>
        noisy(Object.assign(t, { xM: t.xM + 5e5, yM: t.yM + 4e6 }), r, { stations: moved(grid(), 5e5, 4e6) }),
      "tiny units": (t, r) => noisy(Object.assign(t, { beta: t.beta.map((value) => value * 1e-9) }), r),
    }),
  )("%s", async (_, rowsOf) => {
    const random = randomOf(7);
    for (const index of [0, 1, 2]) {
      const target = randomTarget(index, random);
      const fit = await staticFit(rowsOf(target, random));
      expect(recovers(fit, target), `a ${fit.shape}, ${missM(fit, target)} m off`).toBe(true);
      if (target.shape === "ball") continue;
      const [found, actual] = [fit, target].map((each) => axesOf(each)[0]);
      expect(Math.abs(found.reduce((sum, part, i) => sum + part * actual[i], 0))).toBeGreaterThan(
        Math.cos(0.1),
      );
    }
  });
});
