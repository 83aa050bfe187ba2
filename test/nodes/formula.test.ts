import { expect, test } from "vitest";
import { runNode } from "../../src/graph/execute.ts";
import { formula } from "../../src/nodes/amplitude/formula.ts";
import { largestDifference, sectionOf, traceWith } from "../support/sections.ts";

const run = (text, section = traceWith([3]), k = 1) => runNode(formula, { section }, { formula: text, k });
const samplesOf = async (...args: Parameters<typeof run>) => [...(await run(...args)).outputs.section.data];

test.each([
  ["1 + 2 * a", 7],
  ["a - 1 - 1", 1],
  ["12 / a / 2", 2],
  ["-a^2", -9],
  ["-2^2", -4],
  ["(-a)**2", 9],
  ["2^a^2", 512],
  ["2^-1 * a", 1.5],
  ["2 * abs(-a)^2", 18],
  ["-1 % a", 2],
  ["1.5e2 + .5", 150.5],
  ["2 × a − 1", 5],
  ["a > 2 && !(a == 4) ? 10 : 20", 10],
  ["a < 0 ? -1 : a < 5 ? 0 : 1", 0],
  ["clamp(a, 0, 2) + hypot(a, 4) + max(a, 9)", 16],
  ["cos(pi) + log10(1000)", 2],
])("with a = 3, %s is %d", async (text, expected) => {
  expect(await samplesOf(text)).toEqual([expected]);
});

test("time and position are those of each sample, across blocks", async () => {
  const shape = { traces: 700, samples: 400, dtNs: 0.25, startNs: -5, dxM: 0.05 };
  const input = (trace, sample) => Math.fround(Math.sin(trace + 0.1 * sample));
  const expected = sectionOf(
    shape,
    (trace, sample) =>
      input(trace, sample) * Math.exp(0.02 * (0.25 * sample - 5)) + 0.05 * trace + (sample % 2) - (trace % 3),
  );
  const text = "a * exp(k * t) + x + sample % 2 - trace % 3";
  const { outputs } = await run(text, sectionOf(shape, input), 0.02);
  expect(largestDifference(outputs.section.data, expected.data)).toBeLessThan(1e-5);
});

test("a missing sample stays missing, and one without a finite value becomes so, with a warning", async () => {
  expect(await samplesOf("a > 0 ? 1 : 7", traceWith([NaN, 0]))).toEqual([NaN, 7]);
  const { outputs, warnings } = await run("1 / sqrt(a)", traceWith([4, 0, -1, NaN]));
  expect([...outputs.section.data]).toEqual([0.5, NaN, NaN, NaN]);
  expect(warnings).toEqual([expect.stringMatching(/no finite value for 2 samples/)]);
});

test.each([
  ["", /empty/],
  ["a +", /cannot be read/],
  ["(a", /cannot be read/],
  ["2 a", /no operator between/],
  ["0,5 * a", /0.5 with a point/],
  ["a = 1", /cannot be read/],
  ["a | 1", /no operator \|/],
  ["b", /no variable "b"/],
  ["ln(a)", /no function "ln"/],
  ["max(a)", /takes 2 arguments/],
  ["x", /needs distances/],
  ["z", /needs a depth/],
  ["constructor", /no variable/],
  ["constructor(a)", /no function/],
  ["Math.abs(a)", /only numbers/],
  ["'text'", /only numbers/],
])("%j is refused", async (text, message) => {
  await expect(run(text)).rejects.toThrow(message);
});
