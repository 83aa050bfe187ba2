import { expect, test } from "vitest";
import { createMorph, morphInWindows } from "../../src/dsp/signals/morph.ts";
import { uniformNoise } from "../../src/dsp/statistics/random.ts";
import { largestDifference, ricker } from "../support/sections.ts";

const pulses = (...times) =>
  new Float64Array(256).map((_, i) => times.reduce((sum, ns) => sum + ricker(0.1 * i - ns, 500), 0));
const misfit = (a, b) => Math.hypot(...b.map((value, i) => a[i] - value)) / Math.hypot(...b);

test.each([0.5, 0.25])("a pulse moves %f of the way and keeps its shape", (share) => {
  expect(
    largestDifference(createMorph(256)(pulses(10), pulses(10.8), share, 100), pulses(10 + 0.8 * share)),
  ).toBeLessThan(1e-9);
});

test("noise never flips the polarity", () => {
  const [noise, morph] = [uniformNoise(1), createMorph(256)];
  for (let trial = 0; trial < 100; trial++) {
    const [a, b] = [10, 10.8].map((ns) => pulses(ns).map((value) => value + 0.01 * noise()));
    expect(morph(a, b, 0.5, 100)[104]).toBeCloseTo(1, 1);
  }
});

test("windows follow two opposite dips, on an offset, and leave a missing sample's blend alone", () => {
  const [a, b] = [pulses(7, 18), pulses(7.6, 17.4)];
  const truth = pulses(7.3, 17.7);
  expect(misfit(createMorph(256)(a, b, 0.5, 100), truth)).toBeCloseTo(1.01, 1);
  const [first, second] = [a, b].map((trace) => Float32Array.from(trace, (value) => value + 50));
  first[3] = NaN;
  const result = new Float32Array(256).fill(50);
  morphInWindows(256, 0.1, 8)(first, second, 0.5, 0.1, result);
  expect(
    misfit(
      result.map((value) => value - 50),
      truth,
    ),
  ).toBeLessThan(0.02);
  expect(result[3]).toBe(50);
});

test("beside a dead trace it is linear", () => {
  expect(createMorph(256)(pulses(10), pulses(), 0.25, 100)[100]).toBeCloseTo(0.75, 12);
});
