// Every route from an echo to a depth must end at the target's.

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { tableRows } from "../../src/data/table.ts";
import { otherScale } from "../../src/figures/downScale.ts";
import {
  catalogue,
  createSurvey,
  pipelineBuilder,
  Runtime,
  runNode,
  sectionSvg,
  setParam,
} from "../../src/headless/index.ts";
import { readInputFiles } from "../../src/headless/inputs.ts";
import { groundOf, heightAt, levelAtFileTime } from "../../src/physics/velocity/sectionGround.ts";
import { inDomain } from "../../src/physics/volumeLevels.ts";
import { fieldPath, hasFieldData } from "../support/fieldData.ts";
import { dztFile } from "../support/instrumentFiles.ts";
import { bound, recipe } from "../support/pipelines.ts";
import { peakLevel, targetLine } from "./ground.ts";

const run = (type, inputs, params = {}) => runNode(catalogue.get(type as string), inputs, params);
// oxlint-disable-next-line no-explicit-any -- the node is only known by its name
const step = async (type, section, params = {}): Promise<any> =>
  (await run(type, { section }, params)).outputs.section;
const near = (actual, expected, share) =>
  expect(Math.abs(actual / expected - 1), `${actual} against ${expected}`).toBeLessThan(share);
const pickAt = async (section, trace, level, params = {}) => {
  const points = [{ trace, level, horizon: 0, tracked: 0 }];
  return tableRows(
    (await runNode(catalogue.get("picks"), { section }, { ...params, points })).outputs.table,
  )[0];
};
const AROUND = [0.3, 1];

describe.each([
  ["onset", 0.16, true],
  ["first-peak", 0.16, true],
  ["peak", 0.16, true],
  ["onset", 0, false],
])("time zero at the %s, antennas %d m apart, stated: %s", (feature, separationM, stated) => {
  const { section: raw, trace, fileTimeNs } = targetLine({ separationM, stated });
  const zeroed = () => step("zero-time", raw, { feature });
  const fitted = async () =>
    (await runNode(catalogue.get("velocity-fit"), { section: await zeroed() })).outputs;

  test("the fit, Time to depth, a pick and the figure's scale give the target's depth", async () => {
    const { section, table, velocity } = await fitted();
    near(velocity.value, 0.09, 0.01);
    near(tableRows(table)[0].depthM, 0.6, 0.01);
    const inDepth = await run("time-to-depth", { section });
    expect(inDepth.warnings.join()).not.toMatch(/velocity/);
    near(peakLevel(inDepth.outputs.section, trace, AROUND), 0.6, 0.01);
    near((await pickAt(section, trace, fileTimeNs)).depthM, 0.6, 0.01);
    const scale = otherScale(section, { down: "both", scaleVelocityMPerNs: 0 });
    near(
      scale.valueAt((peakLevel(section, trace, [10, 25]) - section.axis.start) / section.axis.step),
      0.6,
      0.01,
    );
  });

  // Migration in two dimensions turns the phase of a point's echo by 45°, so it is the envelope that is read.
  test.each(["phase-shift", "stolt", "kirchhoff"])("so does %s migration, by one wire", async (method) => {
    const { velocity } = await fitted();
    const section = await step("background-removal", await zeroed(), { statistic: "median" });
    const migrated = async (output) =>
      step(
        "envelope",
        (await run("migrate", { section, velocityMPerNs: velocity }, { method, output })).outputs.section,
      );
    const [inTime, inDepth] = [await migrated("time"), await migrated("depth")];
    const depths = [inDepth, await step("time-to-depth", inTime)].map((each) =>
      peakLevel(each, trace, AROUND),
    );
    near(depths[0], 0.6, 0.015);
    near(depths[1], depths[0], 0.005);
    expect(sectionSvg(inDepth)).toMatch(/Depths at 0\.0(89|9)\d* m\/ns, fitted to hyperbolas; migrated\./);
  });

  test("so do the best focus, and a line hung from its elevations", async () => {
    const section = await step("background-removal", await zeroed(), { statistic: "median" });
    near((await run("velocity-scan", { section })).outputs.velocity["value"], 0.09, 0.02);
    const z = new Float64Array(section.traces).map((_, each) => 100 + each / 400);
    const sloping = { ...section, columns: { ...section.columns, z } };
    const hung = await step("topographic-correction", sloping, { velocityMPerNs: 0.09 });
    near(z[trace] - peakLevel(hung, trace, [99.2, 100]), 0.6, 0.01);
    const delayed = await step("topographic-correction", sloping, { velocityMPerNs: 0.09, output: "time" });
    const level = levelAtFileTime(delayed, trace, fileTimeNs);
    near(peakLevel(delayed, trace, [15, 30]), level, 0.005);
    near(heightAt(delayed, groundOf(delayed, delayed.ground), trace, level).depthM, 0.6, 0.01);
  });

  test.each(["time", "depth"])("so do slices of lines that were migrated to %s", async (output) => {
    const clean = await step("background-removal", await zeroed(), { statistic: "median" });
    const line = await step("migrate", clean, { velocityMPerNs: 0.09, output });
    const lines = createSurvey(["a", "b", "c"].map((name) => ({ ...line, line: name })));
    const placed = await step("survey-layout", lines, { lineSpacingM: 0.2 });
    const { volume } = (await run("volume", { section: placed }, { values: "envelope" })).outputs;
    const { outputs, warnings } = await runNode(catalogue.get("slices"), { volume } as never, {
      by: "depth",
      thicknessM: 0,
    });
    expect(warnings.join()).not.toMatch(/velocity/);
    const { data, levels, axis } = outputs.volume;
    const strongest = data.indexOf(data.reduce((a, b) => (b > a ? b : a), 0));
    near(inDomain(outputs.volume, axis.start + (strongest % levels) * axis.step, "depth"), 0.6, 0.02);
  });
});

