import fc from "fast-check";
import { expect, test } from "vitest";
import { uniformNoise } from "../../src/dsp/statistics/random.ts";
import { runNode } from "../../src/graph/execute.ts";
import { migrate } from "../../src/nodes/imaging/migrate.ts";
import { timeToDepth } from "../../src/nodes/velocity/timeToDepth.ts";
import { pointDiffractor } from "../support/diffractor.ts";
import { focusOf, migrated, misfit, rmsBetween } from "../support/focus.ts";
import { largestSize, peakOf, ricker, sectionOf, traceOf } from "../support/sections.ts";

const velocityMPerNs = 0.299792458 / 3;
const FULL = { method: "kirchhoff", velocityMPerNs, output: "depth", maxFrequencyMhz: 1500, apertureDeg: 90 };
const hill = (x) => 0.2 * x + 0.1 * Math.sin(3 * x);

function underHill(range = (x) => Math.hypot(x, 1 + hill(x))) {
  const section = pointDiffractor(undefined, range);
  const z = section.columns.distanceM.map((at) => 250 + hill(at - 1.28));
  return { ...section, columns: { ...section.columns, z } };
}

test("anti-aliasing costs a point 3 % of its height", async () => {
  expect(focusOf(await migrated(pointDiffractor(), FULL)).peak).toBeCloseTo(5.15, 2);
});

test("anti-aliasing clears the streaks above a layer under coarse traces", async () => {
  const section = sectionOf({ traces: 65, samples: 256, dtNs: 0.2, dxM: 0.1 }, (_, i) =>
    ricker(0.2 * i - 2 / velocityMPerNs, 400),
  );
  const centre = async (antiAlias) => {
    const image = await migrated(section, { ...FULL, antiAlias });
    return { ...image, data: traceOf(image, 32) };
  };
  expect(Math.abs(largestSize((await centre(true)).data) - 1)).toBeLessThan(0.01);
  expect(rmsBetween(await centre(false), 0.2, 0.8)).toBeCloseTo(0.18, 2);
  expect(rmsBetween(await centre(true), 0.2, 0.8)).toBeLessThan(0.005);
});

test("the aperture bounds where an echo goes", async () => {
  const section = sectionOf({ traces: 201, samples: 256, dxM: 0.02, antennaMhz: 500 }, (trace, i) =>
    trace === 100 ? ricker(0.1 * i - 20, 500) : 0,
  );
  const image = await migrated(section, { method: "kirchhoff", velocityMPerNs: 0.1, apertureDeg: 30 });
  // The echo is 1 m away, so 15° is 13 traces to the side and 35° is 29.
  expect(largestSize(traceOf(image, 113))).toBeGreaterThan(0.5 * largestSize(image.data));
  expect(largestSize(traceOf(image, 129))).toBeLessThan(0.01 * largestSize(image.data));
});

test("a point under a hill focuses at its elevation, and the air is missing", async () => {
  const section = underHill();
  const image = await migrated(section, { ...FULL, output: "elevation", antiAlias: false });
  const { x, z, widthX } = focusOf(image);
  expect(Math.hypot(x - 1.28, z - 249)).toBeLessThan(0.002);
  expect(Math.abs(widthX - 0.071)).toBeLessThan(0.001);
  const { domain, start, step } = image.axis;
  expect([domain, start, Math.sign(step)]).toEqual(["elevation", Math.max(...section.columns.z), -1]);
  section.columns.z.forEach((surface, trace) => {
    const air = Array.from(traceOf(image, trace), Number.isNaN);
    expect(air).toEqual(air.map((_, i) => start + i * step > surface));
  });
  expect(Math.abs(focusOf(await migrated(section, FULL)).x - 1.28)).toBeGreaterThan(0.1);
});

