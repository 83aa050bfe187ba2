import fc from "fast-check";
import { expect, test } from "vitest";
import { subtractRunningMean } from "../../src/dsp/filters/dewow.ts";
import { splitInline } from "../../src/dsp/parallel/blocks.ts";
import { uniformNoise } from "../../src/dsp/statistics/random.ts";
import { mean } from "../../src/dsp/statistics/statistics.ts";

test("dewow agrees with the plain running mean, for odd sizes, wide windows and gaps", async () => {
  const size = fc.integer({ min: 1, max: 21 });
  const property = fc.asyncProperty(
    size,
    size,
    size,
    fc.nat(900),
    async (traces, samplesPerTrace, half, gap) => {
      const data = new Float32Array(traces * samplesPerTrace).map(uniformNoise(gap + 1));
      data[gap] = NaN;
      const result = await subtractRunningMean(splitInline, { data, traces, samplesPerTrace }, half);
      for (const [at, value] of data.entries()) {
        const start = at - (at % samplesPerTrace);
        const window = data.slice(
          Math.max(start, at - half),
          Math.min(start + samplesPerTrace, at + half + 1),
        );
        if (at === gap) expect(result[at]).toBeNaN();
        else expect(result[at]).toBeCloseTo(value - mean(window), 6);
      }
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 60 });
});