test("a separation that is typed into the fit moves time zero with it, and reaches the next node by the wire", async () => {
  const { section: raw, trace } = targetLine({ separationM: 0.4, stated: false });
  const section = await step("zero-time", raw);
  const { velocity } = (await run("velocity-fit", { section }, { separationM: 0.4 })).outputs;
  const { outputs } = await run("time-to-depth", { section, velocityMPerNs: velocity });
  near(peakLevel(outputs.section, trace, AROUND), 0.6, 0.015);
});

test("a wired velocity beats a typed one, that the input's own, and that the instrument's", async () => {
  const { section: raw } = targetLine();
  const recorded = { ...raw, source: { name: "a", format: "", sha256: "a", header: [] } };
  const set = { ...recorded, acquisition: { ...raw.acquisition, velocitySettingMPerNs: 0.13 } };
  const own = await step("migrate", set, { velocityMPerNs: 0.12 });
  const wire = { kind: "number", value: 0.07, unit: "m/ns" };
  const caption = async (inputs, params = {}) =>
    /Depths at (.*?)\.</.exec(
      sectionSvg((await run("time-to-depth", inputs, params)).outputs.section as never),
    )[1];
  expect(await caption({ section: recorded })).toBe("0.1 m/ns, assumed for typical ground; not migrated");
  expect(await caption({ section: set })).toBe(
    "0.13 m/ns, assumed from the instrument&#39;s setting; not migrated",
  );
  expect(await caption({ section: own })).toBe("0.12 m/ns, typed in; migrated");
  expect(await caption({ section: own }, { velocityMPerNs: 0.08 })).toBe("0.08 m/ns, typed in; migrated");
  expect(await caption({ section: own, velocityMPerNs: wire }, { velocityMPerNs: 0.08 })).toBe(
    "0.07 m/ns, from another node; migrated",
  );
});

test("neutral steps before a pick change neither its depth nor its place", async () => {
  const { section: plain, trace, fileTimeNs } = targetLine();
  const x = plain.columns.distanceM.map((at) => 500 + at);
  const raw = { ...plain, columns: { ...plain.columns, x, y: x.map(() => 70) } };
  const tenths = (min, max) => fc.integer({ min: 10 * min, max: 10 * max }).map((each) => each / 10);
  const named = (type, params) => fc.record(params).map((values) => [type, values] as const);
  const neutral = fc.oneof(
    named("shift", { delayNs: tenths(-0.5, 2) }),
    named("edit-metadata", { startNs: tenths(-3, 3) }),
    named("linear-operator", { on: fc.constant("time"), offset: tenths(-3, 3) }),
    named("crop", { fromM: tenths(0, 0.5), toM: tenths(3.5, 4), toNs: tenths(33, 39) }),
    named("resample", { intervalNs: fc.constantFrom(0.05, 0.08, 0.125) }),
    named("reverse-line", {}),
    named("align-traces", {}),
    named("gain", { method: fc.constant("multiplier"), factor: fc.constantFrom(-2, 0.5) }),
  );
  const gain = named("gain", { method: fc.constantFrom("decay", "power", "agc") });
  const zero = named("zero-time", {
    feature: fc.constantFrom("onset", "first-peak", "peak"),
    crop: fc.boolean(),
  });
  const steps = (each) => fc.array(each, { maxLength: 3 });
  // Align needs the direct wave whole, which a time zero at its peak has cut.
  const after = steps(fc.oneof(neutral, gain).filter(([type]) => type !== "align-traces"));
  await fc.assert(
    fc.asyncProperty(steps(neutral), zero, after, async (before, zeroing, later) => {
      let section = raw;
      for (const [type, params] of [...before, zeroing, ...later])
        section = await step(type, section, params);
      const pick = await pickAt(section, trace, fileTimeNs, { velocityMPerNs: 0.09 });
      near(pick.depthM, 0.6, 0.005);
      expect(pick).toMatchObject({ trace, x: 502, y: 70 });
    }),
    { seed: 16, numRuns: 60 },
  );
});

