import { describe, expect, test } from "vitest";
import { runNode } from "../../src/graph/execute.ts";
import { fieldEffects } from "../../src/nodes/modelling/fieldEffects.ts";
import { modelOverlay } from "../../src/nodes/modelling/modelOverlay.ts";
import { box, dot, extreme, layer, modelOf, pipe } from "../support/groundModels.ts";
import { largestDifference, largestSize, ricker, sectionOf, traceOf } from "../support/sections.ts";

test.each([
  [[], /one layer at depthM 0/],
  [[layer(0, "metal")], /is not metal/],
  [[layer(0, "constructor")], /entry 0: medium must be .*dry-sand/],
  [[layer(0, { permittivity: 4, permittivityHigh: 5 })], /must not exceed/],
  [[layer(0, { permittivity: 4, sigma: 5 })], /"sigma" is not known/],
  [[layer(0, 4), pipe(1, 1, -1, "air")], /entry 1: radiusM must be a number from/],
  [[layer(0, 4), box(0, 1, -1, 1, "air")], /none above the surface/],
  [[layer(0, 4), { shape: "cube" }], /shape must be one of layer, pipe, rebar, polygon/],
  [[null], /must be an object/],
])("a faulty list of shapes is refused: %#", async (shapes, message) => {
  await expect(modelOf(shapes)).rejects.toThrow(message);
});

describe("Model overlay", () => {
  const line = (rest = {}) =>
    sectionOf({ traces: 11, samples: 8, dxM: 0.1, antennaMhz: 500, ...rest }, () => 0);
  const overlaysOn = async (section, params = {}) => {
    const model = await modelOf([
      layer(0, 4),
      layer(0.6, 9),
      box(0.4, 0.8, 0.1, 0.4, "air"),
      pipe(0.2, 0.35, 0.05, "metal"),
    ]);
    return (await runNode(modelOverlay, { section, model }, params)).outputs.section.overlays;
  };

  test("follows vertical time, so that a void pulls up the layer under it", async () => {
    const [top, , round] = await overlaysOn(line());
    expect(top.points[0]).toEqual([0, expect.closeTo(8.0055, 3)]);
    expect(top.points[120]).toEqual([expect.closeTo(6), expect.closeTo(6.0042, 3)]);
    expect(round.points[0]).toEqual([expect.closeTo(2), expect.closeTo(4.0028, 3)]);
  });

  test("keeps depths on a depth section, shifted along the line", async () => {
    const [, , round] = await overlaysOn(line({ axis: { domain: "depth", start: 0, step: 0.1 } }), {
      shiftM: 0.5,
    });
    expect(round.points[0]).toEqual([expect.closeTo(7), expect.closeTo(0.3)]);
    await expect(overlaysOn(line({ dxM: null }))).rejects.toThrow(/needs distances/);
  });
});

describe("Field effects", () => {
  const clean = sectionOf(
    { traces: 60, samples: 400, antennaMhz: 500 },
    (_, i) => 50 * ricker(0.1 * i - 10, 500),
  );
  const none = {
    noisePercent: 0,
    wowPercent: 0,
    ringingPercent: 0,
    directWavePercent: 0,
    delayNs: 0,
    driftNs: 0,
  };
  const spoilt = async (params) =>
    (await runNode(fieldEffects, { section: clean }, { ...none, ...params })).outputs.section;
  const added = async (params) => (await spoilt(params)).data.map((value, i) => value - clean.data[i]);

  test("changes nothing when all are off", async () => {
    expect(largestDifference((await spoilt({})).data, clean.data)).toBeLessThan(1e-9);
  });

  test("delays each trace, by up to the drift more or less", async () => {
    const section = await spoilt({ delayNs: 2.03, driftNs: 0.4 });
    const drifts = Array.from(
      { length: 60 },
      (_, trace) => extreme(traceOf(section, trace), 1, 0, 40, 0.1).ns - 12.03,
    );
    expect(largestSize(drifts)).toBeCloseTo(0.4, 2);
  });

  test("adds the stated amounts, with noise that follows its seed", async () => {
    const noise = await added({ noisePercent: 10 });
    expect(Math.sqrt(dot(noise, noise) / noise.length)).toBeCloseTo(5, 1);
    expect(await added({ noisePercent: 10 })).toEqual(noise);
    expect(await added({ noisePercent: 10, seed: 2 })).not.toEqual(noise);
    for (const name of ["wowPercent", "ringingPercent", "directWavePercent"])
      expect(Math.abs(largestSize(await added({ [name]: 20 })) / 10 - 1), name).toBeLessThan(0.16);
  });
});
