import { XMLParser, XMLValidator } from "fast-xml-parser";
import { expect, test } from "vitest";
import { markedTraces } from "../../src/data/section.ts";
import { createSurvey } from "../../src/data/value.ts";
import { runNode } from "../../src/graph/execute.ts";
import { stack } from "../../src/nodes/filters/stack.ts";
import { exportTracks } from "../../src/nodes/geometry/exportTracks.ts";
import { grid } from "../../src/nodes/geometry/grid.ts";
import { mapViewer } from "../../src/nodes/geometry/mapViewer.ts";
import { positionShift } from "../../src/nodes/geometry/positionShift.ts";
import { project } from "../../src/nodes/geometry/project.ts";
import { reverseLine } from "../../src/nodes/geometry/reverseLine.ts";
import { syntheticLine } from "../../src/nodes/sources/syntheticLine.ts";
import { syntheticTrack } from "../../src/nodes/sources/syntheticTrack.ts";
import { recipe } from "../support/pipelines.ts";
import { tableFrom } from "../support/positionFiles.ts";
import { largestDifference, rowWith } from "../support/sections.ts";

const lineAt = (x, y, crs = null, { columns = {}, ...rest } = {} as Record<string, object | string>) =>
  rowWith([...x.keys()], {
    crs,
    columns: { x: Float64Array.from(x), y: Float64Array.from(y), ...(columns as object) },
    ...rest,
  });
const near = (actual, expected, within = 1e-9) =>
  expect(largestDifference(actual, expected)).toBeLessThan(within);
const through = async (node, section, params = {}) =>
  (await runNode(node, { section }, params)).outputs.section;
const DEGREES = "EPSG:4326";

test("a survey across the edge of a zone stays in one", async () => {
  const { sections } = await through(
    project,
    createSurvey([lineAt([15.6], [46.2], DEGREES), lineAt([18.1], [46.2], DEGREES)]),
  );
  expect(sections.map(({ crs }) => crs)).toEqual(["EPSG:32633", "EPSG:32633"]);
  near([sections[0].columns.x[0], sections[0].columns.y[0]], [546291.678, 5116444.2], 1e-3);
});

test("no place is assumed", async () => {
  await expect(through(project, createSurvey([lineAt([1], [2])]))).rejects.toThrow(/no known system/);
  await expect(runNode(exportTracks, { section: createSurvey([lineAt([1], [2])]) })).rejects.toThrow(
    /No line has a place on Earth/,
  );
});

test("Import.txt counts longitude westward when its factor is negative", async () => {
  const site =
    tableFrom(`LatitudeReference=32.8531143\nLongitudeReference=114.2466241\nLatitudeFactor=108474.8
LongitudeFactor=-96491.387\nNorthingOffset=13.681\nEastingOffset=15.363`);
  const run = (x, y) => runNode(project, { section: createSurvey([lineAt([x], [y], DEGREES)]), site });
  const [{ columns, crs }] = (await run(-114.2456241, 32.8541143)).outputs.section.sections;
  near([columns.x[0], columns.y[0]], [111.854, 122.156], 1e-3);
  expect(crs).toBeNull();
  expect((await run(9, 45)).warnings[0]).toMatch(/km from the reference point/);
});

test("a shift is in metres, also in degrees, and follows the direction walked even after reversing", async () => {
  const north = lineAt([0, 0, 0], [0, 5, 10]);
  const { columns } = await through(positionShift, north, { xM: 10, yM: 20, forwardM: 1, rightM: 2 });
  near([...columns.x, ...columns.y], [12, 12, 12, 21, 26, 31]);
  near(
    (await through(positionShift, await through(reverseLine, north), { forwardM: 1 })).columns.y,
    [11, 6, 1],
  );
  near((await through(positionShift, lineAt([0], [0], DEGREES), { xM: 111.319491 })).columns.x, [0.001]);
  near(
    (await through(positionShift, rowWith([1, 2], { dxM: 1 }), { forwardM: 0.5 })).columns.distanceM,
    [0.5, 1.5],
  );
});

test("a latency moves each trace by its own speed", async () => {
  const line = lineAt([0, 1, 2, 5, 8], [0, 0, 0, 0, 0], null, { acquisition: { traceIntervalS: 1 } });
  near((await through(positionShift, line, { latencyS: 0.5 })).columns.x, [0.5, 1.5, 3.5, 6.5, 9.5]);
  near(
    (await through(positionShift, await through(reverseLine, line), { latencyS: 0.5 })).columns.x,
    [9.5, 6.5, 3.5, 1.5, 0.5],
  );
  await expect(through(positionShift, lineAt([0, 1], [0, 0]), { latencyS: 1 })).rejects.toThrow(
    /needs the traces' times/,
  );
});

