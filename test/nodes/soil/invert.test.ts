import { describe, expect, test } from "vitest";
import { runNode } from "../../../src/graph/execute.ts";
import { catalogue } from "../../../src/nodes/index.ts";
import { invertSoil } from "../../../src/nodes/soil/invertSoil.ts";
import { soilContours } from "../../../src/nodes/soil/soilContours.ts";
import { Runtime } from "../../../src/runtime/runtime.ts";
import { recipe } from "../../support/pipelines.ts";
import { largestSize } from "../../support/sections.ts";
import { lineOf, modelOf, tracesOver } from "../../support/soils.ts";
import { column, expectNear, gaussianNoise, testNoise, wave } from "../../support/waveforms.ts";

const NAMES = ["permittivity", "conductivityMsPerM", "standoffCm"];
const RANGES = [
  ["permittivityMin", "permittivityMax"],
  ["conductivityMinMsPerM", "conductivityMaxMsPerM"],
  ["standoffMinCm", "standoffMaxCm"],
];
const bundled = new Runtime({ catalogue }).evaluate(recipe("ground-properties"), new Map());
const [library, model] = [await bundled.member("half-space", 0), await bundled.member("model", 0)];

async function invert(section, params = {}, others = {}) {
  const { outputs, warnings } = await runNode(invertSoil, { section, model, ...others }, params);
  const row = (index, names = NAMES) => names.map((name) => column(outputs.table, name)[index]);
  return { ...outputs, warnings, row };
}
const withNoise = (trace, share, noise) => {
  const spread = share * largestSize(trace);
  return trace.map((value) => value + spread * noise());
};
const holds = (row, index, soil) =>
  RANGES.every((names, axis) => row(index, names)[0] <= soil[axis] && soil[axis] <= row(index, names)[1]);

const SOILS = [
  [7.3, 13, 5.2],
  [14.5, 27, 8.7],
  [21, 6, 3.1],
];
const TRACES = tracesOver(SOILS);

test("three soils between the nodes give their known estimates", async () => {
  const { row, warnings } = await invert(lineOf(TRACES));
  const known = [
    [7.31, 13.24, 5.17],
    [14.58, 27.13, 8.7],
    [21.06, 6.44, 3.1],
  ];
  for (const [index, soil] of known.entries()) expectNear(row(index), soil, [0.05, 0.2, 0.05]);
  expect(warnings.join()).toMatch(/not a calibration of a real antenna/);
});

test("a noisy trace gives its known estimate and ranges, which its details agree with", async () => {
  const { row, acceptable, fit, steps } = await invert(lineOf([withNoise(TRACES[0], 0.02, testNoise())]));
  expectNear(row(0, [...NAMES, "misfit"]), [7.34, 12.28, 5.77, 0.05], [0.05, 0.2, 0.05, 0.001]);
  expectNear(row(0, RANGES.flat()), [6.2, 8.1, 5, 21, 3, 8], [0.3, 0.3, 1, 1, 0.5, 0.5]);

  const { start, step } = acceptable.panel.across;
  const outline = acceptable.overlays.find(({ label }) => label === "Acceptable").points;
  const ends = (values) => [Math.min(...values), Math.max(...values)];
  expectNear(ends(outline.map(([across]) => start + across * step)), [6.2, 8.1], 0.3);
  expectNear(ends(outline.map(([, up]) => up)), [5, 21], 1);
  const [measured, predicted] = ["measured", "model"].map((name) => column(fit, name));
  expect(
    Math.hypot(...measured.map((value, j) => value - predicted[j])) / Math.hypot(...measured),
  ).toBeCloseTo(0.05, 3);
  expect(new Set(column(steps, "start")).size).toBe(27);
  expect(Math.min(...column(steps, "misfit"))).toBeCloseTo(0.05, 3);
});

