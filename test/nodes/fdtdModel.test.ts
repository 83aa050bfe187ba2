import { describe, expect, test } from "vitest";
import { runNode } from "../../src/graph/execute.ts";
import { fdtdModel } from "../../src/nodes/modelling/fdtdModel.ts";
import { waveField } from "../../src/nodes/modelling/waveField.ts";
import { debyeSum } from "../../src/physics/forward/debye.ts";
import { fieldPath, hasFieldData } from "../support/fieldData.ts";
import { dot, extreme, LEAD_NS, layer, misfit, modelOf, pipe, shoot } from "../support/groundModels.ts";
import { cylinderField, lineField } from "../support/lineSource.ts";
import { largestDifference, largestSize, traceOf } from "../support/sections.ts";

const SAND = { permittivity: 4 };
const LOAM = { permittivity: 16, permittivityHigh: 8, tauNs: 1, alpha: 0.8, conductivityMsPerM: 10 };
const ECHOES = { directWave: false, cellM: 0.005 };

async function across(medium, params) {
  return shoot(fdtdModel, await modelOf([layer(0, medium)], { depthM: 0.1 }), {
    separationM: 0.5,
    cellM: 0.005,
    ...params,
  });
}

describe("a line source", () => {
  const exact = lineField(SAND, 0.5);

  test("matches the Hankel form within 2 %, with an error of second order", async () => {
    expect(extreme(exact, -1).value).toBeCloseTo(-241.4, 1);
    expect(extreme(exact, -1).ns + LEAD_NS).toBeCloseTo(5.99, 2);
    const [coarse, fine] = [
      misfit(await across(SAND, { cellM: 0.01 }), exact),
      misfit(await across(SAND, {}), exact),
    ];
    expect(fine).toBeLessThan(0.02);
    expect(coarse / fine).toBeCloseTo(4, 0);
  });

  test("is within 2 % at the automatic cell too", async () => {
    const found = misfit(await across(SAND, { cellM: "auto" }), exact);
    expect(found).toBeLessThan(0.02);
  });

  test("travels at the medium's velocity and spreads as a cylinder", async () => {
    const [near, far] = [
      extreme(await across(SAND, { separationM: 0.25 }), -1),
      extreme(await across(SAND, {}), -1),
    ];
    expect(Math.abs(far.ns - near.ns - 1.668)).toBeLessThan(0.01);
    expect(far.value / near.value).toBeCloseTo(0.707, 1);
  });

  test.each([
    ["Cole-Cole", LOAM],
    ["Debye", { ...LOAM, alpha: 1, tauNs: 0.002, permittivity: 6, permittivityHigh: 3 }],
    ["magnetic", { permittivity: 3, permeability: 1.5 }],
  ])("in %s ground matches it too", async (_, medium) => {
    expect(misfit(await across(medium, {}), lineField(medium, 0.5))).toBeLessThan(0.02);
  });

  test("gets less than −70 dB back from the boundary", async () => {
    const wide = await modelOf([layer(0, 4)], { widthM: 2.6, depthM: 1.3 });
    const expected = await shoot(fdtdModel, wide, { separationM: 0.5, cellM: 0.01 });
    const narrow = await modelOf([layer(0, 4)], { widthM: 0.5, depthM: 0.01 });
    const trace = await shoot(fdtdModel, narrow, { separationM: 0.5, cellM: 0.01 });
    expect(largestDifference(trace, expected) / largestSize(expected)).toBeLessThan(10 ** (-70 / 20));
  });
});

test("a flat interface reflects with Fresnel's coefficient, within 2 %", async () => {
  const trace = await shoot(fdtdModel, await modelOf([layer(0, 4), layer(0.5, 9)]), {
    ...ECHOES,
    windowNs: 10,
  });
  const image = lineField(SAND, 1, 1000);
  expect(Math.abs(dot(trace, image) / dot(image, image) / -0.2 - 1)).toBeLessThan(0.02);
});

test.each([
  ["air", 1, 0.004, 0.02],
  ["metal", null, 0.005, 0.12],
])("a pipe of %s matches the exact series", async (medium, inside, cellM, limit) => {
  const model = await modelOf([layer(0, 4), pipe(0.5, 0.5, 0.05, medium)]);
  const [trace, exact] = [
    await shoot(fdtdModel, model, { ...ECHOES, cellM }),
    cylinderField(4, inside, 0.05, 0.5),
  ];
  expect(misfit(trace, exact)).toBeLessThan(limit);
  expect(Math.abs(extreme(trace).value / extreme(exact).value - 1)).toBeLessThan(0.02);
});

