import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { uniformNoise } from "../../src/dsp/statistics/random.ts";
import { runNode } from "../../src/graph/execute.ts";
import { gain } from "../../src/nodes/amplitude/gain.ts";
import { medium } from "../../src/nodes/imaging/medium.ts";
import { migrate } from "../../src/nodes/imaging/migrate.ts";
import { wavenumberAt } from "../../src/physics/material.ts";
import { MATERIAL_PRESETS } from "../../src/physics/presets.ts";
import { pointDiffractor, uniformMedium } from "../support/diffractor.ts";
import { focusOf, migrated, misfit, rmsBetween, variantRow } from "../support/focus.ts";
import { largestSize, ricker, sectionOf, traceOf } from "../support/sections.ts";

const { material } = MATERIAL_PRESETS.loam;
const clean = pointDiffractor((omega) => Object.values(wavenumberAt(material, omega)));
const [noise, level] = [uniformNoise(1), largestSize(clean.data)];
const section = { ...clean, data: clean.data.map((value) => value + 0.01 * level * noise()) };
// Sampled twice as finely as the line.
const response = sectionOf({ samples: 256 }, (_, i) => ricker(0.1 * i - 10, 400));
const wires = { medium: uniformMedium(material), response };
const DEPTH = { output: "depth", maxFrequencyMhz: 1500 };

const reversing = (gainCutoffDb) => ({ variant: "attenuation", gainCutoffDb });
const limited = (params = {}) => ({ variant: "spectrum-limited", ...params });
const layered = async (...rows) => {
  const layers = rows.map(([thicknessM, velocityMPerNs, conductivityMsPerM = 0]) => ({
    thicknessM,
    velocityMPerNs,
    conductivityMsPerM,
  }));
  return { medium: (await runNode(medium, {}, { material: "layers", layers })).outputs.medium };
};

// Depth error, widths, peak and clutter of a double-precision NumPy migration of the same line.
test.each([
  ["1. Zero-frequency values", { variant: "dc" }, [-0.214, 0.364, 0.235, 0.007, -48]],
  ["2. Dispersive velocity", { variant: "dispersive" }, [-0.001, 0.275, 0.226, 0.0088, -46]],
  ["3. Cut-off 40 dB", reversing(40), [0.009, 0.196, 0.208, 0.48, -41]],
  ["3. Cut-off 60 dB", reversing(60), [0.013, 0.143, 0.161, 1.68, -37]],
  ["3. Cut-off 80 dB", reversing(80), [0.016, 0.106, 0.123, 3.89, -29]],
  ["4. Defaults", limited(), [0.003, 0.144, 0.13, 1.71, -42]],
  ["4. Source interpolation 0.5", limited({ sourceInterpolation: 0.5 }), [0.002, 0.144, 0.136, 0.859, -42]],
  ["4. Cut-off factor 2", limited({ cutoffFactor: 2 }), [0.014, 0.127, 0.128, 2.77, -40]],
  ["4. Not calibrated", limited({ calibrated: false }), [0.002, 0.163, 0.109, 0.0247, -43]],
])("%s agrees with the reference, and with the manual's table", async (label, params, expected) => {
  const image = await migrated(section, { ...DEPTH, ...params }, wires);
  const focus = focusOf(image);
  const clutterDb = 20 * Math.log10(rmsBetween(image, 1.5, 2) / focus.peak);
  expect(Math.abs(focus.x - 1.28)).toBeLessThan(0.005);
  expect(Math.abs(focus.z - 1 - expected[0])).toBeLessThan(0.005);
  for (const [index, value] of [focus.widthX, focus.widthZ, focus.peak].entries())
    expect(Math.abs(value / expected[index + 1] - 1)).toBeLessThan(0.05);
  expect(Math.abs(clutterDb - expected[4])).toBeLessThan(3);
  expect(readFileSync("docs/migration.md", "utf8")).toContain(variantRow(label, focus, [1.28, 1], clutterDb));
});

test("120 dB of gain loses the target in noise, but stays finite", async () => {
  const image = await migrated(section, { ...DEPTH, ...reversing(120) }, wires);
  expect(level).toBeCloseTo(0.00337, 5);
  expect(Math.abs(20 * Math.log10(rmsBetween(image, 1.5, 2) / focusOf(image).peak) + 13)).toBeLessThan(3);
});

test("limiting to the received spectrum is no gain at all", async () => {
  const [a, b] = [limited({ sourceInterpolation: 0 }), reversing(0)];
  expect(misfit(await migrated(section, a, wires), await migrated(section, b, wires))).toBeLessThan(1e-6);
});

