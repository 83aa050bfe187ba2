import fc from "fast-check";
import { expect, test } from "vitest";
import { convolveTraces } from "../../src/dsp/filters/convolve.ts";
import { splitInline } from "../../src/dsp/parallel/blocks.ts";
import { uniformNoise } from "../../src/dsp/statistics/random.ts";
import { runNode } from "../../src/graph/execute.ts";
import { firBandPass } from "../../src/nodes/filters/firBandPass.ts";
import { largestDifference, sectionOf, traceOf } from "../support/sections.ts";

/** The filter's gain, measured at a crest of a cosine in the middle of a long trace. */
async function gainAt(mhz, dtNs, params) {
  const section = sectionOf({ samples: 3001, dtNs }, (_, i) =>
    Math.cos((2 * Math.PI * mhz * dtNs * (i - 1500)) / 1000),
  );
  return (await runNode(firBandPass, { section }, params)).outputs.section.data[1500];
}

test.each([
  [0, 0],
  [200, 0.503],
  [500, 1.003],
  [800, 0.5],
  [1200, 0.001],
])("101 taps from 200 to 800 MHz scale %i MHz by %f", async (mhz, gain) => {
  expect(Math.abs(await gainAt(mhz, 0.1, { lowCutMhz: 200, highCutMhz: 800, taps: 101 }))).toBeCloseTo(
    gain,
    3,
  );
});

test.each([
  [100, 0.045, 0.501],
  [200, 0.167, 1.001],
  [400, 0.484, 1],
])("at fine sampling %i MHz is lost by 101 taps and kept by auto", async (mhz, classic, auto) => {
  expect(await gainAt(mhz, 0.025, { lowCutMhz: 100, highCutMhz: 800, taps: 101 })).toBeCloseTo(classic, 3);
  expect(await gainAt(mhz, 0.025, { lowCutMhz: 100, highCutMhz: 800 })).toBeCloseTo(auto, 3);
});

test("too few taps are a warning, and auto reports its values", async () => {
  const section = sectionOf({ samples: 64, dtNs: 0.025, antennaMhz: 300 }, () => 0);
  expect((await runNode(firBandPass, { section }, { taps: 101 })).warnings[0]).toMatch(/need 1321/);
  expect((await runNode(firBandPass, { section })).derived).toEqual({
    lowCutMhz: 100,
    highCutMhz: 600,
    taps: 1321,
  });
});

test("without an antenna frequency, auto measures it", async () => {
  const section = sectionOf(
    { samples: 512, dtNs: 0.04 },
    (_, i) => 5000 + Math.cos(2 * Math.PI * 1.5 * 0.04 * i),
  );
  expect((await runNode(firBandPass, { section })).derived).toMatchObject({
    lowCutMhz: 500,
    highCutMhz: 3000,
  });
});

test("0 turns a side off", async () => {
  expect(await gainAt(0, 0.1, { lowCutMhz: 0, highCutMhz: 800 })).toBeCloseTo(1, 5);
  expect(await gainAt(4000, 0.1, { lowCutMhz: 200, highCutMhz: 0 })).toBeCloseTo(1, 3);
  expect(await gainAt(4000, 0.1, { lowCutMhz: 0, highCutMhz: 0 })).toBe(1);
});

test("impossible cut-offs are refused by name", async () => {
  await expect(gainAt(0, 0.1, { lowCutMhz: 100, highCutMhz: 6000 })).rejects.toThrow(
    /highCutMhz .* Nyquist frequency of 5000 MHz/,
  );
  await expect(gainAt(0, 0.1, { lowCutMhz: 900, highCutMhz: 800 })).rejects.toThrow(
    /lowCutMhz .* below highCutMhz/,
  );
});

test("the kernel equals direct convolution of the mirrored trace, at any size", async () => {
  const size = (max) => fc.integer({ min: 1, max });
  await fc.assert(
    fc.asyncProperty(size(19), size(70), size(90), async (traces, samples, half) => {
      const noise = uniformNoise(samples);
      const section = sectionOf({ traces, samples }, noise);
      const taps = new Float64Array(2 * half + 1).map(() => noise() / half);
      const fold = (i) =>
        samples === 1 ? 0 : i < 0 ? fold(-i) : i >= samples ? fold(2 * samples - 2 - i) : i;
      const expected = sectionOf({ traces, samples }, (trace, i) =>
        taps.reduce((sum, tap, k) => sum + tap * traceOf(section, trace)[fold(i + half - k)], 0),
      );
      expect(largestDifference(await convolveTraces(splitInline, section, taps), expected.data)).toBeLessThan(
        2e-6,
      );
    }),
  );
});

test("a missing sample stays the only one, and a dead trace stays exactly zero", async () => {
  const section = sectionOf({ traces: 8, samples: 64, antennaMhz: 500 }, (trace, i) =>
    trace === 4 ? 0 : trace === 1 && i === 9 ? NaN : 1e4 * Math.sin(i),
  );
  const { outputs } = await runNode(firBandPass, { section });
  expect([...outputs.section.data.keys()].filter((i) => Number.isNaN(outputs.section.data[i]))).toEqual([73]);
  expect(traceOf(outputs.section, 4)).toEqual(new Float32Array(64));
});