test("separated antennas put a shallow point at its depth, on a slope too", async () => {
  const legs = (x, slope) => {
    const half = 0.3 / Math.hypot(1, slope);
    return (
      (Math.hypot(x - half, 0.4 + slope * (x - half)) + Math.hypot(x + half, 0.4 + slope * (x + half))) / 2
    );
  };
  const level = pointDiffractor(undefined, (x) => legs(x, 0));
  const stated = { ...level, acquisition: { ...level.acquisition, antennaSeparationM: 0.6 } };
  expect(focusOf(await migrated(stated, FULL)).z).toBeCloseTo(0.4, 2);
  expect(focusOf(await migrated(stated, { ...FULL, antennaSeparationM: 0 })).z).toBeGreaterThan(0.47);

  const sloping = pointDiffractor(undefined, (x) => legs(x, 0.2));
  const columns = { ...sloping.columns, z: sloping.columns.distanceM.map((at) => 0.2 * (at - 1.28)) };
  const { x, z } = focusOf(
    await migrated({ ...sloping, columns }, { ...FULL, output: "elevation", antennaSeparationM: 0.6 }),
  );
  expect(Math.hypot(x - 1.28, z + 0.4)).toBeLessThan(0.005);
});

test("the sums for level and for sloping ground agree on level ground", async () => {
  const shapes = fc.record({
    traces: fc.integer({ min: 2, max: 200 }),
    samples: fc.integer({ min: 20, max: 90 }),
    dxM: fc.constantFrom(0.003, 0.021, 0.4),
    startNs: fc.constantFrom(0, -0.73, 1.17),
    antennaMhz: fc.constantFrom(200, 900, 2500),
  });
  const property = fc.asyncProperty(shapes, fc.integer({ min: 10, max: 90 }), async (shape, apertureDeg) => {
    const section = sectionOf({ ...shape, columns: { z: new Float64Array(shape.traces) } }, uniformNoise(5));
    const params = { method: "kirchhoff", velocityMPerNs: 0.1, apertureDeg, antennaSeparationM: 0.05 };
    const sloping = await migrated(section, { ...params, output: "elevation" });
    expect(misfit(sloping, await migrated(section, params))).toBeLessThan(1e-5);
  });
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

test("smoothing takes the noise out of a surface", async () => {
  const section = underHill();
  const noise = uniformNoise(3);
  const noisy = {
    ...section,
    columns: { ...section.columns, z: section.columns.z.map((z) => z + 0.04 * noise()) },
  };
  const run = (surfaceSmoothingM) =>
    runNode(migrate, { section: noisy }, {
      ...FULL,
      output: "elevation",
      antennaSeparationM: 0,
      surfaceSmoothingM,
    } as object);
  const [rough, smooth] = [await run(0), await run(0.3)];
  expect(rough.warnings).toEqual([expect.stringMatching(/steeper than 45°.*surfaceSmoothingM/)]);
  expect(focusOf(smooth.outputs.section).peak).toBeGreaterThan(1.5 * focusOf(rough.outputs.section).peak);
});

test("it says what it assumes and what it lacks", async () => {
  const { warnings } = await runNode(
    migrate,
    { section: pointDiffractor() },
    { method: "kirchhoff", velocityMPerNs },
  );
  expect(warnings).toEqual([expect.stringMatching(/no antenna separation, so 0 is assumed/)]);
  await expect(migrated(pointDiffractor(), { ...FULL, output: "elevation" })).rejects.toThrow(
    /this line has none/,
  );
  await expect(migrated(underHill(), { output: "elevation" })).rejects.toThrow(/Set method to kirchhoff/);
  const gappy = underHill();
  gappy.columns.z[3] = NaN;
  await expect(migrated(gappy, { ...FULL, output: "elevation" })).rejects.toThrow(/missing for 1 trace\./);
});

test("a later step does not allow for the antennas' separation a second time", async () => {
  // A level reflector 1 m down, under antennas 1 m apart.
  const section = sectionOf(
    { traces: 201, samples: 400, dxM: 0.02, antennaMhz: 400, acquisition: { antennaSeparationM: 1 } },
    (_, i) => ricker(0.1 * i - Math.hypot(2, 1) / 0.1, 400),
  );
  const image = await runNode(migrate, { section }, { method: "kirchhoff", velocityMPerNs: 0.1 });
  const deep = (await runNode(timeToDepth, image.outputs, { velocityMPerNs: 0.1 })).outputs.section;
  const { sample } = peakOf({ ...deep, data: traceOf(deep, 100) });
  expect(Math.abs(deep.axis.start + sample * deep.axis.step - 1)).toBeLessThan(0.01);
});
