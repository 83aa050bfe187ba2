import { expect, test } from "vitest";
import { fixQualityOf, lostRtk, rejectedFixTraces } from "../../../src/data/fixes.ts";
import { metresPerDegree } from "../../../src/data/track.ts";
import { runNode } from "../../../src/graph/execute.ts";
import { findJumps } from "../../../src/io/placing/jumps.ts";
import { withSidecarPositions } from "../../../src/io/position/sidecars.ts";
import { stack } from "../../../src/nodes/filters/stack.ts";
import { grid } from "../../../src/nodes/geometry/grid.ts";
import { reverseLine } from "../../../src/nodes/geometry/reverseLine.ts";
import { gga, readText, rmc, sentence, tableFrom, textFile } from "../../support/positionFiles.ts";
import { largestDifference, rowWith } from "../../support/sections.ts";

const [EAST, NORTH] = metresPerDegree(47);
const count = (length) => [...Array(length).keys()];
const near = (actual, expected, within = 1e-3) =>
  expect(largestDifference(actual, expected)).toBeLessThan(within);
const through = async (node, inputs, params = {}) => (await runNode(node, inputs, params)).outputs.section;
const metres = ({ columns: { x, y } }) => ({
  x: x.map((at) => (at - 11) * EAST),
  y: y.map((at) => (at - 47) * NORTH),
});

function read(name, text, traces, rest = {}) {
  const warnings: string[] = [];
  const sidecar = (extension) => (name.endsWith(extension) ? textFile(name, text) : undefined);
  const section = withSidecarPositions(rowWith(count(traces), rest), {
    sidecar,
    warn: (each) => warnings.push(each),
  });
  return { section, warnings };
}
const dzg = (records) => records.map((record, scan) => `$GSSIS,${scan},-1\n${record}`).join("\n");
/** Northward at 0.1 m and a second to every other trace. */
const corRows = () =>
  count(50).map(
    (i) =>
      `${2 * i + 1}\t2025-03-10\t10:20:${String(i).padStart(2, "0")}\t${(47 + (0.1 * i) / NORTH).toFixed(11)}\tN\t11.00000000000\tE\t538.916\tM\t0.6`,
  );

test.each([
  ["a latitude", [25], "\t47.", "\t7.", /left out 1 fix that jumped by up to 44\d\d km, at trace 50/],
  ["the first longitude", [0], "\t11.", "\t1.", /left out 1 fix .* at trace 0/],
  ["the last latitude", [49], "\t47.", "\t4.", /left out 1 fix .* at trace 98/],
  ["a decimal", [25], "47.000", "47.00", /left out 1 fix that jumped by up to 22.\d m/],
  ["three rows running", [20, 21, 22], "\t47.", "\t7.", /left out 3 fixes/],
  ["a height", [25], "538.", "38.", /left out 1 height that jumped by up to 500 m/],
  ["a trace number", [25], /^5/, "", /left out 1 record/],
])("a COR row that has lost a digit of %s is left out", (_, spoilt, from, to, message) => {
  const rows = corRows().map((row, i) => (spoilt.includes(i) ? row.replace(from, to) : row));
  const { section, warnings } = read("a.cor", rows.join("\n"), 99);
  const atEnd = spoilt[0] % 49 === 0;
  near(
    metres(section).y,
    count(99).map((trace) => 0.05 * trace),
    atEnd ? 0.101 : 1e-3,
  );
  near(metres(section).x, Array(99).fill(0));
  near(section.columns.z, Array(99).fill(538.916));
  expect(warnings).toEqual([expect.stringMatching(message)]);
  expect(rejectedFixTraces(section)).toEqual(/fix/.test(message.source) ? spoilt.map((row) => 2 * row) : []);
});

