import { expect, test } from "vitest";
import { runNode } from "../../src/graph/execute.ts";
import { migrate } from "../../src/nodes/imaging/migrate.ts";
import { syntheticLine } from "../../src/nodes/sources/syntheticLine.ts";
import { envelopes, pointDiffractor } from "../support/diffractor.ts";
import {
  halfWidth,
  largestDifference,
  largestSize,
  peakOf,
  ricker,
  rowWith,
  sectionOf,
  traceOf,
} from "../support/sections.ts";

const migrated = async (section, params) => (await runNode(migrate, { section }, params)).outputs.section;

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
    const peak = peakOf(await migrated(outputs.section, { velocityMPerNs }));
    expect(Math.abs(peak.trace - xM / 0.02)).toBeLessThanOrEqual(1);
    expect(Math.abs(peak.sample - (2 * depthM) / velocityMPerNs / 0.1)).toBeLessThanOrEqual(1);
    expect(peak.value).toBeGreaterThan(3);
  },
);

test("a point focuses to the height and widths of a double-precision migration", async () => {
  const image = await migrated(pointDiffractor(), {
    velocityMPerNs: 0.299792458 / 3,
    output: "depth",
    maxFrequencyMhz: 1500,
  });
  const envelope = envelopes(image);
  expect(peakOf(image)).toMatchObject({ trace: 64, sample: 100 });
  expect(100 * image.axis.step).toBeCloseTo(1, 2);
  expect(envelope[64][100]).toBeCloseTo(5.33, 1);
  expect(0.02 * halfWidth(envelope.map((trace) => trace[100]))).toBeCloseTo(0.072, 3);
  expect(image.axis.step * halfWidth(envelope[64])).toBeCloseTo(0.108, 3);
});

test.each([0, -3.37, 2.04])(
  "a flat layer keeps its time and amplitude when the record starts at %f ns",
  async (startNs) => {
    const section = sectionOf({ traces: 301, samples: 203, startNs, dxM: 0.02, antennaMhz: 500 }, (_, i) =>
      ricker(startNs + 0.1 * i - 10, 500),
    );
    const image = await migrated(section, { velocityMPerNs: 0.1 });
    const trace = traceOf(image, 150);
    expect(image.axis).toEqual({ domain: "time", start: 0, step: 0.1 });
    expect(
      largestDifference(
        trace,
        trace.map((_, i) => ricker(0.1 * i - 10, 500)),
      ),
    ).toBeLessThan(1e-3);
  },
);

test("a 30° reflector migrates to its true dip", async () => {
  const { outputs } = await runNode(
    syntheticLine,
    {},
    { diffractors: [], layers: [{ depthM: 0.2, dipDeg: 30, amplitude: 1 }], lengthM: 4 },
  );
  const image = await migrated(outputs.section, { velocityMPerNs: 0.1, output: "depth" });
  const depthAt = (trace) =>
    traceOf(image, trace).indexOf(Math.max(...traceOf(image, trace))) * image.axis.step;
  expect(Math.abs((Math.atan((depthAt(110) - depthAt(30)) / 1.6) * 180) / Math.PI - 30)).toBeLessThan(0.2);
});

test("an echo at one end leaves no ghost at the other", async () => {
  const section = sectionOf({ traces: 400, samples: 256, dxM: 0.02, antennaMhz: 500 }, (trace, i) =>
    trace === 2 ? ricker(0.1 * i - 20, 500) : 0,
  );
  const { data } = await migrated(section, { velocityMPerNs: 0.1 });
  expect(largestSize(data.subarray(200 * 256))).toBeLessThan(0.02 * largestSize(data));
});

test("it says what it lacks and what supplies it", async () => {
  await expect(migrated(rowWith([1, 2, 3]), {})).rejects.toMatchObject({
    message: expect.stringMatching(/trace spacing.*traceSpacingM on a Grid/),
    insertNode: "grid",
  });
  await expect(
    migrated(rowWith([1, 2, 3], { columns: { distanceM: Float64Array.of(0, 1, 3) } }), {}),
  ).rejects.toThrow(/evenly spaced/);
});

test("an automatic velocity is a warning", async () => {
  const { warnings, derived } = await runNode(migrate, { section: pointDiffractor() });
  expect(derived.velocityMPerNs).toBe(0.1);
  expect(warnings[0]).toMatch(/0.1 m\/ns is assumed/);
});
