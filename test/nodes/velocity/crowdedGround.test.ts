import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { runNode } from "../../../src/graph/execute.ts";
import { readInputFiles } from "../../../src/headless/inputs.ts";
import { readRecording } from "../../../src/io/reading/read.ts";
import { gain } from "../../../src/nodes/amplitude/gain.ts";
import { dewow } from "../../../src/nodes/filters/dewow.ts";
import { grid } from "../../../src/nodes/geometry/grid.ts";
import { zeroTime } from "../../../src/nodes/time/zeroTime.ts";
import { velocityFit } from "../../../src/nodes/velocity/velocityFit.ts";
import { fieldPath, hasFieldData } from "../../support/fieldData.ts";
import { gaussianNoise } from "../../support/pipes.ts";
import { ricker, sectionOf } from "../../support/sections.ts";

async function fit(section, params = {}) {
  const { outputs, warnings } = await runNode(velocityFit, { section }, params);
  const { columns, summary } = outputs.table;
  const rows = Array.from(columns[0].values, (_, i) =>
    Object.fromEntries(columns.map(({ name, values }) => [name, values[i]])),
  );
  const fitted = rows.filter(({ status }) => status === "fitted");
  return { rows, fitted, summary, warnings, overlays: outputs.section.overlays };
}

/** A 500 MHz line, 8 m long unless told, from the times and heights of the echoes at each place. */
function lineOf(echoesAt, { traces = 400, noise = 0.03, seed = 3 } = {}) {
  const random = gaussianNoise(seed);
  const echoes = Array.from({ length: traces }, (_, trace) => echoesAt(0.02 * trace));
  return sectionOf(
    { traces, samples: 300, dtNs: 0.2, dxM: 0.02, antennaMhz: 500, acquisition: { antennaSeparationM: 0 } },
    (trace, i) =>
      echoes[trace].reduce((sum, [ns, height]) => sum + height * ricker(0.2 * i - ns, 500), noise * random()),
  );
}

/** The echo of a point at 0.1 m/ns, under antennas whose beam falls off as this power of the cosine. */
function point(atM, xM, depthM, height = 1, beam = 2) {
  const pathM = Math.hypot(atM - xM, depthM);
  return [20 * pathM, height * (depthM / pathM) ** beam];
}

describe("deep pipes whose flanks cross, under a narrow beam", () => {
  const PIPES = [
    [2.6, 2.4],
    [3.6, 2.1],
    [4.5, 1.8],
    [5.2, 1.5],
  ];
  const section = lineOf((atM) => PIPES.map(([xM, depthM]) => point(atM, xM, depthM, 1, 14)), { noise: 0.1 });

  test("are all found", async () => {
    const { fitted } = await fit(section);
    expect(fitted.map(({ distanceM }) => distanceM).sort((a, b) => a - b)).toEqual(
      PIPES.map(([xM]) => expect.closeTo(xM, 1)),
    );
    for (const { velocityMPerNs } of fitted) expect(Math.abs(velocityMPerNs / 0.1 - 1)).toBeLessThan(0.03);
  });

  test.each(PIPES)("a click fits the one at %s m", async (xM, depthM) => {
    const { fitted } = await fit(section, { apexTrace: xM / 0.02 + 3, apexTimeNs: 20 * depthM - 0.3 });
    expect(Math.abs(fitted[0].depthM / depthM - 1)).toBeLessThan(0.03);
  });
});

test("a click five pixels off snaps, on a long line shown 1000 pixels wide", async () => {
  const section = lineOf((atM) => [point(atM, 40, 0.6)], { traces: 4000 });
  const { fitted } = await fit(section, { apexTrace: 2020, apexTimeNs: 11 });
  expect(fitted).toMatchObject([{ distanceM: expect.closeTo(40, 1), depthM: expect.closeTo(0.6, 1.7) }]);
});

describe("a doubtful fit", () => {
  const ringing = (atM) => [point(atM, 4, 1)[0] + 3, 0.4 * point(atM, 4, 1)[1]];
  const section = lineOf((atM) => [point(atM, 4, 1), ringing(atM)]);
  const [top, below] = [20, 23].map((timeNs) => ({ trace: 200, timeNs, velocityMPerNs: 0 }));

  test("says why, has its own colour, and does not count", async () => {
    const { rows, summary, overlays, warnings } = await fit(section, { fits: [below, top] });
    expect(rows.map(({ status }) => status)).toEqual([
      expect.stringMatching(/^doubtful: .*ringing/),
      "fitted",
    ]);
    expect(summary).toMatchObject({
      fits: 1,
      velocityMPerNs: rows[1].velocityMPerNs,
      depthM: expect.closeTo(1, 1.7),
    });
    expect(overlays.map(({ colour }) => colour)).toEqual([expect.any(String), undefined]);
    expect(warnings).toEqual([expect.stringMatching(/^1 doubtful fit left out/)]);
  });

  test("counts if there is no other, with a warning", async () => {
    const { rows, summary, warnings } = await fit(section, { fits: [below] });
    expect(summary.velocityMPerNs).toBe(rows[0].velocityMPerNs);
    expect(warnings).toEqual([expect.stringMatching(/rests on doubtful fits.*ringing/)]);
  });

  test("of ringing is left out of a search", async () => {
    expect((await fit(section)).rows).toMatchObject([{ apexTimeNs: expect.closeTo(20, 0) }]);
  });
});

