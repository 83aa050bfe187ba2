import { expect, test } from "vitest";
import { readInputFiles } from "../../src/headless/inputs.ts";
import { catalogue, createSurvey, Runtime, runNode, runOnSurvey, setParam } from "../../src/index.ts";
import { fieldPath, hasFieldData } from "../support/fieldData.ts";
import { recipe } from "../support/pipelines.ts";
import { ricker, sectionOf } from "../support/sections.ts";

const zeroTime = catalogue.get("zero-time");
const lineOf = (line, value) =>
  sectionOf(
    { traces: 9, samples: 400, line, antennaMhz: 400, acquisition: { antennaSeparationM: 0 } },
    (trace, i) => value(0.1 * i, trace),
  );
const swing = (ns) => Math.exp(-((ns / 0.4) ** 2));
/** Two swings, at `atNs` and 1.2 ns later. */
const twoSwings = (line, atNs, first, sign = 1) =>
  lineOf(line, (ns) => sign * (first * swing(ns - atNs) - swing(ns - atNs - 1.2)));
const zeros = async (lines, params) => {
  const { reports } = await runOnSurvey(zeroTime, { section: createSurvey(lines) }, params);
  return {
    ns: reports.map(({ derived }) => derived.timeZeroNs),
    warnings: reports.map(({ warnings }) => warnings),
  };
};
const closeTo = (values) => values.map((value) => expect.closeTo(value, 1));
const DRIFT = [6, 6.3, 5.6, 8.5, 11];

test("all lines of a survey take the same swing, and follow their own drift", async () => {
  const lines = [0.95, 0.97, 0.9, 1.05, 1.1].map((first, i) => twoSwings(`L${i}`, DRIFT[i], first));
  const alone = await runNode(zeroTime, { section: lines[4] }, { feature: "peak" });
  expect(alone.derived.timeZeroNs).toBeCloseTo(11, 1);
  expect(await zeros(lines, { feature: "peak" })).toEqual({
    ns: closeTo(DRIFT.map((ns) => ns + 1.2)),
    warnings: DRIFT.map(() => []),
  });
  expect((await zeros(lines, { feature: "first-peak" })).ns).toEqual(closeTo(DRIFT));
});

test("a weak swing that passes the threshold on some lines only does not move their onset", async () => {
  const lines = [0.08, 0.07, 0.08, 0.13, 0.14].map((first, i) => twoSwings(`L${i}`, DRIFT[i], first));
  const { ns } = await zeros(lines, {});
  expect(ns.map((each, i) => Number(each) - DRIFT[i])).toEqual(
    closeTo(DRIFT.map(() => Number(ns[0]) - DRIFT[0])),
  );
});

test("a line that is upside down, or unlike the rest, says so", async () => {
  const odd = lineOf("odd", (ns) => Math.sin(9 * ns) * swing((ns - 9) / 5));
  const lines = [twoSwings("a", 6, 0.9), twoSwings("b", 6, 0.9), twoSwings("c", 7, 0.9, -1), odd];
  const { ns, warnings } = await zeros(lines, { feature: "peak" });
  expect(ns.slice(0, 3)).toEqual(closeTo([7.2, 7.2, 8.2]));
  expect(warnings).toEqual([
    [],
    [],
    [expect.stringMatching(/upside down/)],
    [expect.stringMatching(/unlike that of/)],
  ]);
});

test("one typed time zero warns on the lines that have drifted, and when it is at the onset", async () => {
  const lines = [6, 6, 6, 8.5].map((atNs, i) => lineOf(`L${i}`, (ns) => ricker(ns - atNs, 400)));
  expect((await zeros(lines, { timeZeroNs: 6 })).warnings).toEqual([
    [],
    [],
    [],
    [expect.stringMatching(/2.5 ns later than/)],
  ]);
  const early = await runNode(zeroTime, { section: lines[0] }, { timeZeroNs: 4.3 });
  expect(early.warnings).toEqual([expect.stringMatching(/peaks 1.7 ns later/)]);
  const told = await runNode(zeroTime, { section: lines[0] }, { timeZeroNs: 4.3, pulseDelayNs: 1.7 });
  expect([told.warnings, told.outputs.section.pulse.delayNs]).toEqual([[], 1.7]);
});

test.each([
  ["a receiver that settles", (i) => 0.4 * 0.37 ** i],
  ["a first sample far above the direct wave", (i) => (i === 0 ? -5 : 0)],
  ["a doublet after a few samples", (i) => [0, 0, 0, 0, 0.8, -0.8][i] ?? 0],
])("%s is not the direct wave", async (_, spike) => {
  const lateNs = (trace) => (trace === 4 ? 0.3 : 0);
  const section = lineOf(
    "a",
    (ns, trace) => spike(Math.round(10 * ns)) + ricker(ns - 6 - lateNs(trace), 400),
  );
  // A Ricker wavelet first reaches a tenth of its peak 0.665 periods before its centre.
  expect((await runNode(zeroTime, { section })).derived.timeZeroNs).toBeCloseTo(6 - 1.6625, 1);
  expect((await runNode(zeroTime, { section }, { feature: "peak" })).derived.timeZeroNs).toBeCloseTo(6, 1);
  for (const method of ["first-break", "correlation"] as const)
    expect((await runNode(catalogue.get("align-traces"), { section }, { method })).notes.Shifts).toMatch(
      /0\.(3|29)\d* ns at most/,
    );
});

test("a record that starts on the direct wave's peak keeps that wave, though an echo is stronger", async () => {
  const section = lineOf("a", (ns) => ricker(ns, 400) + 1.5 * ricker(ns - 15, 400));
  expect((await runNode(zeroTime, { section }, { feature: "peak" })).derived.timeZeroNs).toBeCloseTo(0, 1);
});

test.each([
  ["a * exp(0.05 * t)", true],
  ["abs(a) * t", true],
  ["a * 2", false],
  ["t < 3 ? 0 : a", false],
])("reversing attenuation after the formula %s warns of gaining twice: %s", async (formula, warns) => {
  const line = (await runNode(catalogue.get("synthetic-line"), {}, { lengthM: 1, noise: 0.1 })).outputs
    .section;
  const { section } = (await runNode(catalogue.get("formula"), { section: line }, { formula })).outputs;
  const { medium } = (await runNode(catalogue.get("medium"), {}, { conductivityMsPerM: 10 } as never))
    .outputs;
  const { warnings } = await runNode(
    catalogue.get("migrate"),
    { section, medium },
    { variant: "attenuation" },
  );
  expect(warnings.some((text) => text.includes("made up twice"))).toBe(warns);
});

test.skipIf(!hasFieldData).each(["first-peak", "peak", "onset"])(
  "the real grid's 25 lines take one swing for the %s",
  async (feature) => {
    const files = await readInputFiles([fieldPath("dt1/grid")]);
    const pipeline = setParam(recipe("time-slices"), catalogue, "zero-time.feature", feature);
    const evaluation = new Runtime({ catalogue }).evaluate(pipeline, new Map([["line", files]]));
    await evaluation.output("zero-time");
    const ns = evaluation.derivedByMember("zero-time").map(({ derived }) => Number(derived.timeZeroNs));
    expect(ns).toHaveLength(25);
    // Its swings are 6.5 ns apart. The last line was recorded upside down, and a sample or two later.
    expect(Math.max(...ns.slice(0, 24)) - Math.min(...ns.slice(0, 24))).toBeLessThan(0.8);
    expect(Math.abs(ns[24] - ns[23])).toBeLessThan(2);
    expect(evaluation.status("zero-time").warnings.join()).toMatch(/XLINE24: The direct wave is upside down/);
  },
);