test.each(
  Object.entries({
    "a walk with a metre of jitter": (t) => [t + Math.sin(12.9 * t * t), Math.sin(78.2 * t * t)],
    "a turn about": (t) => [1.5 * Math.abs(t - 30), 0],
    "a few steps out and back between halts": (t) => [1.5 * Math.max(0, 2 - Math.abs(t - 30)), 0],
    "a car that stops and starts": (t) => [15 * (Math.min(t, 10) + Math.max(0, t - 40)) ** 1.1, 0],
    "a fast circle": (t) => [50 * Math.cos(t / 2), 50 * Math.sin(t / 2)],
  }),
)("no fix is rejected from %s", (_, place) => {
  const [x, y] = [0, 1].map((axis) => Float64Array.from(count(60), (t) => place(t)[axis]));
  expect(findJumps((a, b) => [x[b] - x[a], y[b] - y[a]], count(60), true).offM.size).toBe(0);
});

test("an excursion of some seconds is left out, and a jump that stays is only reported", () => {
  const log = (aside) => dzg(count(60).map((t) => gga(t, 47 + t / NORTH, 11 + aside(t) / EAST)));
  const out = read(
    "a.dzg",
    log((t) => (t >= 20 && t < 28 ? 9 : 0)),
    60,
  );
  near(metres(out.section).x, Array(60).fill(0));
  expect(out.warnings.join()).toMatch(/left out 8 fixes/);
  const stays = read(
    "a.dzg",
    log((t) => (t >= 20 ? 40 : 0)),
    60,
  );
  expect(metres(stays.section).x[59]).toBeCloseTo(40, 2);
  expect(stays.warnings.join()).toMatch(/does not come back: by 40 m at trace 20/);
});

test("GNS gives heights and a quality, beside its satellite counts and an RMC", () => {
  const record = (t) =>
    [
      sentence(`GNGNS,12000${t}.00,4700.00${t}0,N,01100.0000,E,RANN,18,0.6,${500 + t}.000,47.0,1.0,0001`),
      sentence(`GPGNS,12000${t}.00,,,,,,9,,,,1.0,0001`),
      rmc(43200 + t, 47 + t / 6e4, 11),
    ].join("\n");
  const { section, warnings } = read("a.dzg", dzg(count(3).map(record)), 3);
  expect([[...section.columns.z], [...fixQualityOf(section)], warnings]).toEqual([
    [500, 501, 502],
    [4, 4, 4],
    [],
  ]);
});

test("GLL gives places and times, unless it is void", () => {
  const log = ["A,A", "V,N", "A,E", "A"].map((status, t) =>
    sentence(`GPGLL,3330.00${t},S,07030.000,W,12000${t},${status}`),
  );
  const { columns, warnings } = readText(log.join("\n"), {}, "a.nmea");
  near(columns.y, [-33.5, -33.50005], 1e-9);
  expect([columns.x, columns.timeS, warnings.join()]).toEqual([
    [-70.5, -70.5],
    [43200, 43203],
    expect.stringMatching(/2 records for which/),
  ]);
});

test("altitudes in feet become metres", () => {
  expect(readText(sentence("GPGGA,120000,4700.0,N,01100.0,E,1,08,1.0,1000,f,48,f,,")).columns.z).toEqual([
    304.8,
  ]);
  expect(readText("1 2020-01-01 9:00:00 1.0 N 2.0 E 1000 FT 0.8", {}, "a.cor").columns.z).toEqual([304.8]);
});

test.each([6, 7, 8])("quality %i is no fix, even if its RMC says so", (quality) => {
  const log = dzg([
    gga(0, 47, 11),
    `${rmc(1, 47, 11.00001)}\n${gga(1, 47, 11.00001, { quality })}`,
    gga(2, 47.00001, 11),
  ]);
  const { section, warnings } = read("a.dzg", log, 3);
  near(metres(section).x, [0, 0, 0]);
  expect(warnings.join()).toMatch(/had no fix/);
});

