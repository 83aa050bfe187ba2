import { expect, test } from "vitest";
import { axisValue, traceOf } from "../../src/data/section.ts";
import { setParamText } from "../../src/graph/edits.ts";
import { catalogue } from "../../src/nodes/index.ts";
import { chainOf, columnOf, evaluate, LAYER, SITE } from "../support/marks.ts";

const BEFORE = [LAYER, ["edit-metadata", { antennaSeparationM: 0.3 }], ["zero-time"]];
const core = (depthM, rest = {}) => ({ trace: 30, timeNs: 22.3, depthM, ...rest });
const calibrate = (...cores) => ["calibrate-depth", { cores }];

function peakDepthM(section) {
  const values = traceOf(section, 75).map((value, i) => (axisValue(section.axis, i) > 0.3 ? value : 0));
  const top = values.indexOf(Math.max(...values));
  const [a, b, c] = values.subarray(top - 1);
  return axisValue(section.axis, top + (0.5 * (a - c)) / (a - 2 * b + c));
}

test.each([
  ["time-to-depth", {}],
  ["migrate", { output: "depth", method: "stolt" }],
  ["migrate", { output: "depth", method: "phase-shift" }],
])("after a click beside the peak, the echo shows at the typed depth in %s %j", async (type, params) => {
  const evaluation = evaluate(chainOf(...BEFORE, calibrate(core(0.62)), [type, params]));
  const section = await evaluation.output(type);
  expect(peakDepthM(section)).toBeCloseTo(0.62, 2.7);
  expect(section.ground.origin).toBe("core");
  expect(evaluation.status(type).warnings).toEqual([]);
});

test("the command line's three settings give the closed form, and a pick has the typed depth", async () => {
  const points = [{ trace: 30, level: 22, horizon: 0, tracked: 0 }];
  const pipeline = Object.entries({ trace: "30", timeNs: "21.8", depthM: "0.64" }).reduce(
    (each, [name, text]) => setParamText(each, catalogue, `calibrate-depth.${name}`, text),
    chainOf(LAYER, ["zero-time"], ["calibrate-depth"], ["picks", { points }]),
  );
  const evaluation = evaluate(pipeline);
  expect((await evaluation.output("calibrate-depth.velocity")).value).toBeCloseTo((2 * 0.64) / 16, 3.5);
  const table = await evaluation.output("picks.table");
  expect(columnOf(table, "depthM")).toEqual([expect.closeTo(0.64, 3)]);
  expect(columnOf(table, "velocityOrigin")).toEqual(["calibrated on a known depth"]);
});

test("a core on one line serves the survey's slices", async () => {
  const steps = [SITE, ["zero-time"], calibrate(core(0.6, { timeNs: 19.5, line: "line01" })), ["volume"]];
  const pipeline = chainOf(...steps);
  const params = { by: "depth", statistic: "amplitude" };
  const slices = { id: "slices", type: "slices", version: catalogue.get("slices").version, position: [0, 0] };
  const nodes = [...pipeline.nodes, { ...slices, params, inputs: { volume: "volume.volume" } }];
  const evaluation = evaluate({ ...pipeline, nodes });
  const { sections } = await evaluation.output("calibrate-depth");
  expect(sections.map(({ ground }) => ground.layers[0].velocityMPerNs)).toEqual(
    Array(3).fill(expect.closeTo(0.075, 3)),
  );
  const volume = await evaluation.output("slices");
  const column = { ...volume, samplesPerTrace: volume.levels };
  const values = traceOf(column, 10).map((value, i) => (axisValue(volume.axis, i) > 0.3 ? value : 0));
  expect(Math.abs(axisValue(volume.axis, values.indexOf(Math.max(...values))) - 0.6)).toBeLessThan(
    volume.axis.step,
  );
});

test("several cores give one velocity and their misfits, and a warning when they disagree", async () => {
  const run = async (...depths) => {
    const cores = depths.map((depthM, line) => core(depthM, { timeNs: 19.5, line: `line0${line}` }));
    const evaluation = evaluate(chainOf(SITE, ["zero-time"], calibrate(...cores)));
    const table = await evaluation.output("calibrate-depth.table");
    const warnings = evaluation.status("calibrate-depth").warnings.filter((text) => !/separation/.test(text));
    return { velocity: table.summary.velocityMPerNs, misfits: columnOf(table, "misfitM"), warnings };
  };
  expect(await run(0.79, 0.81)).toEqual({
    velocity: expect.closeTo(0.1, 2.7),
    misfits: [expect.closeTo(0.01, 3), expect.closeTo(-0.01, 3)],
    warnings: [],
  });
  expect((await run(0.7, 0.9)).warnings).toEqual([
    expect.stringMatching(/disagree.*line00 \+0\.100 m.*line01 −0\.100 m/),
  ]);
});

test.each([
  [80, /faster than light/],
  [0.08, /slower than in water/],
])("a depth of %d m is refused", async (depthM, message) => {
  await expect(
    evaluate(chainOf(...BEFORE, calibrate(core(depthM)))).output("calibrate-depth"),
  ).rejects.toThrow(message);
});

test.each([[[]], [[core(1, { pickedOn: "abc" })]], [[core(0)]]])(
  "with the cores %j it passes its input on",
  async (cores) => {
    const evaluation = evaluate(chainOf(...BEFORE, calibrate(...cores)));
    const [section, input] = [
      await evaluation.output("calibrate-depth"),
      await evaluation.output("zero-time"),
    ];
    expect([section.data === input.data, section.ground]).toEqual([true, undefined]);
    expect(evaluation.status("calibrate-depth").warnings.at(-1)).toMatch(/nothing is calibrated/);
  },
);

test.each(["time-to-depth", "migrate"])(
  "a velocity typed into %s says that it overrules the calibration",
  async (type) => {
    const evaluation = evaluate(chainOf(...BEFORE, calibrate(core(0.62)), [type, { velocityMPerNs: 0.12 }]));
    await evaluation.output(type);
    expect(evaluation.status(type).warnings).toEqual([
      expect.stringMatching(/0\.12 m\/ns, typed in, overrules the 0\.07/),
    ]);
  },
);
