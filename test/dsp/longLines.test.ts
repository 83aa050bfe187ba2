import fc from "fast-check";
import { afterEach, expect, test } from "vitest";
import { previewOf } from "../../src/data/preview.ts";
import { allocateSamples, setMachineMemory } from "../../src/data/samples.ts";
import { createSection, timeAxis } from "../../src/data/section.ts";
import { evenDistances } from "../../src/data/spacing.ts";
import { patchOf, splitInline } from "../../src/dsp/parallel/blocks.ts";
import { median } from "../../src/dsp/statistics/statistics.ts";
import { fastLength } from "../../src/dsp/transforms/fft.ts";
import { fromWavenumbers, toWavenumbers } from "../../src/dsp/transforms/lateral.ts";
import { ResultCache } from "../../src/runtime/cache.ts";

function longLine(traces, samplesPerTrace) {
  const columns = { distanceM: evenDistances(traces, 0.02) };
  const section = createSection({ traces, samplesPerTrace, axis: timeAxis(0.1), columns });
  for (let i = 0; i < section.data.length; i++) section.data[i] = ((i * 7919) % 1013) / 1013;
  return section;
}

afterEach(() => setMachineMemory(Infinity));

test.each([
  [80_001, 437],
  [72_000, 480],
])(
  "%i traces of %i samples come back from wavenumbers in the spectrum's own memory",
  async (traces, samples) => {
    const line = longLine(traces, samples);
    const spectrum = await toWavenumbers(splitInline, patchOf(line), fastLength(traces), samples);
    const back = await fromWavenumbers(splitInline, spectrum, traces, samples);
    expect(back.buffer === spectrum.patch.data.buffer).toBe(true);
    expect(back.length).toBe(line.data.length);
    let worst = 0;
    for (let i = 0; i < back.length; i++) worst = Math.max(worst, Math.abs(back[i] - line.data[i]));
    expect(worst).toBeLessThan(1e-5);
  },
);

test("a long line's preview is small, and keeps its ends and its marks", () => {
  const line = longLine(20_000, 512);
  line.columns.mark[10_001] = 1;
  const preview = previewOf(line);
  expect(preview.data.length).toBe(512 * 512);
  expect(preview.data.subarray(-512)).toEqual(line.data.slice(-512));
  expect(preview.columns.distanceM[511]).toBe(line.columns.distanceM[19_999]);
  expect(preview.columns.mark.indexOf(1)).toBe(256);
});

test("work too large for the computer is refused with its size", () => {
  setMachineMemory(4e9);
  expect(() => allocateSamples(250e6)).toThrow(
    /needs 1.0 GB.*limit is 0.8 GB on a computer with 4.0 GB.*shorter line/,
  );
});

test("the cache makes room beforehand, and spares what the job reads", () => {
  const cache = new ResultCache(2.5e6);
  const marks = new Uint8Array(1000);
  const [input, other] = [1, 2].map(() => ({ data: new Uint8Array(1e6), marks }));
  cache.set("input", input, 1);
  cache.set("other", other, 1000);
  cache.makeRoomBeside({ section: input });
  expect([cache.get("input") === input, cache.get("other")]).toEqual([true, undefined]);
});

test("the median by selection is the middle of the sorted values", () => {
  const values = fc.array(fc.oneof(fc.integer({ min: -3, max: 3 }), fc.integer(), fc.constant(NaN)), {
    maxLength: 40,
  });
  const property = fc.property(values, (list) => {
    const sorted = list.filter((value) => !Number.isNaN(value)).sort((a, b) => a - b);
    expect(median(list)).toBe((sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
