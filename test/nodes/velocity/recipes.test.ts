import { readFileSync } from "node:fs";
import { afterAll, describe, expect, test } from "vitest";
import { axisValue, type Section, traceOf } from "../../../src/data/section.ts";
import { runNode } from "../../../src/graph/execute.ts";
import { readInputFiles } from "../../../src/headless/inputs.ts";
import { readRecording } from "../../../src/io/reading/read.ts";
import { dewow } from "../../../src/nodes/filters/dewow.ts";
import { directWaves } from "../../../src/nodes/velocity/directWaves.ts";
import { groundwire, scratch } from "../../support/commandLine.ts";
import { fieldPath, hasFieldData, truth } from "../../support/fieldData.ts";

const folder = scratch();
afterAll(folder.remove);
let runs = 0;

function run(recipe, settings = {}, ...args) {
  const out = String(runs++);
  const sets = Object.entries(settings).flatMap(([name, value]) => ["--set", `${name}=${String(value)}`]);
  const { status, stderr } = groundwire(
    "run",
    `pipelines/${recipe}.json`,
    ...args,
    ...sets,
    "--jobs",
    "1",
    "--out",
    folder.path(out),
  );
  return { status, stderr, json: (name) => folder.json(out, name), path: (name) => folder.path(out, name) };
}
const read = async (path): Promise<Section> =>
  (await readRecording(await readInputFiles([path]), {})).channels[0];
const within = (actual, expected, tolerance) =>
  expect(Math.abs(actual - expected), `${actual} against ${expected}`).toBeLessThanOrEqual(tolerance);

describe("without a file", { timeout: 60_000 }, () => {
  test("the velocity recipe finds the synthetic line's velocity", () => {
    const fit = run("velocity-fit").json("fit.json");
    expect(fit.fits).toBe(3);
    // Noise alone costs under 0.3 %. A time zero a quarter of a period off costs 1.4 % on a pipe 1 m deep.
    within(fit.velocityMPerNs, 0.11, 0.02 * 0.11);
    within(fit.depthM, 1.3, 0.02 * 1.3);
  });

  test("it fails, and writes no fit, where there is no hyperbola", () => {
    const { status, stderr, json } = run("velocity-fit", { apexTrace: 30, apexTimeNs: 10 });
    expect([status, stderr]).toEqual([1, expect.stringContaining("No hyperbola here")]);
    expect(() => json("fit.json")).toThrow(/ENOENT/);
  });

  test("the CMP recipe finds the layers within 3 %", () => {
    const layers = run("cmp").json("layers.json");
    expect(layers).toHaveLength(3);
    [0.12, 0.095, 0.07].forEach((velocity, i) => within(layers[i].velocityMPerNs, velocity, 0.03 * velocity));
    within(layers[2].depthM, 4.6, 0.1);
  });

  test("the topography recipe hangs the line from the hill's top", async () => {
    const { axis } = await read(run("topography").path("topography.su"));
    expect(axis).toMatchObject({ domain: "elevation", start: expect.closeTo(102, 1) });
  });
});

describe.skipIf(!hasFieldData)("on real recordings", { timeout: 60_000 }, () => {
  const targets = (...kinds) => truth.targets.filter(({ kind }) => kinds.includes(kind));

  test.each(targets("hyperbola"))(
    "$path: the hyperbola at trace $trace",
    ({ path, trace, time_ns, time_zero_ns, velocity_m_per_ns, tolerance }) => {
      // A merged gprMax file does not record its step.
      const spacing = path.endsWith("merged.out") ? { traceSpacingM: 0.002 } : {};
      const { status, stderr, json } = run(
        "velocity-fit",
        { apexTrace: trace, apexTimeNs: time_ns, timeZeroNs: time_zero_ns, ...spacing },
        fieldPath(path),
      );
      expect(status, stderr).toBe(0);
      const fit = json("fit.json");
      within(fit.velocityMPerNs, velocity_m_per_ns, tolerance.velocity_m_per_ns);
      within(fit.apexTrace, trace, tolerance.traces);
      within(fit.apexTimeNs, time_ns, tolerance.time_ns);
    },
  );

  test.each([
    ["dzt/concrete/File____002.DZT", 7],
    ["dzt/rebar-slab/Lab_specimen_data.DZT", 14],
  ])("%s: a search finds its %s bars, all on one swing", (path, bars) => {
    const { json, stderr } = run("velocity-fit", {}, fieldPath(path));
    const { rows, velocityMPerNs } = json("fit.json");
    expect(rows).toHaveLength(bars);
    // A later swing of the pulse is about 10 % slower.
    for (const row of rows) within(row.velocityMPerNs / velocityMPerNs, 1, 0.06);
    expect(stderr).not.toContain("from the median");
    for (const { trace, tolerance } of targets("hyperbola").filter((each) => each.path === path))
      within(Math.min(...rows.map(({ apexTrace }) => Math.abs(apexTrace - trace))), 0, tolerance.traces);
  });

  test.each(targets("air_wave", "ground_wave"))(
    "$path: the $kind",
    async ({ path, kind, trace, time_ns, velocity_m_per_ns, tolerance }) => {
      const { outputs } = await runNode(dewow, { section: await read(fieldPath(path)) });
      const row = kind === "air_wave" ? 0 : 1;
      const [found, clicked] = await Promise.all(
        [[], [{ trace, timeNs: time_ns }]].map(
          async (picks) => (await runNode(directWaves, outputs, { picks })).outputs,
        ),
      );
      for (const { table } of [found, clicked])
        within(table.columns[1].values[row], velocity_m_per_ns, tolerance.velocity_m_per_ns);
      within(clicked.section.overlays[row].points[trace][1], time_ns, tolerance.time_ns);
    },
  );

  test("the dune's surface follows its table of elevations", async () => {
    const table = fieldPath("dzt/dune/FILE____032.txt");
    const { path } = run(
      "topography",
      { smoothingM: 0 },
      fieldPath("dzt/dune/FILE____032.DZT"),
      "--input",
      `elevations=${table}`,
    );
    const section = await read(path("topography.su"));
    const rows = readFileSync(table, "utf8")
      .trim()
      .split("\n")
      .map((row) => row.split("\t").map(Number));
    for (const [distanceM, elevationM] of rows.filter(([at]) => at < 20)) {
      within(
        axisValue(section.axis, traceOf(section, Math.round(distanceM / 0.02)).findIndex(Boolean)),
        elevationM,
        0.03,
      );
    }
  });

  test("a line with its own elevations needs no table", () => {
    expect(run("topography", {}, fieldPath("dt1/isola-gps/YLINEA0.DT1")).status).toBe(0);
  });
});
