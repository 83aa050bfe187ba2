import { expect } from "vitest";
import { uniformNoise } from "../../src/dsp/statistics/random.ts";
import { runNode } from "../../src/graph/execute.ts";
import { largestDifference, ricker, sectionOf } from "./sections.ts";

export const X = [1, 2, 6, 4, 5];

/** A 500 MHz Ricker wavelet at 10 ns, delayed by `delayNs(trace)`. */
export const pulses = (options = {}, delayNs = (_trace) => 0) =>
  sectionOf({ samples: 256, antennaMhz: 500, ...options }, (trace, i) =>
    ricker(0.1 * i - 10 - delayNs(trace), 500),
  );

/** A node's section for one input. */
export const through = async (node, section, params = {}) =>
  (await runNode(node, { section }, params)).outputs.section;

export const expectClose = (actual, expected, tolerance = 1e-6) =>
  expect(largestDifference(actual, expected)).toBeLessThan(tolerance);

export const energy = (values) => values.reduce((sum, value) => sum + value * value, 0);

export const misfit = (actual, expected) =>
  Math.sqrt(energy(actual.map((value, i) => value - expected[i])) / energy(expected));

/** Nearly Gaussian, with a standard deviation of 1. */
export function bellNoise(seed) {
  const noise = uniformNoise(seed);
  return () => Array.from({ length: 12 }, noise).reduce((sum, value) => sum + value) / 2;
}