test("five poles that are not negative stand for a Cole-Cole medium", () => {
  const { high, poles } = debyeSum({ low: 16, high: 8, tauNs: 1, alpha: 0.8 }, 500);
  expect(high).toBeCloseTo(8.014, 2);
  expect(poles.map(({ strength }) => strength)).toEqual(
    [0.186, 3.279, 3.225, 0.502, 0.38].map((value) => expect.closeTo(value, 2)),
  );
});

test("stays bounded with sea water, metal and air side by side", async () => {
  const model = await modelOf([layer(0, "clay"), layer(0.2, "sea-water"), pipe(0.2, 0.1, 0.05, "metal")], {
    air: true,
    widthM: 0.4,
    depthM: 0.3,
  });
  const trace = await shoot(fdtdModel, model, {
    antennaMhz: 200,
    cellM: 0.01,
    windowNs: 300,
    sampleIntervalNs: 0.2,
  });
  expect(largestSize(trace.subarray(1200))).toBeLessThan(1e-3 * largestSize(trace));
});

test.skipIf(!hasFieldData)("the gprMax cylinder arrives when gprMax says, as strongly", async () => {
  const { default: h5wasm } = await import("h5wasm/node");
  await h5wasm.ready;
  const file = new h5wasm.File(fieldPath("gprmax/cylinder/cylinder_Bscan_2D_ref.h5"), "r");
  const [theirs, stepNs] = [file.get("rxs/rx1/Ez").value, 1e9 * file.attrs.dt.value];
  file.close();
  const model = await modelOf([layer(0, 6), pipe(0.12, 0.09, 0.01, "metal")], {
    widthM: 0.24,
    depthM: 0.15,
    air: true,
  });
  const survey = {
    antennaMhz: 1500,
    separationM: 0.04,
    startM: 0.06,
    endM: 0.178,
    traceSpacingM: 0.002,
    windowNs: 2.06,
    sampleIntervalNs: stepNs,
  };
  const { section } = (await runNode(fdtdModel, { model }, survey)).outputs;
  const leadNs = Math.SQRT2 / 1.5;
  expect(section.traces).toBe(60);
  const errors = Array.from({ length: 60 }, (_, trace) => {
    const column = Array.from({ length: 637 }, (_, i) => theirs[60 * i + trace]);
    const expected = extreme(column, 1, leadNs + 1.05, Infinity, stepNs);
    const found = extreme(traceOf(section, trace), 1, 1.05, Infinity, stepNs);
    return [found.ns + leadNs - expected.ns, found.value / expected.value - 1];
  });
  // A cell takes 0.033 ns there and back, and the two programs step the outline differently.
  expect(largestSize(errors.map(([ns]) => ns))).toBeLessThan(0.016);
  expect(largestSize(errors.map(([, share]) => share))).toBeLessThan(0.1);
});

test("a run over its budget, or too large for any, is refused with its size and a way out", async () => {
  const model = await modelOf([layer(0, "water")], { widthM: 30, depthM: 3 });
  await expect(runNode(fdtdModel, { model }, { antennaMhz: 100 })).rejects.toThrow(
    /Not started: \d+ shots of \d+ × \d+ cells.*budgetS is 20\. Raise it to \d+/,
  );
  await expect(runNode(waveField, { model }, { antennaMhz: 2000, budgetS: 1e6 })).rejects.toThrow(
    /MB.*too much: raise cellM/,
  );
});

test("the wave field's trace is the line's, and its front spreads at the ground's velocity", async () => {
  const model = await modelOf([layer(0, 4)], { depthM: 1 });
  const params = { separationM: 0.1, windowNs: 8, sampleIntervalNs: 0.01 };
  const { field, section } = (await runNode(waveField, { model }, params)).outputs;
  expect(section.data).toEqual(await shoot(fdtdModel, model, params));
  const frame = field.timesNs.findIndex((ns) => ns > 4);
  const first =
    (frame * field.columns + Math.round((field.sourceM - field.origin[0]) / field.stepM)) * field.rows;
  const depthM =
    field.origin[1] +
    extreme(field.data.subarray(first, first + field.rows), -1, 0, Infinity, field.stepM).ns;
  // The trough of a 2-D pulse leads its centre by 0.18 ns.
  expect(depthM).toBeCloseTo(0.1499 * (field.timesNs[frame] + 0.18), 2);
});
