import { expect, test } from "vitest";
import { runNode } from "../../src/graph/execute.ts";
import { velocityScan } from "../../src/nodes/imaging/velocityScan.ts";
import { syntheticLine } from "../../src/nodes/sources/syntheticLine.ts";
import { pointDiffractor } from "../support/diffractor.ts";
import { migrated } from "../support/focus.ts";
import { ricker, sectionOf } from "../support/sections.ts";

const scan = (section, params = {}) => runNode(velocityScan, { section }, params);

test("the curve matches a double-precision scan", async () => {
  const range = { lowestMPerNs: 0.08, highestMPerNs: 0.12, stepMPerNs: 0.002 };
  const { outputs, warnings } = await scan(pointDiffractor(), {
    ...range,
    fromM: 0.64,
    toM: 1.9,
    fromNs: 12,
    toNs: 27.8,
  });
  const [velocities, focus] = outputs.table.columns.map(({ values }) => values as number[]);
  expect(outputs.velocity).toMatchObject({ kind: "number", value: expect.closeTo(0.0999, 3), unit: "m/ns" });
  for (const [velocity, expected] of [
    [0.09, 20],
    [0.1, 101],
    [0.11, 19],
  ])
    expect(Math.abs(focus[velocities.indexOf(velocity)] / expected - 1)).toBeLessThan(0.1);
  const { lowMPerNs, highMPerNs } = outputs.table.summary;
  expect(velocities.filter((v) => v > Number(lowMPerNs) && v < Number(highMPerNs))).toEqual(
    velocities.filter((_, i) => focus[i] > 0.9 * Math.max(...focus)),
  );
  expect(warnings).toEqual([]);
});

test.each([0.057, 0.1234, 0.168])(
  "with its defaults it finds %f m/ns to 1 % in a noisy line",
  async (velocityMPerNs) => {
    const diffractors = [{ xM: 2, depthM: 8 * velocityMPerNs, amplitude: 1 }];
    const { outputs } = await runNode(
      syntheticLine,
      {},
      { velocityMPerNs, diffractors, layers: [], lengthM: 4, noise: 0.2 },
    );
    expect(Math.abs((await scan(outputs.section)).outputs.velocity.value / velocityMPerNs - 1)).toBeLessThan(
      0.01,
    );
  },
);

test("the box chooses the hyperbola, on its own file only", async () => {
  const echo = (x, t, x0, velocity) =>
    ricker(t - Math.hypot(12, (2 * (x - x0)) / velocity), 500) * Math.exp(-((x - x0) ** 2));
  const section = sectionOf(
    { traces: 300, samples: 300, dxM: 0.02, antennaMhz: 500 },
    (trace, i) => echo(0.02 * trace, 0.1 * i, 1.5, 0.08) + 0.3 * echo(0.02 * trace, 0.1 * i, 4.5, 0.14),
  );
  expect((await scan(section, { fromM: 3.5 })).outputs.velocity.value).toBeCloseTo(0.14, 2);
  const elsewhere = await scan(section, { fromM: 3.5, pickedOn: "another" });
  expect(elsewhere.outputs.velocity.value).toBeCloseTo(0.08, 2);
  expect(elsewhere.warnings).toEqual([expect.stringMatching(/another file/)]);
});

test("a result that cannot be trusted says so", async () => {
  const said = async (section, params = {}) => (await scan(section, params)).warnings.join();
  const flat = sectionOf({ traces: 300, samples: 128, dxM: 0.02, antennaMhz: 500 }, (_, i) =>
    ricker(0.1 * i - 5, 500),
  );
  expect(await said(flat)).toMatch(/velocity is rough/);
  expect(await said(pointDiffractor(), { highestMPerNs: 0.09 })).toMatch(/end of the range/);
  expect(await said(await migrated(pointDiffractor(), {}))).toMatch(/already migrated/);
  await expect(scan(flat, { fromM: 50 })).rejects.toThrow(/No trace lies between/);
  await expect(scan(flat, { fromNs: 9, toNs: 2 })).rejects.toThrow(/No sample lies between/);
  await expect(scan(flat, { lowestMPerNs: 0.25 })).rejects.toThrow(/Widen the range/);
});
