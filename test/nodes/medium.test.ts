import { expect, test } from "vitest";
import { runNode } from "../../src/graph/execute.ts";
import { medium } from "../../src/nodes/imaging/medium.ts";
import {
  attenuationDbPerM,
  permittivityAt,
  phaseVelocityMPerNs,
  relaxed,
  wavenumberAt,
} from "../../src/physics/material.ts";
import { MATERIAL_PRESETS } from "../../src/physics/presets.ts";

const made = async (params, inputs = {}) => (await runNode(medium, inputs, params)).outputs.medium;
const coleCole = async (
  [permittivityLow, permittivityHigh, tauNs, alpha, conductivityMsPerM]: number[],
  more = {},
) =>
  (
    await made({
      material: "cole-cole",
      permittivityLow,
      permittivityHigh,
      tauNs,
      alpha,
      conductivityMsPerM,
      ...more,
    })
  ).layers[0].material;

const SAND = [9, 9, 1, 1, 10];
const LOAM = [16, 8, 1, 0.8, 10];
const WATER = [80.1, 4.9, 0.00923, 1, 0];

test.each([
  [SAND, 50, 9, 3.595, 0.09807, 5.352],
  [SAND, 100, 9, 1.7975, 0.09944, 5.427],
  [SAND, 1000, 9, 0.1798, 0.09993, 5.453],
  [LOAM, 50, 14.4063, 5.7448, 0.07751, 6.76],
  [LOAM, 100, 13.1034, 4.5564, 0.08163, 11.292],
  [LOAM, 250, 10.926, 3.4857, 0.08959, 23.704],
  [LOAM, 500, 9.6133, 2.5229, 0.09588, 36.722],
  [LOAM, 1000, 8.8293, 1.6434, 0.10046, 50.125],
  [WATER, 100, 80.0975, 0.4361, 0.0335, 0.444],
  [WATER, 1000, 79.8479, 4.3465, 0.03354, 44.258],
])(
  "%j at %d MHz matches a double-precision calculation",
  async (values, mhz, real, loss, velocity, dbPerM) => {
    const material = await coleCole(values);
    expect(permittivityAt(material, (2 * Math.PI * mhz) / 1000)).toEqual([
      expect.closeTo(real, 4),
      expect.closeTo(-loss, 4),
    ]);
    expect(phaseVelocityMPerNs(material, mhz)).toBeCloseTo(velocity, 5);
    expect(attenuationDbPerM(material, mhz)).toBeCloseTo(dbPerM, 3);
  },
);

test("magnetic relaxation slows and weakens a wave, while it is turned on", async () => {
  const magnetism = { permeabilityLow: 1.5, magneticTauNs: 2 };
  const material = await coleCole(SAND, { ...magnetism, magnetic: true });
  expect(relaxed(material.permeability, 0.2 * Math.PI)).toEqual([
    expect.closeTo(1.19386, 5),
    expect.closeTo(-0.24362, 5),
  ]);
  expect(wavenumberAt(material, 0.2 * Math.PI)).toEqual({
    beta: expect.closeTo(6.87003, 5),
    loss: expect.closeTo(1.38698, 5),
  });
  expect(phaseVelocityMPerNs(await coleCole(SAND, magnetism), 100)).toBeCloseTo(0.09944, 5);
});

test("media stack from the surface down, and the last has no bottom", async () => {
  const below = await made({ material: "layers" }, { below: await made({ material: "ice" }) });
  const { layers } = await made({ material: "velocity", velocityMPerNs: 0.15, thicknessM: 0.2 }, { below });
  expect(layers.map(({ thicknessM }) => thicknessM)).toEqual([0.2, 0.5, 1, Infinity]);
  expect(layers.map(({ material }) => phaseVelocityMPerNs(material, 400))).toEqual(
    [0.15, 0.12, 0.08, 0.168].map((velocity) => expect.closeTo(velocity, 3)),
  );
});

test.each(Object.keys(MATERIAL_PRESETS))(
  "%s is no faster than light and amplifies nothing",
  async (preset) => {
    const [{ material }] = (await made({ material: preset })).layers;
    for (const mhz of [10, 300, 3000]) {
      expect(phaseVelocityMPerNs(material, mhz)).toBeLessThan(0.2998);
      expect(permittivityAt(material, mhz / 159)[1]).toBeLessThanOrEqual(0);
    }
  },
);

test("impossible ground is refused", async () => {
  await expect(coleCole([4, 9, 1, 1, 0])).rejects.toThrow(/permittivityLow \(4\) is under permittivityHigh/);
  await expect(made({ material: "layers", layers: [] })).rejects.toThrow(/Add a row/);
  await expect(made({}, { below: await made({}) })).rejects.toThrow(/Set thicknessM/);
});
