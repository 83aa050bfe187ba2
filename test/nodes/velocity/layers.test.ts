import { describe, expect, test } from "vitest";
import { axisValue, traceOf } from "../../../src/data/section.ts";
import { evenDistances } from "../../../src/data/spacing.ts";
import { uniformNoise } from "../../../src/dsp/statistics/random.ts";
import { runNode } from "../../../src/graph/execute.ts";
import { syntheticGather } from "../../../src/nodes/sources/syntheticGather.ts";
import { syntheticHill } from "../../../src/nodes/sources/syntheticHill.ts";
import { directWaves } from "../../../src/nodes/velocity/directWaves.ts";
import { dixLayersNode } from "../../../src/nodes/velocity/dixLayers.ts";
import { semblance } from "../../../src/nodes/velocity/semblance.ts";
import { timeToDepth } from "../../../src/nodes/velocity/timeToDepth.ts";
import { topography } from "../../../src/nodes/velocity/topography.ts";
import { waterContent } from "../../../src/nodes/velocity/waterContent.ts";
import { losslessMaterial } from "../../../src/physics/material.ts";
import { dixLayers } from "../../../src/physics/velocity/ground.ts";
import { ricker, sectionOf } from "../../support/sections.ts";

const column = ({ outputs }, name) => outputs.table.columns.find((each) => each.name === name).values;
const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));
const MEDIUM = {
  kind: "medium" as const,
  layers: [
    { thicknessM: 1.2, material: losslessMaterial(0.12) },
    { thicknessM: Infinity, material: losslessMaterial(0.08) },
  ],
};

describe("semblance and Dix", async () => {
  const REFLECTIONS = [
    { timeNs: 20, velocityMPerNs: 0.12 },
    { timeNs: 50, velocityMPerNs: 0.09798 },
  ];
  const section = sectionOf(
    { traces: 20, samples: 900, antennaMhz: 200, columns: { distanceM: evenDistances(20, 0.2, 0.2) } },
    (trace, i) =>
      REFLECTIONS.reduce(
        (sum, each) =>
          sum + ricker(0.1 * i - Math.hypot(each.timeNs, (0.2 * (trace + 1)) / each.velocityMPerNs), 200),
        0,
      ),
  );
  const { outputs } = await runNode(semblance, { section });

  test("Dix returns the interval velocity", () => {
    expect(dixLayers(REFLECTIONS)[1]).toEqual({
      velocityMPerNs: expect.closeTo(0.08, 5),
      thicknessM: expect.closeTo(1.2, 4),
    });
  });

  test.each([
    [20, 0.12],
    [50, 0.098],
  ])("the panel peaks at %s ns and %s m/ns", (timeNs, velocity) => {
    const { axis, traces, panel } = outputs.semblance;
    const row = Array.from(
      { length: traces },
      (_, trace) => traceOf(outputs.semblance, trace)[Math.round(timeNs / axis.step)],
    );
    expect(Math.max(...row)).toBeGreaterThan(0.99);
    expect(panel.across.start + row.indexOf(Math.max(...row)) * panel.across.step).toBeCloseTo(velocity, 6);
  });

  test("the layers are picked on the wavelets' centres", async () => {
    const found = await runNode(dixLayersNode, outputs);
    expect(column(found, "timeNs")).toEqual(near([20, 50], 1));
    expect(column(found, "velocityMPerNs")).toEqual(near([0.12, 0.08], 3));
    expect(found.outputs.medium.layers.map(({ thicknessM }) => thicknessM)).toEqual([
      expect.closeTo(1.2, 2),
      Infinity,
    ]);
  });

  test.each([0.05, 0.3])(
    "an impossible pick of %s m/ns is reported, and not clamped",
    async (velocityMPerNs) => {
      const found = await runNode(dixLayersNode, outputs, {
        picks: [...REFLECTIONS, { timeNs: 30, velocityMPerNs }],
      });
      expect(column(found, "velocityMPerNs")).toEqual([0.12, null, 0.08]);
      expect(found.warnings).toEqual([expect.stringMatching(/30 ns is left out/)]);
    },
  );
});

describe("direct waves", async () => {
  const { section } = (await runNode(syntheticGather, {})).outputs;

  test("give the speed of light, the top layer's velocity and time zero", async () => {
    const found = await runNode(directWaves, {
      section: { ...section, axis: { ...section.axis, start: section.axis.start + 7 } },
    });
    expect(column(found, "velocityMPerNs")).toEqual(near([0.2998, 0.12], 2.5));
    expect(found.outputs.timeZero.value).toBeCloseTo(7, 1);
  });

  test("show up offsets that are wrong", async () => {
    expect((await runNode(directWaves, { section }, { offsetStepM: 0.2 })).warnings).toContainEqual(
      expect.stringMatching(/offsets or the time axis are wrong/),
    );
  });

  test("are not found in noise", async () => {
    const noise = sectionOf(
      { traces: 60, samples: 500, dtNs: 0.25, dxM: 0.1, antennaMhz: 200 },
      uniformNoise(4),
    );
    await expect(runNode(directWaves, { section: noise })).rejects.toThrow(/No air wave/);
  });
});

