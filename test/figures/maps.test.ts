import { expect, test } from "vitest";
import { createSurvey } from "../../src/data/value.ts";
import { PRINT_THEME } from "../../src/figures/drawing.ts";
import { groundScene, mapPage } from "../../src/figures/map/groundMap.ts";
import { imageLayer } from "../../src/figures/map/layers.ts";
import { pageSvg } from "../../src/figures/page.ts";
import { contactScene } from "../../src/figures/plan/contactSheet.ts";
import { DEFAULT_PLAN_DISPLAY } from "../../src/figures/plan/planDisplay.ts";
import { planScene } from "../../src/figures/plan/planScene.ts";
import { runNode } from "../../src/graph/execute.ts";
import { viewOf } from "../../src/graph/kinds/index.ts";
import { catalogue } from "../../src/nodes/index.ts";
import { rowWith } from "../support/sections.ts";

const run = async (type, inputs, params = {}) => (await runNode(catalogue.get(type), inputs, params)).outputs;

/** 3 m east and then 4 m north, a metre to each trace. */
async function tracksOf(fixes?) {
  const line = rowWith(Array(8).fill(0));
  const columns = {
    ...line.columns,
    x: Float64Array.of(0, 1, 2, 3, 3, 3, 3, 3),
    y: Float64Array.of(0, 0, 0, 0, 1, 2, 3, 4),
  };
  const section = { ...line, line: "North <wall>", columns, acquisition: { ...line.acquisition, fixes } };
  return (await run("map-viewer", { section: createSurvey([section]) })).tracks;
}

test("an exported map has its line north up, at the scale of its bar", async () => {
  const { files } = await run("export", { data: await tracksOf() }, { format: "svg" });
  const svg = new TextDecoder().decode(files.files[0].bytes);
  const lines = [...svg.matchAll(/<polyline points="([^"]+)"[^>]*stroke-width="([\d.]+)"/g)].map(
    ([, points, width]) => ({
      width,
      points: points.split(" ").map((point) => point.split(",").map(Number)),
    }),
  );
  const track = lines.find(({ points }) => points.length === 8).points;
  const bar = lines.find(({ points, width }) => points.length === 4 && width === "2").points;
  const pixelsPerM = (bar[3][0] - bar[0][0]) / Number(/>([\d.]+) m</.exec(svg)[1]);
  expect((track[7][0] - track[0][0]) / pixelsPerM).toBeCloseTo(3, 2);
  expect((track[0][1] - track[7][1]) / pixelsPerM).toBeCloseTo(4, 2);
  expect(svg).toContain("North &#60;wall&#62;");
  expect(svg).toContain("1 line in local coordinates, north up");
  expect(svg).not.toContain("RTK");
});

test("a fix that was left out and a stretch without RTK are marked where they are, with a legend", async () => {
  const tracks = await tracksOf({ quality: Uint8Array.of(4, 4, 4, 4, 4, 5, 5, 4), rejected: [2] });
  const area = { x: 0, y: 0, width: 600, height: 400 };
  const [{ inside, shapes, fromPixel }] = viewOf(tracks).map.layout(null, area, 1, PRINT_THEME);
  const placesOf = (label) => {
    const { colour } = shapes[shapes.findIndex(({ text }) => text?.includes(label)) - 1];
    return inside
      .filter((shape) => shape.colour === colour)
      .flatMap(({ points = [] }) => points.map(fromPixel));
  };
  const near = (...place) => place.map((at) => expect.closeTo(at, 0));
  expect(placesOf("RTK lost")).toEqual([near(3, 2), near(3, 3)]);
  expect(placesOf("fix left out")).toEqual(Array(4).fill(near(2, 0)));
});

test("layers are drawn from the bottom up, and a picture lies on its own ground", () => {
  const pixels = { width: 1, height: 1, data: Uint8Array.of(0, 0, 0, 255) };
  const scene = groundScene({
    bounds: { west: 0, east: 10, south: 0, north: 10 },
    crs: null,
    unit: "m",
    layers: [
      imageLayer({ west: 5, east: 20, south: 0, north: 5 }, pixels),
      ({ plot }) => [{ kind: "box", box: plot, colour: "#123456" }],
    ],
  });
  const [{ inside }] = scene.layout(null, { x: 0, y: 0, width: 100, height: 100 }, 1, {
    ...PRINT_THEME,
    fontSize: 0,
  });
  expect(inside[0].box).toEqual({ x: 50, y: 50, width: 150, height: 50 });
  expect(pageSvg(mapPage(scene), {})).toMatch(/<image [^>]*>\s*<rect [^>]*#123456/);
});

test("a slice and a sheet of slices say what their depths rest on", async () => {
  const { section } = await run("synthetic-site", {}, { lengthM: 2, widthM: 1, windowNs: 8 });
  const { volume } = await run("slices", await run("volume", { section }), { velocityMPerNs: 0.08 });
  for (const scene of [
    planScene(volume, 0, DEFAULT_PLAN_DISPLAY),
    contactScene(volume, DEFAULT_PLAN_DISPLAY),
  ])
    expect(pageSvg(mapPage(scene), {})).toMatch(/Depths at 0.08 m\/ns, typed.*; not migrated/);
});