test("the first look is written for a line recorded by time, at the velocity set on Migrate", async () => {
  let pipeline = setParam(recipe("standard-2d"), catalogue, "velocityMPerNs", 0.12);
  pipeline = setParam(pipeline, catalogue, "first-look.format", "svg");
  const evaluation = new Runtime({ catalogue }).evaluate(pipeline, await bound([dztFile({ scansPerM: 0 })]));
  await expect(evaluation.output("figure")).rejects.toMatchObject({ node: "migrate" });
  const [{ name, bytes }] = (await evaluation.output("first-look", "files")).files;
  expect(name).toBe("section.svg");
  for (const text of ["Time (ns)", "Depth (m)", "Depths at 0.12 m/ns, typed in; not migrated."])
    expect(new TextDecoder().decode(bytes)).toContain(text);
});

test.each([3.3, 7.9, 11.17, 23.5, 107, 1234])(
  "the distance ticks of an even line of %d m are even",
  (lengthM) => {
    const { section } = targetLine();
    const distanceM = section.columns.distanceM.map((_, trace) => Math.fround((trace * lengthM) / 200));
    for (let widthPx = 400; widthPx <= 2000; widthPx += 200) {
      const svg = sectionSvg(
        { ...section, columns: { ...section.columns, distanceM } },
        { widthPx, heightPx: 200 },
      );
      const ticks = [...svg.matchAll(/text-anchor="middle"[^>]*>([\d.]+)</g)].map(([, label]) =>
        Number(label),
      );
      const steps = new Set(ticks.slice(1).map((tick, i) => (tick - ticks[i]).toPrecision(6)));
      expect([...steps], `${widthPx} px`).toEqual([expect.stringMatching(/^[0.]*[125][0.]*$/)]);
    }
  },
);

test.skipIf(!hasFieldData)("on the utility line, the pipe has one depth by every route", async () => {
  const builder = pipelineBuilder(catalogue);
  const zero = builder.add("zero-time", { section: builder.add("import", {}).section });
  const { section } = builder.add("gain", {
    section: builder.add("dewow", { section: zero.section }).section,
    method: "power",
  });
  const fit = builder.add("velocity-fit", { section, apexTrace: 262, apexTimeNs: 16.95 });
  const clean = builder.add("background-removal", { section });
  const migrated = builder.add("migrate", { section: clean.section, velocityMPerNs: fit.velocity });
  const depth = builder.add("time-to-depth", { section: migrated.section });
  const plain = builder.add("time-to-depth", { section: clean.section, velocityMPerNs: fit.velocity });
  const files = await readInputFiles([fieldPath("rd3/utility/utility_example.rd3")]);
  const evaluation = new Runtime({ catalogue }).evaluate(builder.build(), new Map([["line", files]]));

  const [row] = tableRows(await evaluation.output(fit.table));
  // The labelled apex and time zero, at the labelled velocity, give 0.565 m.
  near(row.depthM, 0.565, 0.05);
  const trace = Math.round(Number(row.apexTrace));
  near(peakLevel(await evaluation.output(plain.section), trace, [0.45, 0.65]), row.depthM, 0.02);
  near(peakLevel(await evaluation.output(depth.section), trace, [0.45, 0.65]), row.depthM, 0.03);
  near(
    (await pickAt(await evaluation.output(migrated.section), row.apexTrace, row.apexTimeNs)).depthM,
    row.depthM,
    0.005,
  );
});
