import fc from "fast-check";
import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { leadingTerms } from "../../src/dsp/filters/eigenimages.ts";
import { runningMedian } from "../../src/dsp/filters/runningMedian.ts";
import { uniformNoise } from "../../src/dsp/statistics/random.ts";
import { median } from "../../src/dsp/statistics/statistics.ts";
import { decompose } from "../../src/dsp/transforms/daubechies.ts";
import { runNode } from "../../src/graph/execute.ts";
import { variogram } from "../../src/nodes/attributes/variogram.ts";
import { daubechies } from "../../src/nodes/filters/daubechies.ts";
import { dewow } from "../../src/nodes/filters/dewow.ts";
import { smooth } from "../../src/nodes/filters/smooth.ts";
import { svdFilter } from "../../src/nodes/filters/svdFilter.ts";
import { bellNoise, energy, expectClose, misfit, pulses, through, X } from "../support/processing.ts";
import { largestSize, ricker, rowWith, sectionOf, traceOf, traceWith } from "../support/sections.ts";

describe("smoothing", () => {
  test("the running median is that of each window, with ties and gaps", () => {
    const series = fc.array(fc.oneof(fc.integer({ min: -9, max: 9 }), fc.integer(), fc.constant(NaN)), {
      maxLength: 80,
      size: "max",
    });
    const property = fc.property(series, fc.nat(50), (values, half) => {
      const result = new Float64Array(values.length);
      runningMedian(values, half, result);
      expect([...result]).toEqual(
        values.map((_, i) => median(values.slice(Math.max(0, i - half), i + half + 1))),
      );
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  test.each([
    ["boxcar", [1.5, 3, 4, 5, 4.5]],
    ["median", [1.5, 2, 4, 5, 4.5]],
  ])("%s, in both directions", async (method, expected) => {
    expectClose((await through(smooth, rowWith(X), { method, widthM: "3 traces" })).data, expected);
    expectClose(
      (await through(smooth, traceWith(X), { method, direction: "temporal", windowNs: 0.3 })).data,
      expected,
    );
  });

  test("dewow by the median", async () => {
    expectClose(
      (await through(dewow, traceWith(X), { windowNs: 0.3, statistic: "median" })).data,
      [-0.5, 0, 2, -1, 0.5],
    );
  });

  test.each(["spatial", "temporal"])(
    "a %s despike takes the spikes, and leaves the echo exact",
    async (direction) => {
      const noise = uniformNoise(3);
      const clean = pulses({ traces: 40 }, (trace) => 0.05 * (trace - 5));
      clean.data.forEach((value, i) => (clean.data[i] = value + 0.01 * noise()));
      const spikes = [300, 5 * 256 + 100, 9000];
      const spiky = { ...clean, data: clean.data.map((value, i) => value + (spikes.includes(i) ? 5 : 0)) };
      const { data } = await through(smooth, spiky, { method: "despike", direction });
      // On the echo's peak, the median is the wavelet 0.1 ns off it down the trace, and 0.05 ns along the line.
      const expected = clean.data.with(spikes[1], ricker(direction === "temporal" ? 0.1 : 0.05, 500));
      expectClose(data, expected, 0.03);
      const changedEchoes = [...data.keys()].filter(
        (i) => Math.abs(clean.data[i]) > 0.1 && data[i] !== spiky.data[i],
      );
      expect(changedEchoes).toEqual([spikes[1]]);
    },
  );
});

describe("SVD", () => {
  test("a matrix of rank two", async () => {
    const section = sectionOf(
      { traces: 3, samples: 3 },
      (trace, i) => [1, 2, 3, 2, 4, 6, 1, 0, -1][3 * trace + i],
    );
    expectClose(
      leadingTerms(section, 3, () => {}).map((term) => Math.sqrt(term.energy)),
      [8.38408, 1.30658],
      1e-5,
    );
    expect(energy((await through(svdFilter, section)).data)).toBeCloseTo(1.70714, 4);
    const all = await runNode(svdFilter, { section }, { components: 50 });
    expect(largestSize(all.outputs.section.data)).toBeLessThan(1e-6);
    expect(all.warnings).toEqual([expect.stringMatching(/nothing is left/)]);
  });

  test("on noise, whose terms are nearly equal, it agrees with a full decomposition", async () => {
    const section = sectionOf({ traces: 90, samples: 130 }, uniformNoise(5));
    const matrix = Matrix.from1DArray(90, 130, [...section.data]);
    const shapes = new SingularValueDecomposition(matrix, {
      autoTranspose: true,
    }).rightSingularVectors.subMatrix(0, 129, 0, 4);
    const { data } = await through(svdFilter, section, { components: 5, output: "keep" });
    expectClose(data, matrix.mmul(shapes).mmul(shapes.transpose()).to1DArray());
  });

  test("banding of changing strength goes", async () => {
    const banded = sectionOf({ traces: 50, samples: 64 }, (trace, i) => Math.cos(trace / 5) * Math.sin(i));
    expect(largestSize((await through(svdFilter, banded, { components: 3 })).data)).toBeLessThan(1e-6);
  });
});

describe("Daubechies", () => {
  test("one level of a ramp", () => {
    const values = Float64Array.of(1, 2, 3, 4, 5, 6, 7, 8);
    decompose(values, 1);
    expectClose(values, [2.31079, 5.13922, 7.96764, 10.0382, 0, 0, 0, -2.82843], 1e-5);
    expect(energy(values)).toBeCloseTo(204, 10);
  });

  test("the levels sum to the trace, and are the ones given singly", async () => {
    const section = sectionOf({ traces: 2, samples: 100 }, uniformNoise(1));
    const levels = await through(daubechies, section, { output: "levels", trace: 1 });
    const sumFrom = (first) =>
      Array.from({ length: 100 }, (_, i) =>
        levels.data.filter((__, at) => at % 100 === i && at >= 100 * first).reduce((a, b) => a + b),
      );
    expect([levels.traces, levels.panel.across.label]).toEqual([7, "Level"]);
    expectClose(sumFrom(0), traceOf(section, 1));
    expectClose(
      traceOf(await through(daubechies, section, { output: "detail", level: 3 }), 1),
      traceOf(levels, 2),
    );
    expectClose(
      traceOf(await through(daubechies, section, { output: "approximation", level: 3 }), 1),
      sumFrom(3),
    );
    await expect(through(daubechies, section, { level: 7 })).rejects.toThrow(/have 6 levels/);
  });

  test("denoising more than halves the error, and at a threshold of 0 changes nothing", async () => {
    const [clean, noise] = [pulses({ traces: 20 }, (trace) => 0.13 * trace), bellNoise(1)];
    const noisy = { ...clean, data: clean.data.map((value) => value + 0.1 * noise()) };
    expect(misfit((await through(daubechies, noisy)).data, clean.data)).toBeLessThan(
      0.5 * misfit(noisy.data, clean.data),
    );
    expectClose((await through(daubechies, noisy, { threshold: 0 })).data, noisy.data);
  });
});

describe("semi-variogram", () => {
  test("of five values", async () => {
    const row = rowWith(X, { dxM: 0.5 });
    const result = await through(variogram, row, { maxLagM: 1.5, normalise: false });
    expectClose(result.data, [2.75, 5, 4.5]);
    expect(result.panel).toEqual({ across: { label: "Lag", unit: "m", start: 0.5, step: 0.5 } });
    const long = await runNode(variogram, { section: row }, { minLagM: "3 traces", maxLagM: 99 });
    expectClose(long.outputs.section.data, [4.5 / 3.44, 8 / 3.44]);
    expect(long.warnings).toEqual([expect.stringMatching(/only 2 m long/)]);
  });

  test("is the sum over the pairs that are present", async () => {
    const noise = uniformNoise(2);
    const section = sectionOf({ traces: 60, samples: 3, dxM: 1 }, () =>
      noise() > 0.7 ? NaN : 1000 + noise(),
    );
    const { data } = await through(variogram, section, { normalise: false });
    const direct = data.map((_, at) => {
      const gap = 3 * (Math.floor(at / 3) + 1);
      const differences = section.data
        .map((value, i) => (i % 3 === at % 3 ? section.data[i + gap] - value : NaN))
        .filter(Number.isFinite);
      return energy(differences) / (2 * differences.length);
    });
    expectClose(data, direct);
  });
});
