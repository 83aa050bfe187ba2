import { expect, test } from "vitest";
import { runNode } from "../../src/graph/execute.ts";
import { gain } from "../../src/nodes/amplitude/gain.ts";
import { largestDifference, sectionOf, traceWith } from "../support/sections.ts";

const ones = sectionOf({ samples: 300, dtNs: 1, startNs: -5, antennaMhz: 100 }, () => 1);
const gained = async (section, params) => (await runNode(gain, { section }, params)).outputs.section.data;

test("exponential gain starts at time zero and stops at its limit", async () => {
  const curve = await gained(ones, { method: "exponential", dbPerNs: 0.5 });
  expect([curve[0], curve[5], curve[299]]).toEqual([1, 1, 1000]);
  expect(curve[25]).toBeCloseTo(3.1623, 4);
});

test("power gain", async () => {
  const curve = await gained(ones, { method: "power", exponent: 2 });
  expect([curve[10], curve[25]]).toEqual([1, 4]);
});

test("AGC divides by the running RMS, and leaves a dead trace dead", async () => {
  const params = { method: "agc", windowNs: "3 samples" };
  expect(
    largestDifference(
      await gained(traceWith([1, 2, 6, 4, 5]), params),
      [0.6325, 0.541, 1.3887, 0.7895, 1.1043],
    ),
  ).toBeLessThan(1e-4);
  expect([...(await gained(traceWith([0, 0, 0]), params))]).toEqual([0, 0, 0]);
});

const decaying = sectionOf(
  { samples: 1000, antennaMhz: 500 },
  (_, i) => 10 ** ((-0.5 * 0.1 * i) / 20) * Math.cos(2 * Math.PI * 0.05 * i),
);

test("following the decay levels a signal that loses 20 dB between two crests", async () => {
  const level = await gained(decaying, {});
  expect(decaying.data[500] / decaying.data[100]).toBeCloseTo(0.1, 5);
  expect(Math.abs(level[500] / level[100] - 1)).toBeLessThan(0.05);
});

test("the automatic rate is the data's loss", async () => {
  const { derived } = await runNode(gain, { section: decaying }, { method: "exponential" });
  expect(Math.abs(Number(derived.dbPerNs) / 0.5 - 1)).toBeLessThan(0.05);
});
