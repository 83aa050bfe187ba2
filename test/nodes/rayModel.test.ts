import { expect, test } from "vitest";
import { runNode } from "../../src/graph/execute.ts";
import { fdtdModel } from "../../src/nodes/modelling/fdtdModel.ts";
import { rayModel } from "../../src/nodes/modelling/rayModel.ts";
import { times, turned } from "../../src/physics/forward/complex.ts";
import { cylinderSeries, scaledHankels } from "../../src/physics/forward/cylinder.ts";
import {
  box,
  extreme,
  LEAD_NS,
  layer,
  misfit,
  modelOf,
  pipe,
  STEP_NS,
  shoot,
} from "../support/groundModels.ts";
import { cylinderField, lineField } from "../support/lineSource.ts";
import { traceOf } from "../support/sections.ts";

const SAND = { permittivity: 4 };
const LOAM = { permittivity: 16, permittivityHigh: 8, tauNs: 1, alpha: 0.8, conductivityMsPerM: 10 };
const close = (values) => values.map((value) => expect.closeTo(value, 4));

function expectPeak(found, value, ns, share) {
  expect(Math.abs(found.value / value - 1)).toBeLessThan(share);
  expect(Math.abs(found.ns + LEAD_NS - ns)).toBeLessThan(0.02);
}

test("the cylinder functions have their tabulated values", () => {
  expect(times(scaledHankels([1, 0])[0], turned(-1))).toEqual(close([0.765198, -0.088257]));
  const [first, second] = cylinderSeries([1, 0], null).map((each) => times(each, turned(2)));
  expect([...first, ...second]).toEqual(close([-0.98687, -0.11382, -0.24087, 0.42761]));
});

test.each([
  ["metal", null],
  ["air", 1],
])("a pipe of %s matches the exact series", async (medium, inside) => {
  const trace = await shoot(rayModel, await modelOf([layer(0, 4), pipe(0.5, 0.5, 0.05, medium)]));
  expect(misfit(trace, cylinderField(4, inside, 0.05, 0.5))).toBeLessThan(0.01);
  if (inside) expectPeak(extreme(trace, -1), -14.5, 8.53, 0.01);
  else expectPeak(extreme(trace), 64.4, 8.69, 0.01);
});

test.each([
  ["a layer", SAND, layer(0.5, 9), -0.2],
  ["a polygon's long edge", SAND, box(0, 4, 0.5, 3, { permittivity: 9 }), -0.2],
  ["metal under dispersive ground", LOAM, layer(0.5, "metal"), -1],
])("%s reflects as an image source", async (_, medium, shape, coefficient) => {
  const trace = await shoot(rayModel, await modelOf([layer(0, medium), shape], { widthM: 4 }), {
    windowNs: 14,
  });
  expect(
    misfit(
      trace,
      lineField(medium, 1, 1400).map((value) => coefficient * value),
    ),
  ).toBeLessThan(0.03);
});

test("a slab reverberates: strongest at a quarter of a wavelength, and invisible at a half", async () => {
  const sizeOf = async (shapes) => {
    const trace = await shoot(rayModel, await modelOf([layer(0, 4), layer(10, 9), ...shapes]), {
      windowNs: 160,
    });
    const part = (wave) => trace.reduce((sum, value, i) => sum + value * wave(Math.PI * i * STEP_NS), 0);
    return Math.hypot(part(Math.cos), part(Math.sin));
  };
  const unit = (await sizeOf([])) / 0.2;
  expect((await sizeOf([layer(10.04997, 4)])) / unit).toBeCloseTo(0.384615, 2);
  expect((await sizeOf([layer(10.09993, 4)])) / unit).toBeCloseTo(0, 2);
});

test("rays pass through layers and boxes with the right delay and loss", async () => {
  const layers = await modelOf([layer(0, 4), layer(0.3, 9), layer(0.6, 16)]);
  expectPeak(
    extreme(await shoot(rayModel, layers, { separationM: 0.1, windowNs: 12 }), 1, 8),
    23.5,
    12.69,
    0.01,
  );
  const boxed = await shoot(
    rayModel,
    await modelOf([layer(0, 4), box(0.25, 0.75, 0.4, 0.6, { permittivity: 9 })]),
    { windowNs: 12 },
  );
  expectPeak(extreme(boxed, 1, 0, 7), 39.8, 8, 0.02);
  expectPeak(extreme(boxed, -1, 8.5), -35.1, 11.99, 0.02);
});

test.each([
  ["ricker", false, 0.08],
  ["ricker", true, 0.15],
  ["monocycle", false, 0.15],
  ["gabor", false, 0.08],
])("a pipe under a layer agrees with FDTD (%s, air %s)", async (wavelet, air, limit) => {
  const model = await modelOf([layer(0, 4), layer(0.3, 9), pipe(0.5, 0.6, 0.05, "metal")], { air });
  const params = { wavelet, separationM: 0.1, atM: 0.4, windowNs: 12 };
  const full = await shoot(fdtdModel, model, { ...params, directWave: false, cellM: 0.005 });
  expect(misfit(await shoot(rayModel, model, params), full)).toBeLessThan(limit);
});

test("a pipe in a trench lies in the trench's fill, and metal hides what is under it", async () => {
  const target = pipe(0.5, 0.5, 0.05, "metal");
  const trench = await shoot(rayModel, await modelOf([layer(0, 9), box(-9, 9, 0, 9, SAND), target]));
  expect(misfit(trench, cylinderField(4, null, 0.05, 0.5))).toBeLessThan(0.02);
  const plate = [layer(0, 4), box(0, 1, 0.2, 0.22, "metal")];
  expect(
    misfit(
      await shoot(rayModel, await modelOf([...plate, target])),
      await shoot(rayModel, await modelOf(plate)),
    ),
  ).toBe(0);
});

test.each([rayModel, fdtdModel])("a CMP from $title moves out along a hyperbola", async (engine) => {
  const model = await modelOf([layer(0, 4), layer(0.5, "metal")]);
  const params = {
    layout: "cmp",
    separationM: 0.2,
    traceSpacingM: 0.4,
    windowNs: 12,
    sampleIntervalNs: STEP_NS,
  };
  const { section } = (
    await runNode(
      engine,
      { model },
      engine === fdtdModel ? { ...params, directWave: false, cellM: 0.005 } : params,
    )
  ).outputs;
  expect([...section.columns.distanceM]).toEqual(close([0.2, 0.6, 1]));
  expect(section.acquisition).toMatchObject({
    antennaMhz: 500,
    antennaSeparationM: 0.2,
    velocitySettingMPerNs: 0.1499,
  });
  section.columns.distanceM.forEach((separationM, trace) => {
    expect(extreme(traceOf(section, trace)).ns + 0.18).toBeCloseTo(Math.hypot(1, separationM) / 0.1499, 1);
  });
});

test("awkward shapes give finite samples", async () => {
  const shapes = [
    layer(0, "clay"),
    layer(0.001, "air"),
    layer(0.3, "sea-water"),
    pipe(0.5, 0, 0.3, "sea-water"),
    pipe(0.5, 0.1, 0.0005, "air"),
    box(0.2, 0.2, 0, 0, "metal"),
    box(0, 0.5, 0, 0.2, "metal"),
  ];
  const { outputs, warnings } = await runNode(rayModel, { model: await modelOf(shapes, { air: true }) });
  expect(outputs.section.data.every(Number.isFinite)).toBe(true);
  expect(outputs.section.acquisition.velocitySettingMPerNs).toBeNull();
  expect(warnings.join()).toMatch(/Pipes overlap.*breaks the surface/);
});
