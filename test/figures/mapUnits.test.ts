import { expect, test } from "vitest";
import { metresPerDegree } from "../../src/data/track.ts";
import { createSurvey } from "../../src/data/value.ts";
import { contains } from "../../src/figures/drawing.ts";
import { trackScene } from "../../src/figures/map/trackLayers.ts";
import { trackMapOf } from "../../src/figures/map/tracks.ts";
import { acrossAxis } from "../../src/figures/scales.ts";
import { runNode } from "../../src/graph/execute.ts";
import { mapViewer } from "../../src/nodes/geometry/mapViewer.ts";
import { project } from "../../src/nodes/geometry/project.ts";
import { rowWith } from "../support/sections.ts";

const THEME = { fontSize: 14, ink: "#000000", paper: "#ffffff" };
const lineOf = (x, y, crs, line = "a") =>
  rowWith([...x.keys()], { line, crs, columns: { x: Float64Array.from(x), y: Float64Array.from(y) } });

async function mapOf(section) {
  const map = trackMapOf((await runNode(mapViewer, { section })).outputs.tracks);
  const [plot] = trackScene(map).layout(null, { x: 0, y: 0, width: 1400, height: 700 }, 1, THEME);
  return { map, ...plot };
}

test.each([
  ["EPSG:2263", -73.98, 40.75, "US ft", 1200 / 3937, "Easting"],
  ["EPSG:2222", -110.2, 32.2, "ft", 0.3048, "Easting"],
  ["+proj=utm +zone=18 +datum=WGS84 +to_meter=0.5", -74, 40, "× 0.5 m", 0.5, "Easting"],
  ["EPSG:32618", -74, 40, "m", 1, "Easting"],
  ["EPSG:3857", 10, 60, "m", 1, "Easting"],
  ["EPSG:2048", 18.4, -33.9, "m", 1, "Westing"],
])("a line 100 m east is that long on a map in %s", async (crs, longitude, latitude, unit, unitM, name) => {
  const line = lineOf(
    [longitude, longitude + 100 / metresPerDegree(latitude)[0]],
    [latitude, latitude],
    "EPSG:4326",
  );
  const { section } = (await runNode(project, { section: createSurvey([line]) }, { crs })).outputs;
  expect(acrossAxis(section.sections[0], { left: 0, right: 2 }, "easting").title).toBe(`${name} (${unit})`);
  const { map, shapes, toPixel } = await mapOf(section);
  expect(map.xTitle).toBe(`Easting (${unit})`);
  expect(shapes.map(({ text }) => text)).toContain(`Northing (${unit})`);
  const at = shapes.findIndex(({ text }) => text?.endsWith(` ${unit}`));
  const [{ points: bar }, { text }, [{ x, y }]] = [shapes[at - 1], shapes[at], map.tracks];
  const pixels = toPixel([x[1], y[1]])[0] - toPixel([x[0], y[0]])[0];
  expect((pixels / (bar[2][0] - bar[0][0])) * Number.parseFloat(text) * unitM).toBeCloseTo(100, 0);
});

test.each([59.5, 60, 60.5, 61])("close starts are all named, and none is hidden (%s)", async (startY) => {
  const lines = [
    [0, 62, 55, 60],
    [61, 60, 68, 59.5],
    [58, startY, 54, 0],
  ].map(([x, y, toX, toY], index) => {
    const steps = (from, to) => Array.from({ length: 51 }, (_, i) => from + ((to - from) * i) / 50);
    return lineOf(steps(x, toX), steps(y, toY), null, `LINE0${index}`);
  });
  const { inside, toPixel } = await mapOf(createSurvey(lines));
  expect(inside.flatMap(({ text }) => text ?? [])).toEqual(["LINE00", "LINE01", "LINE02"]);
  const starts = lines.map(({ columns: { x, y } }) => toPixel([x[0], y[0]]));
  expect(inside.filter(({ box }) => box && starts.some((start) => contains(box, start)))).toEqual([]);
});