describe("60 random soils", () => {
  const next = testNoise(12345);
  const share = () => next() / Math.sqrt(12) + 0.5;
  const soils = Array.from({ length: 60 }, () => [(2 + 3 * share()) ** 2, 50 * share(), 2 + 10 * share()]);
  const traces = tracesOver(soils);

  // Misses by chance: the errors have long tails, so one median of 60 in twenty is off by over a third, on either side
  // of the comparison. On the same soil and noise, the test above finds the two implementations to agree.
  const MISSED = {
    "envelope 0.05": ["conductivity"],
    "td-amplitudes 0.02": ["standoff"],
    "waveform 0.02": ["standoff"],
  };

  // Medians of the error in permittivity (%), conductivity and standoff, from an independent implementation on other
  // random soils. Some have one digit, so the limit is 1.5 times each. The benchmark's `soil` case measures 400 soils.
  test.each([
    ["envelope", 0, [0.4, 0.1, 0.01]],
    ["envelope", 0.02, [1.2, 0.8, 0.2]],
    ["envelope", 0.05, [2.8, 2.1, 0.5]],
    ["fd-amplitudes", 0.02, [1.2, 0.8, 0.2]],
    ["td-amplitudes", 0.02, [1.2, 0.8, 0.2]],
    ["td-times", 0.02, [6.3, 9.7, 2.3]],
    ["td-both", 0.02, [2.3, 3.1, 1.4]],
    ["peaks", 0.02, [4, 2.7, 0.7]],
    ["waveform", 0.02, [1, 1, 0.1]],
  ])("are recovered by %s at a noise of %f", async (attributes, level, reported) => {
    const noise = gaussianNoise(99);
    const line = lineOf(traces.map((trace) => withNoise(trace, level, noise)));
    const { row } = await invert(line, { uncertainty: 1 }, { model: await modelOf(library, { attributes }) });
    const medians = [0, 1, 2].map((axis) => {
      const errors = soils.map((soil, i) => Math.abs(row(i)[axis] - soil[axis]) * (axis ? 1 : 100 / soil[0]));
      errors.sort((a, b) => a - b);
      return (errors[29] + errors[30]) / 2;
    });
    const over = ["permittivity", "conductivity", "standoff"].filter(
      (_, axis) => !(medians[axis] < 1.5 * reported[axis]),
    );
    expect(over).toEqual(MISSED[`${attributes} ${level}`] ?? []);
  });

  test("all lie in their acceptable ranges at 2 % noise", async () => {
    const noise = gaussianNoise(99);
    const { row } = await invert(lineOf(traces.map((trace) => withNoise(trace, 0.02, noise))));
    expect(soils.filter((soil, index) => !holds(row, index, soil))).toEqual([]);
  });
});

