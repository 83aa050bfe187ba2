import Papa from "papaparse";
import { expect, test } from "vitest";
import { runNode } from "../../../src/graph/execute.ts";
import { writePicks } from "../../../src/io/tables/picksWriter.ts";
import { picks } from "../../../src/nodes/interpretation/picks.ts";
import { zeroTime } from "../../../src/nodes/time/zeroTime.ts";
import { topography } from "../../../src/nodes/velocity/topography.ts";
import { gaussianNoise } from "../../support/pipes.ts";
import { ricker, sectionOf } from "../../support/sections.ts";

const layerNs = (trace) => 20 + 3 * Math.sin(trace / 20);
const random = gaussianNoise(3);
const along = (value) => new Float64Array(200).map((_, trace) => value(trace));
/** It runs north from the equator on UTM zone 31's central meridian, 3° E. Its layer is absent from trace 100 to 139. */
const line = sectionOf(
  {
    traces: 200,
    samples: 400,
    dxM: 1,
    antennaMhz: 500,
    crs: "EPSG:32631",
    acquisition: { antennaSeparationM: 0 },
    columns: { x: along(() => 500000), y: along((trace) => trace), z: along(() => 50) },
  },
  (trace, i) => (trace >= 100 && trace < 140 ? 0 : -ricker(0.1 * i - layerNs(trace), 500)) + 0.08 * random(),
);
const click = (trace, level, horizon = 0, tracked = 0) => ({ trace, level, horizon, tracked });
const run = (points, section = line, params = {}) =>
  runNode(picks, { section }, { velocityMPerNs: 0.1, points, ...params });

function written(value, format) {
  const warnings = [];
  return {
    text: new TextDecoder().decode(writePicks(value, format, (warning) => warnings.push(warning))),
    warnings,
  };
}

test("a point stays on its echo when time zero moves", async () => {
  const { section } = (await runNode(zeroTime, { section: line }, { timeZeroNs: 4 })).outputs;
  expect((await run([click(30, 24)], section)).outputs.picks.features[0].points).toEqual([
    {
      trace: 30,
      distanceM: 30,
      timeNs: 20,
      depthM: 1,
      x: 500000,
      y: 30,
      elevationM: 49,
      amplitude: expect.closeTo(line.data[30 * 400 + 240], 5),
    },
  ]);
});

test("a pick in elevation has a depth and a time, and one made in time keeps its echo there", async () => {
  const { section } = (await runNode(topography, { section: line }, { velocityMPerNs: 0.1 })).outputs;
  expect((await run([click(30, 49)], section)).outputs.picks.features[0].points[0]).toMatchObject({
    timeNs: 20,
    depthM: 1,
    elevationM: 49,
  });
  const inTime = await run([click(30, 20)], section, { pickedIn: "time" });
  expect(inTime.outputs.picks.features[0].points[0]).toMatchObject({ timeNs: 20, elevationM: 49 });
  expect((await run([click(30, 1)], line, { pickedIn: "depth" })).warnings[0]).toMatch(/made in depth/);
});

test("without a velocity there is no depth", async () => {
  const { outputs, warnings } = await run([click(30, 24), click(999, 24)], line, { velocityMPerNs: "auto" });
  expect(outputs.picks.features[0].points[0]).toMatchObject({ timeNs: 24, depthM: null, elevationM: null });
  expect(warnings).toEqual([
    expect.stringMatching(/left out: 1 click/),
    expect.stringMatching(/no velocity/),
  ]);
});

test("a drawn horizon joins its clicks", async () => {
  const [{ name, points }] = (await run([click(14, 12, 2), click(10, 10, 2)], line, { names: "Fill, Clay" }))
    .outputs.picks.features;
  expect([name, ...points.map(({ timeNs }) => timeNs)]).toEqual(["Clay", 10, 10.5, 11, 11.5, 12]);
});

test("a tracked horizon follows its phase, and is not drawn where there is none", async () => {
  const { outputs } = await run([click(40, layerNs(40) + 0.2, 1, 1), click(170, layerNs(170), 1, 1)]);
  const [{ points }] = outputs.picks.features;
  expect(points.map(({ trace }) => trace)).toEqual(
    [...along((trace) => trace)].filter((trace) => trace < 100 || trace >= 140),
  );
  expect(Math.max(...points.map(({ trace, timeNs }) => Math.abs(timeNs - layerNs(trace))))).toBeLessThan(0.1);
  expect(outputs.section.overlays).toHaveLength(2);
  expect(
    JSON.parse(written(outputs.picks, "geojson").text).features.map(
      ({ geometry }) => geometry.coordinates.length,
    ),
  ).toEqual([100, 60]);
});

test("picks are written as CSV, JSON and GeoJSON", async () => {
  const value = (await run([click(0, 20), click(10, 10, 1), click(110, 10, 1)], line, { names: 'Top "A"' }))
    .outputs.picks;
  const rows = Papa.parse(written(value, "csv").text.trim(), { header: true, dynamicTyping: true }).data;
  expect(rows).toHaveLength(102);
  expect(rows[1]).toMatchObject({
    name: 'Top "A"',
    trace: 10,
    timeNs: 10,
    depthM: 0.5,
    x: 500000,
    y: 10,
    elevationM: 49.5,
    crs: "EPSG:32631",
  });
  expect(JSON.parse(written(value, "json").text).features).toEqual(value.features);
  const [point, horizon] = JSON.parse(written(value, "geojson").text).features;
  expect(point).toMatchObject({
    geometry: { type: "Point", coordinates: [3, 0] },
    properties: { timeNs: 20, depthM: 1 },
  });
  // A degree of latitude at the equator is 110574 m, and the grid's scale there is 0.9996.
  expect(horizon.geometry.coordinates.at(-1)).toEqual([3, expect.closeTo(110 / 0.9996 / 110574.3, 8)]);
});

test("GeoJSON invents no place for a line without a coordinate system", async () => {
  const { text, warnings } = written(
    (await run([click(0, 20)], { ...line, crs: null })).outputs.picks,
    "geojson",
  );
  expect(JSON.parse(text).features[0]).toMatchObject({ geometry: null, properties: { depthM: 1 } });
  expect(warnings).toEqual([expect.stringMatching(/no coordinate system/)]);
});
