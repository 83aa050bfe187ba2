import { describe, expect, test } from "vitest";
import { runNode } from "../../src/graph/execute.ts";
import { backgroundRemoval } from "../../src/nodes/filters/backgroundRemoval.ts";
import { expectClose, through, X } from "../support/processing.ts";
import { largestDifference, rowWith, sectionOf, traceWith } from "../support/sections.ts";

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

describe.each([
  ["spatial", rowWith(X, { dxM: 0.5 }), "M", "widthM", "traces"],
  ["temporal", traceWith(X, { dtNs: 0.5 }), "Ns", "windowNs", "samples"],
])("%s", (direction, section, unit, width, counts) => {
  const ends = (...values) =>
    Object.fromEntries(values.map((value, i) => [["from", "to", "secondFrom", "secondTo"][i] + unit, value]));
  test.each([
    [{}, [-2.6, -1.6, 2.4, 0.4, 1.4]],
    [{ statistic: "median" }, [-3, -2, 2, 0, 1]],
    [{ statistic: "rms" }, X.map((x) => x - 4.04969)],
    [{ statistic: "median", window: "moving", [width]: 1.5 }, [-0.5, 0, 2, -1, 0.5]],
    [{ statistic: "median", window: "moving", [width]: 1e5 }, [-3, -2, 2, 0, 1]],
    [
      { statistic: "rms", window: "moving", [width]: 1.5, output: "background" },
      [5 / 2, 41 / 3, 56 / 3, 77 / 3, 41 / 2].map(Math.sqrt),
    ],
    [{ window: "between", ...ends(0, 0.5, 1.5, 2) }, [-0.5, 0, 3, 0, 0.5]],
    [{ window: "between", ...ends(`3 ${counts}`, "auto", 0, `1 ${counts}`) }, [-0.5, 0, 3, 0, 0.5]],
    [{ window: "between" }, [0, 0, 3, 0, 0]],
    [{ window: "fixed", ...ends(1, 1), output: "background" }, [6, 6, 6, 6, 6]],
    [{ window: "fixed", ...ends(1, 1000) }, [-4, -3, 1, -1, 0]],
  ])("%j", async (params, expected) => {
    expectClose((await through(backgroundRemoval, section, { direction, ...params })).data, expected, 1e-5);
  });

  test.each([
    [{ window: "between", ...ends(0, 2, 1, 1) }, /same middle/],
    [{ window: "fixed", ...ends(50, 60) }, /No \w+ lies from from\w+ \(50\).* 0 to 4, from 0 to 2/],
  ])("refuses %j", (params, message) =>
    expect(through(backgroundRemoval, section, { direction, ...params })).rejects.toThrow(message),
  );
});

test("a fixed window that is all missing takes nothing from the other traces", async () => {
  const { data } = await through(backgroundRemoval, rowWith([NaN, 2, 3]), {
    window: "fixed",
    fromM: 0,
    toM: 0,
  });
  expect([...data]).toEqual([NaN, 2, 3]);
});

test("a line of several blocks is treated as one", async () => {
  const ramp = sectionOf({ traces: 1001, samples: 300 }, (trace, i) => trace + 7 * i);
  const { data } = await through(backgroundRemoval, ramp, { statistic: "median" });
  expectClose(
    data,
    data.map((_, i) => Math.floor(i / 300) - 500),
  );
});