test.each([0, 1, 2])("parameter %i can be held, but only inside the model", async (axis) => {
  const { row } = await invert(lineOf([TRACES[0]]), { [NAMES[axis]]: SOILS[0][axis] });
  expectNear(row(0), SOILS[0], [0.05, 0.4, 0.05]);
  expect(row(0, [NAMES[axis], ...RANGES[axis]])).toEqual(Array(3).fill(SOILS[0][axis]));
  await expect(invert(lineOf(TRACES), { [NAMES[axis]]: 60 })).rejects.toThrow(/is 60, but the model's/);
});

test("a recording with its own sampling, gain and firing times is brought to the model", async () => {
  const interpolated = (trace) => (t) =>
    trace.reduce(
      (sum, value, i) =>
        sum + value * (Math.sin(Math.PI * (2 * t - i + 1e-9)) / (Math.PI * (2 * t - i + 1e-9))),
      0,
    );
  const firings = [8.13, 11.7, 9];
  const recorded = TRACES.map((trace, index) => {
    const marker = (t) => (index === 2 ? 0 : 1e5 * Math.exp(-((t / 0.8) ** 2)));
    return wave((t) => marker(t - firings[index]) + 500 * interpolated(trace)(t - firings[index]), 400, 0.2)
      .data;
  });
  const line = lineOf(recorded, { dtNs: 0.2 });
  const { row, warnings } = await invert(line, { fiducial: true, threshold: 5e4, scale: 1 / 500 });
  expectNear(row(0, [...NAMES, "shiftNs"]), [7.31, 13.24, 5.17, -8.13], [0.05, 0.2, 0.05, 0.01]);
  expectNear(row(1, [...NAMES, "shiftNs"]), [14.58, 27.13, 8.7, -11.7], [0.05, 0.2, 0.05, 0.01]);
  expect(row(2, ["permittivity", "flag"])).toEqual([null, "no fiducial"]);
  expect(warnings.join()).toMatch(/1 of 3 traces: no fiducial/);
  await expect(invert(line, { fiducial: true, threshold: 1e6 })).rejects.toThrow(/Lower the threshold/);
  await expect(invert(line, { shiftNs: -60 })).rejects.toThrow(/covers the model's window/);
  expect((await invert(line, { shiftNs: -9 })).warnings.join()).toMatch(/times as strong as the model's/);
});

test("the same filter and response on both sides leave the soil as it was", async () => {
  const convolveWith = wave((t) => Math.exp(-((t - 3) ** 2)), 60, 0.1);
  const filtered = await modelOf(library, { lowCutMhz: 60, highCutMhz: 180, scale: 3 }, { convolveWith });
  const onNodes = [
    [9, 10, 6],
    [20.25, 5, 4],
  ];
  const line = lineOf([...TRACES, ...tracesOver(onNodes)]);
  const { row } = await invert(line, { scale: 3 }, { model: filtered, convolveWith });
  // On a node the two sides must agree exactly. Between nodes, the model's interpolation adds its own error.
  for (const [index, soil] of onNodes.entries()) expectNear(row(SOILS.length + index), soil, 0.005);
  for (const [index, soil] of SOILS.entries()) expectNear(row(index), soil, [0.01 * soil[0], 0.6, 0.1]);
  const undone = await modelOf(library, {}, { convolveWith, deconvolveBy: convolveWith });
  expectNear(undone.values, model.values, 0.01);
});

test("a soil outside the model is flagged, and one that cannot fit has no estimate", async () => {
  const outside = [
    [28, 20, 7],
    [3.6, 20, 7],
    [9, 58, 7],
    [9, 20, 14],
    [9, 20, 0.5],
    [81, 400, 0],
    [9, 0, 7],
  ];
  const { table, row, warnings } = await invert(lineOf([...tracesOver(outside), new Float64Array(200)]));
  expect(column(table, "flag")).toEqual([
    "outside the model: permittivity above 25",
    "outside the model: permittivity below 4",
    "outside the model: conductivity above 50 mS/m",
    "outside the model: standoff above 12 cm",
    "outside the model: standoff below 2 cm",
    "no acceptable solution",
    null,
    "no signal",
  ]);
  expect(row(5)).toEqual([null, null, null]);
  expect(warnings.join()).toMatch(/5 of 8 traces: outside the model/);
});

test("the recipe's bands hold the true soil along its line", async () => {
  const [table, truth] = [await bundled.member("invert", 0), await bundled.member("synthetic.truth", 0)];
  const row = (index, names) => names.map((name) => column(table, name)[index]);
  expect(column(table, "distanceM")).toEqual(column(truth, "distanceM"));
  for (const index of column(table, "trace"))
    expect(
      holds(
        row,
        index,
        NAMES.map((name) => column(truth, name)[index]),
      ),
      `trace ${index}`,
    ).toBe(true);
  expect(bundled.status("invert").warnings).toEqual([]);
});

test.each([
  ["permittivity-conductivity", 7, (x, y) => [x, y, 7]],
  ["permittivity-standoff", 22, (x, y) => [x, 22, y]],
  ["conductivity-standoff", 11, (x, y) => [11, x, y]],
])("a contour on the %s plane passes through soils that have its value", async (plane, at, soilAt) => {
  const { map } = (await runNode(soilContours, { model }, { plane, at, attribute: 7 })).outputs;
  expect(map.quantity.label).toBe("Envelope at 18 ns");
  const lines = map.overlays.filter(({ label }) => label);
  expect(lines.length).toBeGreaterThan(3);
  const soils = lines.map(({ points }) => {
    const [across, up] = points[points.length >> 1];
    return soilAt(map.panel.across.start + across * map.panel.across.step, up);
  });
  for (const [index, trace] of tracesOver(soils).entries()) {
    const { fit } = await invert(lineOf([trace]), { permittivity: 9, conductivityMsPerM: 0, standoffCm: 2 });
    expect(Math.abs(column(fit, "measured")[6] / Number(lines[index].label) - 1)).toBeLessThan(0.02);
  }
});
