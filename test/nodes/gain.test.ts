import { expect, test } from "vitest";
import { runNode } from "../../src/graph/execute.ts";
import { gain } from "../../src/nodes/amplitude/gain.ts";
import { zeroTime } from "../../src/nodes/time/zeroTime.ts";
import { expectClose, through } from "../support/processing.ts";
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

test("a multiplier can reverse the polarity", async () => {
  expect([...(await gained(traceWith([1, -2]), { method: "multiplier", factor: -3 }))]).toEqual([-3, 6]);
});

test("a drawn curve is straight in dB, and level beyond its points", async () => {
  const points = [
    { timeNs: 30, gainDb: 40 },
    { timeNs: 10, gainDb: 0 },
  ];
  const curve = await gained(ones, { method: "curve", points });
  expectClose(
    [0, 15, 25, 35, 299].map((i) => curve[i]),
    [1, 1, 10, 100, 100],
  );
});

const recorded = (db) =>
  traceWith([1, 1, 1, 1, 1], { dtNs: 1, acquisition: { rangeGain: { db, startNs: 0, endNs: 4 } } });

test.each([
  [
    [0, 20, 40],
    [1, 0.31623, 0.1, 0.03162, 0.01],
  ],
  [[20], [0.1, 0.1, 0.1, 0.1, 0.1]],
])("a range gain of %j dB is undone", async (db, factors) => {
  expectClose(await gained(recorded(db), { method: "undo-range" }), factors, 1e-5);
});

test("the range gain is undone and restored once each, wherever time zero has moved", async () => {
  const early = await through(zeroTime, recorded([0, 20, 40]), { timeZeroNs: 1 });
  const undone = await through(gain, early, { method: "undo-range" });
  const twice = await runNode(gain, { section: undone }, { method: "undo-range" });
  expectClose(twice.outputs.section.data, [0.31623, 0.1, 0.03162, 0.01], 1e-5);
  expect(twice.warnings).toEqual([expect.stringMatching(/nothing is undone/)]);
  const later = await through(zeroTime, twice.outputs.section, { timeZeroNs: 1 });
  const restored = await through(gain, later, { method: "restore-range" });
  expect(restored.acquisition.rangeGain).toEqual({ db: [0, 20, 40], startNs: -2, endNs: 2 });
  const again = await runNode(gain, { section: restored }, { method: "restore-range" });
  expectClose(again.outputs.section.data, [1, 1, 1]);
  expect(again.warnings).toEqual([expect.stringMatching(/nothing is restored/)]);
});
