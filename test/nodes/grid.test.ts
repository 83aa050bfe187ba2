import { expect, test } from "vitest";
import { runNode } from "../../src/graph/execute.ts";
import { grid } from "../../src/nodes/geometry/grid.ts";
import { largestDifference, rowWith } from "../support/sections.ts";

const gridded = async (section, params) => (await runNode(grid, { section }, params)).outputs.section;
const marked = rowWith([0, 1, 2, 3, 4, 5, 6, 7, 8], {
  columns: { mark: Uint8Array.of(0, 0, 1, 0, 0, 0, 1, 0, 0) },
});
const uneven = rowWith([1, 2, 4, 8, 10], {
  columns: { distanceM: Float64Array.of(0, 0.1, 0.15, 0.4, 0.5), mark: Uint8Array.of(0, 0, 0, 1, 0) },
});

test.each([
  ["hold", [0, 0, 0, 0.25, 0.5, 0.75, 1, 1, 1]],
  ["extrapolate", [-0.5, -0.25, 0, 0.25, 0.5, 0.75, 1, 1.25, 1.5]],
])("positions are linear between marks, and %s beyond them", async (beyondMarks, expected) => {
  expect([
    ...(await gridded(marked, { mode: "MR", beyondMarks, resample: false })).columns.distanceM,
  ]).toEqual(expected);
});

test.each([
  [0.1, [1, 3, 4, 6.4, 8, 10]],
  [0, [1, 2, 4.8, 6.4, 8, 10]],
])("resampling with bins of %f m", async (binWidthM, expected) => {
  const section = await gridded(uneven, { intervalM: 0.1, binWidthM });
  expect(largestDifference(section.data, expected)).toBeLessThan(1e-6);
  expect([...section.columns.mark]).toEqual([0, 0, 0, 0, 1, 0]);
});

test("an even line passes untouched, and a given spacing replaces the file's", async () => {
  const section = rowWith([1, 2, 3], { dxM: 0.02 });
  expect((await gridded(section, {})).data).toBe(section.data);
  expect([...(await gridded(section, { traceSpacingM: 0.5 })).columns.distanceM]).toEqual([0, 0.5, 1]);
});

test("a line without positions passes with a warning, and too few marks are counted", async () => {
  expect((await runNode(grid, { section: rowWith([1, 2]) })).warnings[0]).toMatch(/traceSpacingM/);
  await expect(gridded(rowWith([1, 2]), { mode: "MR" })).rejects.toThrow(
    /at least 2 marks, and this line has 0/,
  );
});