test("each trace keeps its quality through other nodes, and lost RTK is located", async () => {
  const qualities = [4, 4, 4, 4, 5, 1, 4, 4, 4, 4, 4, 4];
  const log = dzg(qualities.map((quality, t) => gga(t, 47 + t / NORTH, 11, { quality })));
  const { section, warnings } = read("a.dzg", log, 12);
  expect([...fixQualityOf(section)]).toEqual(qualities);
  expect(warnings).toEqual([expect.stringMatching(/RTK was lost at traces 4 to 5 \(plain GPS\)/)]);
  expect(lostRtk(await through(stack, { section }, { widthM: "2 traces" }))).toEqual([[2, 2]]);
  expect(lostRtk(await through(reverseLine, { section }))).toEqual([[6, 7]]);
  const wired = await runNode(
    grid,
    { section: rowWith(count(12)), table: tableFrom(log) },
    { mode: "GR", resample: false },
  );
  expect([lostRtk(wired.outputs.section), wired.warnings.join()]).toEqual([
    [[4, 5]],
    expect.stringMatching(/RTK was lost/),
  ]);
});

test("a wired table's jump is mended and marked, and its rows still match the traces", async () => {
  const { table, warnings } = readText(
    `trace,x,y\n${count(12)
      .map((t) => `${t},${t === 6 ? 50010 : 500100},${t}`)
      .join("\n")}`,
  );
  const section = await through(grid, { section: rowWith(count(12)), table }, { mode: "TR" });
  near(section.columns.x, Array(12).fill(500100));
  expect([rejectedFixTraces(section), warnings.join()]).toEqual([
    [6],
    expect.stringMatching(/left out 1 fix/),
  ]);
});

test("a bank between surveyed points is no jump", () => {
  const heights = [5, 5, 5, 9, 5, 5, 5];
  const { columns, warnings } = readText(
    `trace,x,y,z\n${heights.map((z, i) => `${100 * i},${10 * i},0,${z}`).join("\n")}`,
  );
  expect([columns.z, warnings]).toEqual([heights, []]);
});

const ARRAY = { acquisition: { arrayOffset: { aheadM: 0.2, rightM: -0.35 } } };

test("a channel lies beside its COR's track once, however often Grid runs or is given that track again", async () => {
  const text = corRows().join("\n");
  const { section } = read("a.cor", text, 99, ARRAY);
  const table = readText(text, {}, "a.cor").table;
  const gridded = await through(grid, { section }, { mode: "GR", resample: false });
  const wired = await through(grid, { section: gridded, table }, { mode: "GR", resample: false });
  for (const each of [
    section,
    gridded,
    wired,
    await through(grid, { section: wired, table }, { mode: "GR", resample: false }),
  ]) {
    near(metres(each).x, Array(99).fill(-0.35));
    near(
      metres(each).y,
      count(99).map((trace) => 0.2 + 0.05 * trace),
    );
  }
  near(
    metres(await through(grid, { section, table }, { mode: "GR", resample: false, arrayOffsets: false })).x,
    Array(99).fill(0),
  );
});

test("a POS gives northing before easting, and a channel on the left of a circle keeps inside it", () => {
  const rows = count(100).map(
    (i) => `${i + 1}\t${5000 + 20 * Math.sin(i / 50)}\t${300 + 20 * Math.cos(i / 50)}\t12.5`,
  );
  const { section, warnings } = read("a_G01.pos", ["UNITS:m", ...rows].join("\r\n"), 100, ARRAY);
  const { x, y, z } = section.columns;
  const radii = x.map((at, i) => Math.hypot(at - 300, y[i] - 5000));
  near(radii.subarray(5, 95), Array(90).fill(Math.hypot(19.65, 0.2)), 0.005);
  expect([section.crs, z[0], warnings]).toEqual([null, 12.5, []]);
  expect(readText(rows.join("\n"), { crs: "32633" }, "a.pos").columns.x[0]).toBe(320);
});

test("a line reversed before it is placed keeps its side, and one that never moves says so", async () => {
  const table = tableFrom("trace,x,y\n0,0,0\n9,9,0");
  const section = await through(reverseLine, { section: rowWith(count(10), ARRAY) });
  const { x, y } = (await through(grid, { section, table }, { mode: "GR", resample: false })).columns;
  near([x[0], y[0]], [9.2, 0.35]);
  expect(read("a.pos", "1 5 5 5\n2 5 5 5", 2, ARRAY).warnings.join()).toMatch(/has no heading/);
});
