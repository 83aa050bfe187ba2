import { expect, test } from "vitest";
import { runNode } from "../../src/graph/execute.ts";
import { syntheticLine } from "../../src/nodes/sources/syntheticLine.ts";
import { largestDifference, ricker, traceOf } from "../support/sections.ts";

const drawn = async (params) =>
  (await runNode(syntheticLine, {}, { lengthM: 1, diffractors: [], ...params })).outputs.section;

test("a flat layer is a Ricker wavelet at its two-way time, weakened both ways", async () => {
  const trace = traceOf(
    await drawn({ layers: [{ depthM: 1, dipDeg: 0, amplitude: 2 }], delayNs: 3.03, attenuationDbPerM: 10 }),
    7,
  );
  expect(
    largestDifference(
      trace,
      trace.map((_, i) => 0.2 * ricker(0.1 * i - 23.03, 400)),
    ),
  ).toBeLessThan(1e-4);
});

test("the seed decides the noise", async () => {
  const [first, again, other] = await Promise.all([5, 5, 6].map((seed) => drawn({ noise: 1, seed })));
  expect(largestDifference(again.data, first.data)).toBe(0);
  expect(largestDifference(other.data, first.data)).toBeGreaterThan(1);
});

test("a line too large for memory is refused with its size", async () => {
  await expect(drawn({ lengthM: 1e5, traceSpacingM: 1e-3 })).rejects.toThrow(/204.8 GB/);
});