test("stacked traces keep their times", async () => {
  // 1 m/s, so half a second is half a metre.
  const x = [...Array(12).keys()];
  const line = lineAt(x, Array(12).fill(0), null, { acquisition: { traceIntervalS: 1 } });
  const stacked = await through(stack, line, { widthM: "3 traces" });
  near((await through(positionShift, stacked, { latencyS: 0.5 })).columns.x, [1.5, 4.5, 7.5, 10.5]);
  const regridded = await runNode(
    positionShift,
    { section: await through(grid, stacked) },
    { latencyS: 0.5 },
  );
  near(regridded.outputs.section.columns.x, [1.5, 4.5, 7.5, 10.5]);
  expect(regridded.warnings).toEqual([expect.stringMatching(/Grid has already spaced/)]);
});

test("reversing takes places and marks along, and only turns the lines named", async () => {
  const line = lineAt([7, 8, 11], [0, 0, 0], null, {
    columns: { distanceM: Float64Array.of(1, 2, 5), mark: Uint8Array.of(1, 0, 0) },
  });
  const { data, columns } = await through(reverseLine, line);
  expect([data, columns.x, columns.distanceM, columns.mark].map((each) => [...each])).toEqual([
    [2, 1, 0],
    [11, 8, 7],
    [1, 4, 5],
    [0, 0, 1],
  ]);
  expect((await through(reverseLine, line, { lines: "*1, *3" })).data).toBe(line.data);
});

const NAME = '<b>&"x"</b>';
const inUtm = lineAt([546291.678, 546292], [5116444.2, 5116445], "EPSG:32633", {
  line: NAME,
  columns: { mark: Uint8Array.of(1, 0), z: Float64Array.of(5, 6) },
});
const written = async (format, ...sections) =>
  new TextDecoder().decode(
    (await runNode(exportTracks, { section: createSurvey(sections) }, { format })).outputs.files.files[0]
      .bytes,
  );

test("GeoJSON is longitude first on WGS 84, with marks, and cut at 180°", async () => {
  const [track, mark, across] = JSON.parse(
    await written("geojson", inUtm, lineAt([179.8, 179.9, 180.1, 180.2], [0, 0, 0, 0], DEGREES)),
  ).features;
  near(track.geometry.coordinates[0], [15.6, 46.2, 5], 1e-7);
  expect(mark).toMatchObject({ geometry: { type: "Point" }, properties: { line: NAME, trace: 0 } });
  expect(across.geometry.coordinates.map((piece) => piece[0][0])).toEqual([179.8, -179.9]);
});

test("a name stays text in KML", async () => {
  const kml = await written("kml", inUtm);
  expect(XMLValidator.validate(kml)).toBe(true);
  const [track] = new XMLParser({ htmlEntities: true }).parse(kml).kml.Document.Folder.Placemark;
  expect(track.name).toBe(NAME);
  near(track.LineString.coordinates.split(/[ ,]/, 3).map(Number), [15.6, 46.2, 5], 1e-7);
});

test("the map puts lines of different systems in one, and names those that it cannot place", async () => {
  const { outputs, warnings } = await runNode(mapViewer, {
    section: createSurvey([lineAt([15.6], [46.2], DEGREES), inUtm, rowWith([1], { line: "lost" })]),
  });
  near(
    outputs.tracks.columns.find(({ name }) => name === "x").values,
    [546291.678, 546291.678, 546292],
    1e-3,
  );
  expect(warnings[0]).toMatch(/lost/);
});

test("the GPS recipe's synthetic walk comes out as long as it was drawn, with its marks ten metres apart", async () => {
  const params = (id) => recipe("gps-line").nodes.find((node) => node.id === id).params;
  const drawn = (await runNode(syntheticLine, {}, params("synthetic-line"))).outputs.section;
  const line = await through(
    grid,
    await through(syntheticTrack, drawn, params("synthetic-track")),
    params("grid"),
  );
  near(
    markedTraces(line).map((trace) => line.columns.distanceM[trace]),
    [0, 10, 20, 30, 40],
    0.2,
  );
});