test("a point under two layers focuses at its depth, and at its time", async () => {
  // By Fermat's principle, over the places where a ray could cross the interface.
  const timeNs = (x) =>
    2 *
    Math.min(
      ...Array.from(
        { length: 2001 },
        (_, i) => Math.hypot((x * i) / 2000, 0.5) / 0.12 + Math.hypot(x - (x * i) / 2000, 0.5) / 0.08,
      ),
    );
  const times = Array.from({ length: 128 }, (_, trace) => timeNs(0.02 * (trace - 64)));
  const line = sectionOf({ traces: 128, samples: 256, dtNs: 0.2, dxM: 0.02, antennaMhz: 400 }, (trace, i) =>
    ricker(0.2 * i - times[trace], 400),
  );
  const ground = await layered([0.5, 0.12], [1, 0.08]);
  const { x, z, widthX } = focusOf(await migrated(line, DEPTH, ground));
  expect(x).toBeCloseTo(1.28, 3);
  expect(Math.abs(z - 1)).toBeLessThan(0.003);
  expect(Math.abs(widthX - 0.073)).toBeLessThan(0.001);
  expect(Math.abs(focusOf(await migrated(line, {}, ground)).z - times[64])).toBeLessThan(0.1);

  line.data[10 * 256 + 104] = NaN;
  const image = await migrated(line, DEPTH, ground);
  expect(traceOf(image, 10).findIndex(Number.isNaN) * image.axis.step).toBeCloseTo(1, 1);
  expect(image.data.filter(Number.isNaN)).toHaveLength(1);
});

test.each([0, -1.37, 2.04])(
  "cutting the ground into like layers changes nothing, from %f ns",
  async (start) => {
    const line = { ...pointDiffractor(), axis: { domain: "time" as const, start, step: 0.2 } };
    const cut = (sigma) =>
      layered([0.333, 0.1, sigma], [0.001, 0.1, sigma], [0.41, 0.1, sigma], [9, 0.1, sigma], [1, 0.2]);
    expect(
      misfit(await migrated(line, {}, await cut(0)), await migrated(line, { velocityMPerNs: 0.1 })),
    ).toBeLessThan(2e-3);
    const whole = await migrated(line, reversing(10), await layered([1, 0.1, 10]));
    expect(misfit(await migrated(line, reversing(10), await cut(10)), whole)).toBeLessThan(2e-3);
  },
);

test("gain undoes the loss of each layer above a flat echo, up to the cut-off", async () => {
  const line = sectionOf({ traces: 200, samples: 300, dxM: 0.05, antennaMhz: 900 }, (_, i) =>
    ricker(0.1 * i - 20, 900),
  );
  const ground = await layered([0.4, 0.1, 2], [1, 0.1, 12]);
  // In low-loss ground the loss is σ·η₀·v/(2c) nepers per metre, here both ways.
  const gain = Math.exp(((0.002 * 0.4 + 0.012 * 0.6) * 376.73 * 0.1) / 0.2998);
  expect(traceOf(await migrated(line, reversing(40), ground), 100)[200] / gain).toBeCloseTo(1, 2);
  expect(traceOf(await migrated(line, reversing(6.02), ground), 100)[200] / 2).toBeCloseTo(1, 2);
});

test("what is ignored or doubtful is a warning, and what is missing an error", async () => {
  const said = async (params, inputs = {}) =>
    (await runNode(migrate, { section, ...wires, ...inputs }, params)).warnings.join();
  expect(await said(limited())).toBe("");
  expect(await said({ velocityMPerNs: 0.2 })).toMatch(/velocityMPerNs is not used/);
  expect(await said({ method: "stolt" })).toMatch(/Only the Medium's velocity at 400 MHz/);
  expect(await said(reversing(40), await layered([1, 0.1]))).toMatch(/no loss/);
  const gained = (await runNode(gain, { section }, { method: "power" })).outputs.section;
  expect(await said(reversing(40), { section: gained })).toMatch(/Migrate before the gain/);
  expect(await said(limited(), { response: section })).toMatch(/128 traces.*no stronger than the data/);
  await expect(said(limited(), { response: undefined })).rejects.toThrow(/needs the system response/);
  await expect(said(limited(), { response: sectionOf({ samples: 9 }, () => 0) })).rejects.toThrow(/silent/);
  await expect(said(reversing(40), { medium: undefined })).rejects.toThrow(/Wire a Medium/);
  await expect(said({ method: "stolt" }, await layered([1, 0.1], [1, 0.2]))).rejects.toThrow(/has 2 layers/);
});
