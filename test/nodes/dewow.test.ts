import { expect, test } from "vitest";
import { runNode } from "../../src/graph/execute.ts";
import { dewow } from "../../src/nodes/filters/dewow.ts";
import { sectionOf, traceWith } from "../support/sections.ts";

test("windows shrink at the ends", async () => {
  const { outputs } = await runNode(
    dewow,
    { section: traceWith([1, 2, 6, 4, 5]) },
    { windowNs: "3 samples" },
  );
  expect([...outputs.section.data]).toEqual([-0.5, -1, 2, -1, 0.5]);
});

test("the automatic window is two periods, removes a ramp, and scales a sine as its closed form says", async () => {
  const wave = (i) => Math.sin(2 * Math.PI * 0.05 * i);
  const section = sectionOf({ samples: 200, antennaMhz: 500 }, (_, i) => 7 + 0.02 * i + wave(i));
  const { outputs, derived } = await runNode(dewow, { section });
  const gain = 1 - Math.sin(Math.PI * 0.05 * 41) / (41 * Math.sin(Math.PI * 0.05));
  expect(derived).toEqual({ windowNs: 4 });
  for (let i = 20; i < 180; i++) expect(outputs.section.data[i]).toBeCloseTo(gain * wave(i), 5);
});

test("a missing sample does not spread", async () => {
  const { outputs } = await runNode(dewow, { section: traceWith([1, NaN, 6, 4, 5]) }, { windowNs: 0.3 });
  expect([...outputs.section.data]).toEqual([0, NaN, 1, -1, 0.5]);
});
