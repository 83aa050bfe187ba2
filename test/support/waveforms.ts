import { expect } from "vitest";
import { runNode } from "../../src/graph/execute.ts";
import { ricker, sectionOf } from "./sections.ts";

/** A 100 MHz Ricker centred on a time. */
export const rk = (centreNs) => (tNs) => ricker(tNs - centreNs, 100);

/** One trace of a function of time. */
export const wave = (at, samples = 200, dtNs = 0.5, startNs = 0) =>
  sectionOf({ samples, dtNs, startNs }, (_, i) => at(startNs + i * dtNs, i));

/** Uniform noise of unit variance. It begins −1.731973, −1.437490, 0.351096. */
export function testNoise(state = 1) {
  return () => {
    state = (48271 * state) % 2147483647;
    return Math.sqrt(12) * (state / 2147483647 - 0.5);
  };
}

/** Box-Muller, on the same numbers. */
export function gaussianNoise(seed) {
  const next = testNoise(seed);
  const share = () => next() / Math.sqrt(12) + 0.5;
  return () => Math.sqrt(-2 * Math.log(share())) * Math.cos(2 * Math.PI * share());
}

export function expectNear(actual, expected, tolerance) {
  expect(actual).toHaveLength(expected.length);
  for (let i = 0; i < expected.length; i++) {
    const allowed = tolerance[i] ?? tolerance;
    expect(Math.abs(actual[i] - expected[i]), `${i}: ${actual[i]} for ${expected[i]}`).toBeLessThanOrEqual(
      allowed,
    );
  }
}

export const through = async (node, section, params = {}, others = {}) =>
  (await runNode(node, { section, ...others }, params)).outputs.section;

export const column = (table, name) => table.columns.find((each) => each.name === name).values;

export const timeAt = ({ axis }, sample) => axis.start + sample * axis.step;
export const valueAt = ({ axis, data }, ns) => data[Math.round((ns - axis.start) / axis.step)];