test.each([
  [4, 0.0553],
  [9, 0.1684],
  [25, 0.4004],
])("a permittivity of %s holds %s of water", async (permittivity, water) => {
  const found = await runNode(waterContent, {}, { velocityMPerNs: 0.299792458 / Math.sqrt(permittivity) });
  expect(column(found, "waterContent")).toEqual(near([water], 4));
  expect(found.warnings).toEqual([]);
});

test("water content is given by layer, and flagged outside Topp's range", async () => {
  expect(column(await runNode(waterContent, { medium: MEDIUM }), "topM")).toEqual([0, 1.2]);
  expect((await runNode(waterContent, {}, { velocityMPerNs: 0.25 })).warnings).toEqual([
    expect.stringMatching(/outside/),
  ]);
});

describe("time to depth", () => {
  /** Each sample holds its own time. */
  const clock = sectionOf({ samples: 601, antennaMhz: 500 }, (_, i) => 0.1 * i);
  const timeAt = ({ data, axis }, depthM) => {
    const at = (depthM - axis.start) / axis.step;
    return data[Math.floor(at)] + (at % 1) * (data[Math.floor(at) + 1] - data[Math.floor(at)]);
  };

  test("goes through layers", async () => {
    const { section } = (await runNode(timeToDepth, { section: clock, medium: MEDIUM }, { separationM: 0 }))
      .outputs;
    expect([0.6, 1.2, 1.8, 2.4].map((depthM) => timeAt(section, depthM))).toEqual(near([10, 20, 35, 50], 3));
    expect(section.axis).toEqual({ domain: "depth", start: 0, step: expect.closeTo(0.004, 9) });
    expect(axisValue(section.axis, section.samplesPerTrace - 1)).toBeCloseTo(2.8, 6);
  });

  test("allows for the antennas' separation", async () => {
    const { section } = (
      await runNode(timeToDepth, { section: clock }, { velocityMPerNs: 0.1, separationM: 1 })
    ).outputs;
    expect([timeAt(section, 0), timeAt(section, 0.866)]).toEqual(near([10, 20], 2));
    await expect(
      runNode(timeToDepth, { section: clock }, { velocityMPerNs: 0.1, separationM: 9 }),
    ).rejects.toThrow(/before the ground wave/);
  });
});

describe("topographic correction", () => {
  const levelsOf = (section, sign = 1) =>
    Array.from({ length: section.traces }, (_, index) => {
      const trace = traceOf(section, index).map((value) => sign * value || 0);
      return axisValue(section.axis, trace.indexOf(Math.max(...trace)));
    });
  const lineAt = (z) =>
    sectionOf({ traces: z.length, samples: 200, dxM: 1, columns: { z: Float64Array.from(z) } }, (_, i) =>
      ricker(0.1 * i - 5, 500),
    );
  const params = { velocityMPerNs: 0.1, separationM: 0 };

  test("delays each trace from the highest", async () => {
    const { section } = (
      await runNode(topography, { section: lineAt([10, 10.5, 9.8]) }, { ...params, output: "time" })
    ).outputs;
    expect(levelsOf(section)).toEqual(near([15, 5, 19], 6));
  });

  test("gives the same elevations from time and from depth, with nothing in the air", async () => {
    const line = lineAt([10, 10.5, 9.8]);
    for (const input of [line, (await runNode(timeToDepth, { section: line }, params)).outputs.section]) {
      const { section } = (await runNode(topography, { section: input }, params)).outputs;
      expect(section.axis).toEqual({ domain: "elevation", start: 10.5, step: expect.closeTo(-0.005, 9) });
      expect(levelsOf(section)).toEqual(near([9.75, 10.25, 9.55], 6));
      expect([0, 1, 2].map((trace) => traceOf(section, trace).findIndex(Number.isFinite))).toEqual([
        100, 0, 140,
      ]);
      expect(section.data.filter(Number.isFinite)).toHaveLength(600);
    }
  });

  test("levels the water table under a hill", async () => {
    const hill = (await runNode(syntheticHill, {}, { noise: 0, windowNs: 90 })).outputs.section;
    const { section } = (
      await runNode(topography, {
        section: { ...hill, data: hill.data.map((value, i) => (i % hill.samplesPerTrace < 80 ? 0 : value)) },
      })
    ).outputs;
    expect(Math.max(...levelsOf(section, -1).map((level) => Math.abs(level - 98.5)))).toBeLessThan(0.01);
  });

  test("bridges a gap, keeps a slope straight, and refuses what it cannot use", async () => {
    const found = await runNode(
      topography,
      { section: lineAt([1, 2, NaN, 4, 5]) },
      { ...params, smoothingM: 50 },
    );
    expect([...found.outputs.section.columns.z]).toEqual(near([1, 2, 3, 4, 5], 9));
    expect(found.warnings).toEqual([expect.stringMatching(/1 trace is missing/)]);
    await expect(runNode(topography, { section: lineAt([NaN, NaN]) }, params)).rejects.toThrow(
      /no elevations/,
    );
    await expect(runNode(topography, { section: lineAt([10, -9999]) }, params)).rejects.toThrow(
      /stray value/,
    );
  });
});
