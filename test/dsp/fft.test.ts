import FFT from "fft.js";
import { expect, test } from "vitest";
import { workspace } from "../../src/dsp/kernels/index.ts";
import { columnsOf, rowOf, splitInline, wholePatch } from "../../src/dsp/parallel/blocks.ts";
import { uniformNoise } from "../../src/dsp/statistics/random.ts";
import { fastLength } from "../../src/dsp/transforms/fft.ts";
import { fromWavenumbers, toWavenumbers } from "../../src/dsp/transforms/lateral.ts";
import { largestDifference, largestSize } from "../support/sections.ts";

/** Four lanes of noise, before and after the SIMD transform, each as complex pairs. */
function transformNoise(size) {
  const { kernels, points, twiddles } = workspace({ points: 16 * size, twiddles: 2 * size });
  points.set(new Float32Array(8 * size).map(uniformNoise(size)));
  const lanes = (first) =>
    [0, 1, 2, 3].map((lane) => Array.from({ length: 2 * size }, (_, i) => points[first + 4 * i + lane]));
  const signals = lanes(0);
  kernels.fillTwiddles(twiddles.byteOffset, size);
  const result = kernels.fft(points.byteOffset, points.byteOffset + 32 * size, size, twiddles.byteOffset);
  return { signals, spectra: lanes((result - points.byteOffset) / 4) };
}

test.each([2, 4, 8, 64, 512, 2048, 16384])(
  "the SIMD FFT of %i points agrees with fft.js in every lane",
  (size) => {
    const { signals, spectra } = transformNoise(size);
    signals.forEach((signal, lane) => {
      const expected = new Float64Array(2 * size);
      new FFT(size).transform(expected, signal);
      expect(largestDifference(spectra[lane], expected)).toBeLessThan(1e-6 * largestSize(expected));
    });
  },
);

test.each([3, 5, 6, 30, 90, 250, 720])("the SIMD FFT of %i points agrees with the defining sum", (size) => {
  const { signals, spectra } = transformNoise(size);
  const expected = new Float64Array(2 * size);
  for (let k = 0; k < size; k++) {
    for (let n = 0; n < size; n++) {
      const [cos, sin] = [Math.cos((2 * Math.PI * k * n) / size), -Math.sin((2 * Math.PI * k * n) / size)];
      expected[2 * k] += signals[2][2 * n] * cos - signals[2][2 * n + 1] * sin;
      expected[2 * k + 1] += signals[2][2 * n] * sin + signals[2][2 * n + 1] * cos;
    }
  }
  expect(largestDifference(spectra[2], expected)).toBeLessThan(1e-6 * largestSize(expected));
});

test("fast lengths are even products of 2, 3 and 5", () => {
  expect([1, 7, 13, 612, 1025].map(fastLength)).toEqual([2, 8, 16, 640, 1080]);
});

test.each([
  [1, 1],
  [37, 13],
  [700, 515],
])("%i traces of %i samples come back from the wavenumber domain", async (traces, samples) => {
  const data = new Float32Array(traces * samples).map(uniformNoise(1));
  const spectrum = await toWavenumbers(
    splitInline,
    wholePatch(data, traces, samples),
    fastLength(traces + 5),
    samples,
  );
  expect(largestDifference(await fromWavenumbers(splitInline, spectrum, traces, samples), data)).toBeLessThan(
    2e-6,
  );
});

test.each([
  [0, 0],
  [1, 150],
  [3, 297],
])("from column %i on, a NaN in column %i counts as zero and is reported", async (first, column) => {
  const [traces, samples] = [45, 301];
  const data = new Float32Array(traces * samples).map(uniformNoise(2));
  const patch = columnsOf(wholePatch(data, traces, samples), first, samples);
  const transform = () => toWavenumbers(splitInline, patch, 60, patch.cols);
  expect((await transform()).metNaN).toBe(false);
  rowOf(patch, 44)[column] = NaN;
  const spectrum = await transform();
  expect(spectrum.metNaN).toBe(true);
  const expected = Array.from({ length: traces }, (_, row) =>
    [...rowOf(patch, row)].map((v) => v || 0),
  ).flat();
  expect(
    largestDifference(await fromWavenumbers(splitInline, spectrum, traces, patch.cols), expected),
  ).toBeLessThan(2e-6);
});

test("the noise generator gives the Park-Miller sequence", () => {
  const next = uniformNoise(1);
  expect([next(), next(), next()].map((value) => value.toFixed(5))).toEqual([
    "-0.99998",
    "-0.73692",
    "0.51121",
  ]);
});
