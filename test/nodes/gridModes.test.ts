import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { evenSpacingM } from "../../src/data/spacing.ts";
import { createSurvey } from "../../src/data/value.ts";
import { uniformNoise } from "../../src/dsp/statistics/random.ts";
import { runNode } from "../../src/graph/execute.ts";
import { readRecording } from "../../src/io/reading/read.ts";
import { elevations } from "../../src/nodes/geometry/elevations.ts";
import { exportTracks } from "../../src/nodes/geometry/exportTracks.ts";
import { grid } from "../../src/nodes/geometry/grid.ts";
import { fieldPath, hasFieldData } from "../support/fieldData.ts";
import { dztFile } from "../support/instrumentFiles.ts";
import { dzgFile, tableFrom } from "../support/positionFiles.ts";
import { largestDifference, ricker, rowWith, sectionOf, traceOf } from "../support/sections.ts";

async function placed(section, table, params = {}) {
  const { outputs, ...report } = await runNode(grid, { section, table }, { resample: false, ...params });
  return { ...outputs.section.columns, section: outputs.section, ...report };
}
const near = (actual, expected, within = 1e-9) =>
  expect(largestDifference(actual, expected)).toBeLessThan(within);
const five = (options = {}) => rowWith([0, 1, 2, 3, 4], options);
const marked = five({ columns: { mark: Uint8Array.of(0, 1, 0, 1, 0) } });
const markFile = (mode, rows = "") => tableFrom(`GPR Workbench Mark File v.1.0\n${mode}\n${rows}`);
/** Of the equator's meridian, in metres. */
const DEGREE = 110574.276;

test("MR puts the marks at a mark file's positions, whose mode is followed", async () => {
  const line = await placed(marked, markFile("MR", "0 0 10\n6 8 12"));
  near(line.x, [0, 0, 3, 6, 6]);
  near(line.z, [10, 10, 11, 12, 12]);
  near(line.distanceM, [0, 0, 5, 10, 10]);
  expect(line.derived.mode).toBe("MR");
  near(
    (await placed(marked, tableFrom("x,y\n0,0\n6,8"), { mode: "MR", beyondMarks: "extrapolate" })).y,
    [-4, 0, 4, 8, 12],
  );
});

test("a mismatch says both counts", async () => {
  await expect(placed(marked, markFile("MR", "0 0 0\n1 0 0\n2 0 0"))).rejects.toThrow(
    /has 2 marks, but .* has 3 positions/,
  );
  await expect(placed(marked, markFile("TR", "0 0 0\n1 0 0"))).rejects.toThrow(
    /has 5 traces, but .* has 2 positions/,
  );
});

test("FH puts all traces at one place, and does not resample", async () => {
  const line = await placed(five({ dxM: 1 }), markFile("FH", "1 2 3"), { resample: true });
  expect([line.x[4], line.y[0], line.z[2], line.distanceM]).toEqual([1, 2, 3, null]);
  expect(line.warnings[0]).toMatch(/cannot be resampled/);
  expect((await placed(five(), undefined, { mode: "FH", xM: 7 })).x[3]).toBe(7);
});

test("GR spreads the traces between the fixes that differ", async () => {
  const columns = { x: Float64Array.of(0, 0, 8, 8, 12), y: new Float64Array(5) };
  near((await placed(five({ columns }), markFile("GR"))).distanceM, [0, 4, 8, 10, 12]);
});

test.each(["TR", "MR"])("a mark file written as %s reads back", async (markFileMode) => {
  const { section } = await placed(marked, markFile("MR", "500000.125 4178496.5 10\n500006 4178504 12"));
  const { outputs } = await runNode(
    exportTracks,
    { section: createSurvey([section]) },
    { format: "xyz", markFileMode },
  );
  const again = await placed(marked, tableFrom(outputs.files.files[0].bytes));
  for (const axis of ["x", "y", "z"]) near(again[axis], section.columns[axis], 1e-4);
});

test("a separate track is matched by time across midnight, by trace, or by distance", async () => {
  const timed = five({ acquisition: { traceIntervalS: 1, recordedAt: "2024-01-01T23:59:58" } });
  const track = tableFrom("time,x,y\n23:59:50,0,0\n00:00:10,200,0", { crs: "32633" });
  const line = await placed(timed, track, { mode: "GR" });
  near(line.x, [80, 90, 100, 110, 120]);
  expect([line.section.crs, line.warnings[0]]).toEqual([
    "EPSG:32633",
    expect.stringMatching(/clock.*assumed/),
  ]);
  near((await placed(timed, track, { mode: "GR", startTime: "00:00:01" })).x, [110, 120, 130, 140, 150]);
  await expect(placed(timed, track, { mode: "GR", startTime: "02:00:00" })).rejects.toThrow(
    /covers 23:59:50 to 00:00:10, but line covers 02:00:00 to 02:00:04/,
  );
  near((await placed(five(), tableFrom("trace,x,y\n4,0,8\n0,0,0"), { mode: "GR" })).y, [0, 2, 4, 6, 8]);
  near(
    (await placed(five({ dxM: 1 }), tableFrom("x,y\n0,0\n2,0\n2,9"), { mode: "GR", match: "distance" })).y,
    [0, 0, 0, 1, 2],
  );
});

