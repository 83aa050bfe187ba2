import { describe, expect, test } from "vitest";
import { uniformNoise } from "../../src/dsp/statistics/random.ts";
import { runNode } from "../../src/graph/execute.ts";
import { migrate } from "../../src/nodes/imaging/migrate.ts";
import { syntheticLine } from "../../src/nodes/sources/syntheticLine.ts";
import { pointDiffractor } from "../support/diffractor.ts";
import { focusOf, migrated, misfit } from "../support/focus.ts";
import {
  largestDifference,
  largestSize,
  peakOf,
  ricker,
  rowWith,
  sectionOf,
  traceOf,
} from "../support/sections.ts";

const METHODS = ["phase-shift", "stolt", "kirchhoff"];
const EXACT = { velocityMPerNs: 0.299792458 / 3, output: "depth", maxFrequencyMhz: 1500 };

describe.each(METHODS)("%s", (method) => {
  test.each([
    [3.1, 0.8, 0.1],
    [7.42, 1.73, 0.13],
    [0.9, 0.5, 0.06],
  ])(
    "a diffractor at %f m, %f m deep, focuses within a trace and a sample",
    async (xM, depthM, velocityMPerNs) => {
      const { outputs } = await runNode(
        syntheticLine,
        {},
        { diffractors: [{ xM, depthM, amplitude: 1 }], layers: [], velocityMPerNs, noise: 0.05 },
      );
      const peak = peakOf(await migrated(outputs.section, { method, velocityMPerNs }));
      expect(Math.abs(peak.trace - xM / 0.02)).toBeLessThanOrEqual(1);
      expect(Math.abs(peak.sample - (2 * depthM) / velocityMPerNs / 0.1)).toBeLessThanOrEqual(1);
      expect(peak.value).toBeGreaterThan(3);
    },
  );

  test("a point focuses to the height and widths of a double-precision migration", async () => {
    const image = await migrated(pointDiffractor(), { ...EXACT, method, apertureDeg: 90, antiAlias: false });
    const { x, z, peak, widthX, widthZ } = focusOf(image);
    expect(peakOf(image)).toMatchObject({ trace: 64, sample: 100 });
    expect(x).toBeCloseTo(1.28, 3);
    expect(z).toBeCloseTo(1, 3);
    expect(peak).toBeCloseTo(method === "kirchhoff" ? 5.31 : 5.33, 2);
    expect(widthX).toBeCloseTo(0.072, 3);
    expect(widthZ).toBeCloseTo(0.108, 3);
    expect(misfit(image, await migrated(pointDiffractor(), EXACT), 50, 150)).toBeLessThan(0.03);
  });

  test.each([0, -3.37, 2.04])(
    "a flat layer keeps its time and amplitude when the record starts at %f ns",
    async (startNs) => {
      const section = sectionOf({ traces: 301, samples: 203, startNs, dxM: 0.02, antennaMhz: 500 }, (_, i) =>
        ricker(startNs + 0.1 * i - 10, 500),
      );
      const image = await migrated(section, { method, velocityMPerNs: 0.1, antiAlias: false });
      // Kirchhoff's aperture leaves a faint precursor, and its far-field weights turn the phase by 3/(8ωt) = 0.012.
      const [from, tolerance] = method === "kirchhoff" ? [80, 0.012] : [0, 1e-3];
      const trace = traceOf(image, 150).subarray(from);
      const expected = trace.map((_, i) => ricker(0.1 * (i + from) - 10, 500));
      expect(image.axis).toEqual({ domain: "time", start: 0, step: 0.1 });
      expect(Math.abs(trace[100 - from] - 1)).toBeLessThan(0.01);
      expect(largestDifference(trace, expected)).toBeLessThan(tolerance);
    },
  );

  test("a 30° reflector migrates to its true dip", async () => {
    const { outputs } = await runNode(
      syntheticLine,
      {},
      { diffractors: [], layers: [{ depthM: 0.2, dipDeg: 30, amplitude: 1 }], lengthM: 4 },
    );
    const image = await migrated(outputs.section, { method, velocityMPerNs: 0.1, output: "depth" });
    const depthAt = (trace) =>
      traceOf(image, trace).indexOf(Math.max(...traceOf(image, trace))) * image.axis.step;
    expect(Math.abs((Math.atan((depthAt(110) - depthAt(30)) / 1.6) * 180) / Math.PI - 30)).toBeLessThan(0.2);
  });

  test("an echo at one end leaves no ghost at the other", async () => {
    const section = sectionOf({ traces: 400, samples: 256, dxM: 0.02, antennaMhz: 500 }, (trace, i) =>
      trace === 2 ? ricker(0.1 * i - 20, 500) : 0,
    );
    const { data } = await migrated(section, { method, velocityMPerNs: 0.1 });
    expect(largestSize(data.subarray(200 * 256))).toBeLessThan(0.02 * largestSize(data));
  });

  test("a missing sample stays where it was, and a run leaves nothing behind for the next", async () => {
    const section = sectionOf(
      { traces: 37, samples: 101, startNs: -0.5, dxM: 0.03, antennaMhz: 500 },
      uniformNoise(2),
    );
    section.data[20 * 101 + 50] = NaN;
    const { data } = await migrated(section, { method });
    expect([data.findIndex(Number.isNaN), data.findLastIndex(Number.isNaN)]).toEqual([
      20 * 96 + 45,
      20 * 96 + 45,
    ]);
    await migrated(pointDiffractor(), { method });
    expect((await migrated(section, { method })).data).toEqual(data);
  });

  test("uneven traces are refused, with Grid as the cure", async () => {
    const uneven = rowWith([1, 2, 3], { columns: { distanceM: Float64Array.of(0, 1, 3) } });
    await expect(migrated(uneven, { method })).rejects.toMatchObject({
      message: expect.stringMatching(/evenly spaced/),
      insertNode: "grid",
    });
  });
});

test("it says what it lacks and what supplies it", async () => {
  await expect(migrated(rowWith([1, 2, 3]), {})).rejects.toMatchObject({
    message: expect.stringMatching(/trace spacing.*traceSpacingM on a Grid/),
    insertNode: "grid",
  });
});

test("an automatic velocity is a warning", async () => {
  const { warnings, derived } = await runNode(migrate, { section: pointDiffractor() });
  expect(derived.velocityMPerNs).toBe(0.1);
  expect(warnings[0]).toMatch(/0.1 m\/ns is assumed/);
});
