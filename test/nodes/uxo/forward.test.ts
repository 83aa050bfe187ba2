import { expect, test } from "vitest";
import { traceOf } from "../../../src/data/section.ts";
import { rms } from "../../../src/dsp/statistics/statistics.ts";
import { loopField } from "../../../src/physics/uxo/response.ts";
import { bodyAxes, DEGREE, shapeOf, tensorOf } from "../../../src/physics/uxo/tensor.ts";
import { ROD, survey } from "../../support/alltem.ts";
import { at, body, expectNear, run } from "./chain.ts";

const forward = async (targets, params = {}) => (await run("uxo-forward", { targets }, params)).values;

test.each([
  [2, [0, 0, 0], [0, 0, (2 * Math.SQRT2) / Math.PI]],
  [2, [0, 0, -1], [0, 0, 0.10396]],
  [0, [0, 0, -1], [-0.11463, 0, 0]],
  [0, [0.3, -0.2, -1], [-0.0529919, -0.0123823, -0.0798646]],
  [1, [0.3, -0.2, -1], [-0.0139651, -0.0745538, 0.0604755]],
  [2, [0.3, -0.2, -1], [-0.0305559, 0.0202297, 0.0844316]],
])("the field of the loop about axis %i at %j", (axis, place, expected) => {
  const field = new Float64Array(3);
  loopField(axis, Float64Array.from(place), field);
  expectNear(field, expected);
});

test("the tensor, with and without roll", () => {
  const axes = (rollDeg) => bodyAxes(30 * DEGREE, 20 * DEGREE, rollDeg * DEGREE);
  expectNear(tensorOf(axes(0), [4, 1, 1]), [1.66227, 2.9868, 1.35093, 1.14708, -0.482091, -0.835006]);
  expectNear(tensorOf(axes(40), [4, 2, 1]), [1.96862, 3.3156, 1.71578, 0.8297, -0.816412, -0.48865]);
});

test.each([
  ["static", 1, 1, [0.441208, 0.378656, 0.504972, 0.0664489, 0.0471403, -0.0171197, -0.00782668]],
  ["static", 0.5, 0.4, [0.2202, 0.0510318, 0.217686, 0.0919301, 0.633153, 0.00500889, 0.0227247]],
  ["static", 1.5, 1.4, [0.139988, 0.338229, 0.11438, 0.0809516, 0.0414184, 0.00492331, -0.00217651]],
  ["transient", 1, 1, [0.150917, 0.115969, 0.16559, 0.0255125, 0.0261584, -0.00513411, -0.0013642]],
])("the reference rod's %s response at (%d, %d), to five digits", async (response, xM, yM, expected) => {
  expectNear(at(await forward(await body()), response, xM, yM), expected);
});

test("two targets add, one of them rolled, as in the second implementation", async () => {
  const pose = { xM: 0.3, yM: 1.5, zM: -0.7, azimuthDeg: 200, inclinationDeg: 65, rollDeg: 40 };
  const values = await forward(await body({ ...pose, static1: 3, static2: 2, static3: 0.5 }, await body()));
  expectNear(
    values.static,
    survey([ROD, { ...pose, beta: [3, 2, 0.5] }]).map((row) => row.static),
    1e-9,
  );
});

test("noise has the stated size and follows its seed", async () => {
  const targets = await body();
  const clean = await forward(targets);
  expectNear([rms(clean.static)], [0.176457]);
  const [a, again, b] = await Promise.all(
    [1, 1, 2].map((seed) => forward(targets, { noisePercent: 5, seed })),
  );
  expect(again.static).toEqual(a.static);
  expect(b.static).not.toEqual(a.static);
  // Three standard deviations of an RMS of 350 values.
  expectNear(
    [rms(a.static.map((value, row) => value - clean.static[row]))],
    [0.05 * 0.176457],
    3 / Math.sqrt(700),
  );
});

test("the waveform's samples", async () => {
  const { section } = await run("uxo-forward-waveforms", { targets: await body() });
  const waveform = traceOf(
    section.sections.find(({ line, channel }) => line === "line3" && channel === "h1m"),
    5,
  );
  expect(waveform).toHaveLength(1110);
  expectNear(
    [0, 313, 337, 400, 868, 892].map((i) => waveform[i]),
    [0.438653, 0.441201, 0.0811409, -0.33182, -0.441201, -0.0811409],
  );
});

test("a target on a wire is refused", async () => {
  await expect(forward(await body({ xM: 0.5, yM: 0.1, zM: 0.678 }))).rejects.toThrow(/touches a coil/);
});

test.each([
  [[4, 1, 1], "rod"],
  [[1, 1, 0.25], "disk"],
  [[1, 0.9, 0.7], "ball"],
  [[4, 2, 1], "rod"],
  [[1, 0.5, -0.5], "unknown"],
  [[-1, -1, -1], "unknown"],
])("%j is a %s", (polarizabilities, shape) => expect(shapeOf(polarizabilities)).toBe(shape));