test("a timed line gets even metres from its GPS by default, and jitter and a halt add little", async () => {
  const noise = uniformNoise(5);
  const walkedM = (second) => Math.min(second, 50) + Math.max(0, second - 110);
  const fixes = Array.from({ length: 161 }, (_, i) => [
    (walkedM(i) + 0.3 * noise()) / DEGREE,
    30 + (0.3 * noise()) / DEGREE,
  ]);
  const files = [
    dztFile({ traces: 1601, samples: 8, scansPerM: 0 }),
    dzgFile("LINE.DZG", 161, 10, (i) => fixes[i]),
  ];
  const [input] = (await readRecording(files)).channels;
  const line = await placed(input, undefined, { resample: true });
  expect(Math.abs(line.distanceM.at(-1) - 100)).toBeLessThan(1);
  expect(evenSpacingM(line.section)).toBeCloseTo(0.1, 1);
  expect((await placed(input, undefined, { smoothingM: 0 })).distanceM.at(-1)).toBeGreaterThan(115);
});

test("a track that disagrees with the wheel says both lengths", async () => {
  const line = await placed(five({ dxM: 1 }), markFile("TR", "0 0 0\n2 0 0\n4 0 0\n6 0 0\n8 0 0"));
  expect(line.warnings[0]).toMatch(/8 m long.* 4 m/);
});

test("a receiver that stands still gives no distances", async () => {
  const line = await placed(
    five({ columns: { x: Float64Array.of(0, 0.4, 0, 0.3, 0.1), y: new Float64Array(5) } }),
    undefined,
  );
  expect([line.distanceM, line.warnings[0]]).toEqual([null, expect.stringMatching(/standing still/)]);
});

test("frequency-domain interpolation keeps a dipping pulse that the plain mean loses", async () => {
  const section = sectionOf({ traces: 2, samples: 256, dxM: 0.1, antennaMhz: 500 }, (trace, i) =>
    ricker(0.1 * i - 10 - 0.8 * trace, 500),
  );
  const middle = async (params) =>
    traceOf((await placed(section, undefined, { resample: true, intervalM: 0.05, ...params })).section, 1);
  expect(Math.max(...(await middle({})))).toBeCloseTo(0.278, 3);
  near(
    await middle({ interpolation: "frequency" }),
    Array.from({ length: 256 }, (_, i) => ricker(0.1 * i - 10.4, 500)),
    0.02,
  );
});

const heights = async (section, table, params = {}) =>
  (await runNode(elevations, { section, table }, params)).outputs.section.columns.z;

test("elevations go by distance over a gap in the table, or by the nearest place", async () => {
  near(
    await heights(five({ dxM: 1 }), tableFrom("distance,z,x,y\n0,10,0,0\n1,,0,1\n4,14,0,4"), { offsetM: -2 }),
    [8, 9, 10, 11, 12],
  );
  const columns = { x: Float64Array.of(8, 6, 4, 2, 0), y: new Float64Array(5).fill(1) };
  near(await heights(five({ columns }), tableFrom("x,y,z\n0,0,0\n10,0,5")), [4, 3, 2, 1, 0]);
  await expect(heights(five(), tableFrom("x,y\n0,0\n1,1"))).rejects.toThrow(/no elevations/);
});

describe.skipIf(!hasFieldData)("real recordings", () => {
  const bytes = (path) => readFileSync(fieldPath(path));
  const open = async (stem, ...extensions) =>
    (
      await readRecording(
        extensions.map((each) => ({ name: `${stem}.${each}`, bytes: bytes(`${stem}.${each}`) })),
      )
    ).channels[0];

  test("GPS leaves a wheel's samples alone, and its length is near the wheel's", async () => {
    const section = await open("dt1/isola-gps/YLINEA0", "DT1", "HD", "GPS");
    expect((await placed(section, undefined, { resample: true })).section.data).toBe(section.data);
    expect(
      Math.abs((await placed(section, undefined, { mode: "GR" })).distanceM.at(-1) / 48.5 - 1),
    ).toBeLessThan(0.1);
  });

  test("a surveyed track is stretched over its line, and a levelled profile goes by distance", async () => {
    const track = tableFrom(bytes("dt1/yosemite/GPS.xyz"));
    const line = await placed(await open("dt1/yosemite/XLINE00", "DT1", "HD"), track, { mode: "GR" });
    near([line.x[0], line.y.at(-1), line.distanceM.at(-1)], [267918.654, 4178786.927, 530 * 0.6096], 1e-6);
    const z = await heights(
      await open("dzt/dune/FILE____032", "DZT"),
      tableFrom(bytes("dzt/dune/FILE____032.txt")),
    );
    near([z[0], z[5]], [18.749, 18.749 - (0.071 * 0.1) / 0.11783463], 1e-6);
  });
});
