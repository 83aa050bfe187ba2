import { expect, test } from "vitest";
import { runNode } from "../../src/graph/execute.ts";
import { loadPipeline } from "../../src/graph/load.ts";
import { catalogue } from "../../src/nodes/index.ts";
import { compare } from "../../src/nodes/output/compare.ts";
import { fkSpectrum } from "../../src/nodes/output/fkSpectrum.ts";
import { spectrum } from "../../src/nodes/output/spectrum.ts";
import { replayTargets } from "../../src/replay/targets.ts";
import { largestSize, ricker, sectionOf } from "../support/sections.ts";

test("the spectrum of a Ricker wavelet is its closed form", async () => {
  const section = sectionOf({ traces: 3, samples: 256 }, (_, i) => ricker(0.1 * i - 10, 500));
  const [frequency, amplitude] = (await runNode(spectrum, { section })).outputs.table.columns;
  expect(frequency.values.length).toBeGreaterThan(100);
  frequency.values.forEach((mhz, bin) => {
    const ratio = mhz / 500;
    expect(amplitude.values[bin]).toBeCloseTo(
      (4 / Math.sqrt(Math.PI)) * ratio ** 2 * Math.exp(-(ratio ** 2)),
      6,
    );
  });
});

test.each([
  [100, 3],
  [1500, -5],
])("on %i traces a plane wave of %i ns/m peaks at k = p f", async (traces, slowness) => {
  const section = sectionOf({ traces, samples: 128, dtNs: 0.25, dxM: 0.05 }, (trace, i) =>
    Math.cos(2 * Math.PI * 0.5 * (0.25 * i - slowness * 0.05 * trace)),
  );
  const { data, samplesPerTrace, axis, panel } = (await runNode(fkSpectrum, { section })).outputs.panel;
  const peak = data.indexOf(0);
  expect((peak % samplesPerTrace) * axis.step).toBeCloseTo(500, 6);
  const wavenumber = panel.across.start + Math.floor(peak / samplesPerTrace) * panel.across.step;
  expect(Math.abs(wavenumber - 0.5 * slowness)).toBeLessThanOrEqual(panel.across.step / 2);
});

test("Compare lays B on the distances and times of A, and leaves the rest missing", async () => {
  const plane = (x, t) => 3 * x - 2 * t;
  const a = sectionOf(
    { traces: 20, samples: 30, dxM: 0.1, dtNs: 0.2 },
    (j, i) => plane(0.1 * j, 0.2 * i) + 1,
  );
  const b = sectionOf({ traces: 7, samples: 40, dxM: 0.25, dtNs: 0.3, startNs: 1 }, (j, i) =>
    plane(0.25 * j, 1 + 0.3 * i),
  );
  const { data } = (await runNode(compare, { a, b })).outputs.difference;
  const shared = data.filter((value) => !Number.isNaN(value));
  expect(shared.length).toBe(16 * 25);
  expect(largestSize(shared.map((value) => value - 1))).toBeLessThan(1e-5);
});

test("Compare takes no difference of time and depth", async () => {
  const a = sectionOf({ traces: 5, samples: 8, dxM: 0.1 }, () => 1);
  const b = sectionOf(
    { traces: 5, samples: 6, dxM: 0.1, axis: { domain: "depth", start: 0, step: 0.1 } },
    (_, i) => i,
  );
  const { outputs, warnings } = await runNode(compare, { a, b });
  expect(warnings.join()).toMatch(/side by side/);
  expect(outputs.difference.data.every(Number.isNaN)).toBe(true);
  expect(outputs.aligned.data).toEqual(b.data);
});

test("a replay without an Export node writes each view as it is set", () => {
  const nodes = [
    { id: "line", type: "synthetic-line" },
    { id: "view", type: "section-viewer", inputs: { section: "line.section" }, params: { style: "wiggle" } },
    { id: "band", type: "spectrum", inputs: { section: "line.section" } },
  ].map((node) => ({ version: 1, ...node }));
  const loaded = loadPipeline(
    JSON.stringify({ format: "groundwire-pipeline", version: 1, nodes }),
    catalogue,
  );
  expect(replayTargets(loaded, catalogue).pipeline.nodes.slice(3)).toMatchObject([
    { inputs: { data: "line.section" }, params: { format: "png", style: "wiggle" } },
    { inputs: { data: "band.table" }, params: { format: "csv" } },
  ]);
});