describe("is never called fitted:", () => {
  const fittedIn = (section, params = {}) =>
    fit(section, params).then(
      ({ fitted }) => fitted,
      (error) => (/No (clear )?hyperbola/.test(error.message) ? [] : Promise.reject(error)),
    );

  test.each([0.6, 1, 1.6])("the crossing of two pipes %s m apart", async (apartM) => {
    const section = lineOf((atM) => [point(atM, 4 - apartM / 2, 0.7), point(atM, 4 + apartM / 2, 0.7)]);
    expect(await fittedIn(section, { apexTrace: 200, apexTimeNs: 20 * Math.hypot(apartM / 2, 0.7) })).toEqual(
      [],
    );
    expect(await fittedIn(section)).toHaveLength(2);
  });

  test.each([2, 3])("a layer that swells every %s m", async (everyM) => {
    const section = lineOf((atM) => [[40 - 1.5 * Math.cos((2 * Math.PI * (atM - 4)) / everyM), 1]]);
    expect(await fittedIn(section)).toEqual([]);
  });

  test.each([1, 2, 3])("noise in the antenna's band (seed %s)", async (seed) => {
    const random = gaussianNoise(seed);
    const section = lineOf(() => Array.from({ length: 60 }, (_, ns) => [ns + 0.3 * random(), random()]), {
      traces: 200,
    });
    await expect(fit(section)).rejects.toThrow(/No clear hyperbola/);
  });
});

describe("the one velocity", () => {
  const section = lineOf((atM) => [point(atM, 2, 1), point(atM, 6, 1)]);
  const byHand = { trace: 300, timeNs: 20, velocityMPerNs: 0.11 };

  test("of a fit and a curve set by hand is as uncertain as they differ, and gives both their depth", async () => {
    const fits = [{ trace: 100, timeNs: 20, velocityMPerNs: 0 }, byHand];
    const { summary, rows } = await fit(section, { fits, timeZeroDoubtNs: 0 });
    expect(summary).toMatchObject({
      velocityMPerNs: expect.closeTo(0.105, 3),
      velocityUncertaintyMPerNs: expect.closeTo(0.005, 3),
    });
    expect(rows).toMatchObject(
      [1, 1.1].map((own) => ({
        depthAtCommonVelocityM: expect.closeTo(1.05, 2),
        depthM: expect.closeTo(own, 2),
      })),
    );
  });

  test("of curves set by hand has no uncertainty", async () => {
    const { summary } = await fit(section, {
      fits: [{ ...byHand, trace: 100, velocityMPerNs: 0.1 }, byHand],
    });
    expect(summary.velocityUncertaintyMPerNs).toBeNull();
  });
});

describe.skipIf(!hasFieldData)("on real sites", { timeout: 60_000 }, () => {
  /** The steps of the velocity recipe. */
  async function prepared(path, traceSpacingM: number | "auto" = "auto") {
    let [section] = (await readRecording(await readInputFiles([fieldPath(path)]), {})).channels;
    section = (await runNode(grid, { section }, { mode: "HR", traceSpacingM })).outputs.section;
    section = (await runNode(zeroTime, { section })).outputs.section;
    section = (await runNode(dewow, { section })).outputs.section;
    return (await runNode(gain, { section }, { method: "power", exponent: 1 })).outputs.section;
  }
  const pipeSite = () => prepared("sites/pipe-test-site/400MHz-Limestone_2_rev.dzt", 0.0169);
  /** The first pipe of each tier, model-labelled. */
  const TIERS = [
    [1087, 26.8],
    [974, 35.2],
    [804, 45.7],
  ];

  test("the search finds six pipes or more, on all three tiers", async () => {
    const { fitted } = await fit(await pipeSite());
    expect(fitted.length).toBeGreaterThanOrEqual(6);
    // The pit's walls and the fill hold no pipe.
    for (const { apexTrace } of fitted) expect(Math.abs(apexTrace - 890)).toBeLessThan(250);
    for (const [trace, timeNs] of TIERS)
      expect(fitted).toContainEqual(
        expect.objectContaining({
          apexTrace: expect.closeTo(trace, -1),
          apexTimeNs: expect.closeTo(timeNs, -0.5),
        }),
      );
  });

  test.each(TIERS)("a click four pixels off snaps to the pipe at trace %s", async (trace, timeNs) => {
    const section = await pipeSite();
    for (const [across, down] of [
      [-6, -1.1],
      [6, -1.1],
      [-6, 1.1],
      [6, 1.1],
    ]) {
      const { fitted } = await fit(section, { apexTrace: trace + across, apexTimeNs: timeNs + down });
      expect(fitted).toMatchObject([
        { apexTrace: expect.closeTo(trace, -1), apexTimeNs: expect.closeTo(timeNs, -0.5) },
      ]);
    }
  });

  test("only bars are called fitted beside the bridge's spall", async () => {
    const line = "AMB_____007.DZT";
    const { bars } = JSON.parse(readFileSync(fieldPath("sites/truth.json"), "utf8")).bridgeSpecimen;
    const section = await prepared(`sites/bridge-specimen/${line}`);
    const { fitted } = await fit(section);
    expect(fitted.length).toBeGreaterThanOrEqual(4);
    for (const { distanceM, apexTimeNs } of fitted) {
      const bar = bars.find(
        (each) => each.line === line && Math.abs(each.distanceM - distanceM) <= each.tolerance.distanceM,
      );
      expect(Math.abs(apexTimeNs - bar?.timeNs)).toBeLessThanOrEqual(bar?.tolerance.timeNs);
    }
    expect((await fit(section, { apexTrace: 178, apexTimeNs: 4.39 })).rows[0].status).toMatch(/^doubtful: /);
  });
});
