import { expect, test } from "vitest";
import { runNode } from "../../src/graph/execute.ts";
import { backgroundRemoval } from "../../src/nodes/filters/backgroundRemoval.ts";
import { largestDifference, rowWith } from "../support/sections.ts";

const X = [1, 2, 6, 4, 5];

test.each([
  [{}, [-2.6, -1.6, 2.4, 0.4, 1.4]],
  [{ window: "moving", widthM: 1.5 }, [-0.5, -1, 2, -1, 0.5]],
  [{ window: "moving", widthM: "3 traces" }, [-0.5, -1, 2, -1, 0.5]],
  [{ window: "moving", widthM: 1000 }, [-2.6, -1.6, 2.4, 0.4, 1.4]],
])("%j", async (params, expected) => {
  const { outputs } = await runNode(backgroundRemoval, { section: rowWith(X, { dxM: 0.5 }) }, params);
  expect(largestDifference(outputs.section.data, expected)).toBeLessThan(1e-6);
});

test("a width in metres needs a spacing", async () => {
  await expect(runNode(backgroundRemoval, { section: rowWith(X) }, { window: "moving" })).rejects.toThrow(
    /in traces, or set traceSpacingM/,
  );
});
