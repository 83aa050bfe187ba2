import { expect, test } from "vitest";
import { runNode } from "../../src/graph/execute.ts";
import { syntheticLine } from "../../src/nodes/sources/syntheticLine.ts";
import { alignTraces } from "../../src/nodes/time/alignTraces.ts";
import { zeroTime } from "../../src/nodes/time/zeroTime.ts";
import { ricker, sectionOf } from "../support/sections.ts";

const line = (options = {}, offset = 0) =>
  sectionOf(
    { traces: 5, samples: 256, ...options },
    (trace, i) => offset + (trace === 2 ? 0 : ricker(0.1 * i - 10, 500)),
  );

test.each([0, 500])(
  "the first break of a 500 MHz Ricker at 10 ns is 8.670 ns, on an offset of %i and past a dead trace",
  async (offset) => {
    const { derived, outputs, warnings } = await runNode(zeroTime, { section: line({}, offset) });
    expect(derived.timeZeroNs).toBeCloseTo(8.67, 3);
    expect(outputs.section.samplesPerTrace).toBe(256 - 87);
    expect(outputs.section.axis.start).toBeCloseTo(0.03, 3);
    expect(warnings[0]).toMatch(/0 m is assumed/);
  },
);

test("the air wave's time between the antennas is taken off", async () => {
  const { derived, warnings } = await runNode(zeroTime, {
    section: line({ acquisition: { antennaSeparationM: 0.6 } }),
  });
  expect(derived.timeZeroNs).toBeCloseTo(8.67 - 0.6 / 0.299792458, 3);
  expect(warnings).toEqual([]);
});

test("without cropping only the axis moves", async () => {
  const section = line();
  const { outputs } = await runNode(zeroTime, { section }, { timeZeroNs: 2.55, crop: false });
  expect(outputs.section.axis.start).toBe(-2.55);
  expect(outputs.section.data).toBe(section.data);
});

test("a pick applies to its own file, and is skipped with a warning on another", async () => {
  const section = line({ source: { sha256: "abc" } });
  expect(
    (await runNode(zeroTime, { section }, { timeZeroNs: 3, pickedOn: "abc" })).outputs.section
      .samplesPerTrace,
  ).toBe(226);
  const other = await runNode(zeroTime, { section }, { timeZeroNs: 3, pickedOn: "def" });
  expect(other.derived.timeZeroNs).toBeCloseTo(8.67, 3);
  expect(other.warnings[0]).toMatch(/picked on another file/);
});

test("a time zero past the record is refused", async () => {
  await expect(runNode(zeroTime, { section: line() }, { timeZeroNs: 30 })).rejects.toThrow(
    /after the end of the record \(25.5 ns\)/,
  );
});

// A Ricker wavelet first reaches a tenth of its peak 0.665 periods before its centre: 1.6625 ns at 400 MHz.
test.each([
  { noise: 0.05, wow: 0.5, withinNs: 0.03 },
  { noise: 0.2, wow: 0, withinNs: 0.1 },
  { noise: 0.2, wow: 0.5, withinNs: 0.1 },
  { noise: 0.5, wow: 0.5, withinNs: 0.25 },
])("finds the onset and the peak under noise of $noise and wow of $wow", async ({ withinNs, ...model }) => {
  for (const seed of [1, 2, 3]) {
    const { outputs } = await runNode(syntheticLine, {}, { ...model, seed, directWave: 1, delayNs: 5 });
    const onset = await runNode(zeroTime, outputs);
    expect(Math.abs(Number(onset.derived.timeZeroNs) - (5 - 1.6625))).toBeLessThan(withinNs);
    expect(onset.warnings).toEqual([]);
    const peak = await runNode(zeroTime, outputs, { feature: "peak" });
    expect(Math.abs(Number(peak.derived.timeZeroNs) - 5)).toBeLessThan(withinNs);
  }
});

test.each([10, 81.9])("does not pick noise on a line of %d m without a direct wave", async (lengthM) => {
  const { outputs } = await runNode(syntheticLine, {}, { lengthM, noise: 0.2 });
  const { derived, warnings } = await runNode(zeroTime, outputs);
  expect(derived.timeZeroNs).toBe(0);
  expect(warnings).toEqual([expect.stringMatching(/No direct wave stands out/)]);
});

test.each([
  [0.01, []],
  [0.2, [expect.stringMatching(/Noise hides the first break/)]],
])(
  "aligning by first break under noise of %f warns only if that moves the picks",
  async (noise, expected) => {
    const { outputs } = await runNode(syntheticLine, {}, { noise, directWave: 1, delayNs: 5 });
    const { warnings, notes } = await runNode(alignTraces, outputs, { method: "first-break" });
    // The model has no jitter, so every shift is an error.
    expect(Number.parseFloat(notes.Shifts) > 0.1).toBe(expected.length > 0);
    expect(warnings).toEqual(expected);
  },
);
