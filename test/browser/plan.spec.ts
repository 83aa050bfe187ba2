import { readFileSync } from "node:fs";
import { AxeBuilder } from "@axe-core/playwright";
import jpeg from "jpeg-js";
import { drawnView, expect, test } from "./studio.ts";

/** The recipe on a small local site: a wall along x = 1 at 10 ns, and a point at (3, 2) at 20 ns. */
async function openSite(studio) {
  const pipeline = JSON.parse(readFileSync("pipelines/time-slices.json", "utf8"));
  Object.assign(pipeline.nodes[0].params, {
    positions: "local",
    lengthM: 4,
    widthM: 3,
    lineSpacingM: 0.25,
    bodies: [
      { fromXM: 1, fromYM: 0, toXM: 1, toYM: 3, depthM: 0.5, widthM: 0.2, amplitude: 2 },
      { fromXM: 3, fromYM: 2, toXM: 3, toYM: 2, depthM: 1, widthM: 0, amplitude: 1 },
    ],
  });
  await studio.drop([{ name: "site.json", bytes: JSON.stringify(pipeline) }]);
  const { page } = studio;
  const plan = page.locator(".dock .plan-view");
  const view = () => drawnView(plan);
  await expect(plan).toHaveAttribute("data-view", /plot/);
  const pixelOf = async (x, y): Promise<[number, number]> => {
    await studio.frames();
    const [{ plot, centre, unitsPerPixel }, box] = [await view(), await plan.boundingBox()];
    return [
      box.x + plot.x + plot.width / 2 + (x - centre[0]) / unitsPerPixel,
      box.y + plot.y + plot.height / 2 - (y - centre[1]) / unitsPerPixel,
    ];
  };
  return {
    plan,
    view,
    pixelOf,
    title: page.locator(".slice-title"),
    click: async (x, y) => page.mouse.click(...(await pixelOf(x, y))),
    path: async (...places) => {
      for (const [x, y] of places.slice(0, -1)) await page.mouse.click(...(await pixelOf(x, y)));
      await page.mouse.dblclick(...(await pixelOf(places.at(-1)[0], places.at(-1)[1])));
      await studio.settled();
    },
    /** Viridis grows greener all the way up. */
    greenAt: async (x, y) =>
      plan
        .locator("canvas")
        .first()
        .evaluate(
          (canvas: HTMLCanvasElement, [left, top]) => {
            const box = canvas.getBoundingClientRect();
            return canvas.getContext("2d").getImageData(left - box.x, top - box.y, 1, 1).data[1];
          },
          await pixelOf(x, y),
        ),
  };
}

const near = (value) => expect.closeTo(value, 1);

test("stepping through the slices shows each target in its place, and runs nothing", async ({
  studio,
  page,
}) => {
  await page.evaluate(() => {
    const { value: post } = Object.getOwnPropertyDescriptor(Worker.prototype, "postMessage");
    Worker.prototype.postMessage = function (...args) {
      document.body.dataset.posted = String(Number(document.body.dataset.posted ?? 0) + 1);
      post.apply(this, args);
    };
  });
  const { plan, view, title, pixelOf, greenAt } = await openSite(studio);
  await expect(title).toContainText("8 of 22: 8.75 to 11.25 ns");
  await expect.poll(async () => (await greenAt(1, 1.1)) - (await greenAt(3, 2))).toBeGreaterThan(150);

  const posted = await page.locator("body").getAttribute("data-posted");
  expect(Number(posted)).toBeGreaterThan(0);
  for (let step = 0; step < 9; step++) await plan.press("ArrowDown");
  await plan.press("ArrowUp");
  await page.mouse.move(...(await pixelOf(3, 2)));
  await expect.poll(() => studio.readout("plan")).toMatchObject({ time: "20 ns", depth: "1 m" });
  const { x, y } = await studio.readout("plan");
  expect([x, y].map(Number.parseFloat)).toEqual([near(3), near(2)]);
  await expect.poll(async () => (await greenAt(3, 2)) - (await greenAt(3, 0.6))).toBeGreaterThan(60);

  await page.getByRole("slider", { name: "Slice", exact: true }).fill("2");
  await studio.button("Play the slices").click();
  await expect(title).not.toHaveText(/^2 of/);
  await studio.button("Pause").click();
  await studio.button("Contact sheet of all slices").click();
  await expect.poll(async () => (await view()).tiles.length).toBe(22);
  const [tile, box] = [(await view()).tiles[7], await plan.boundingBox()];
  await page.mouse.click(box.x + tile.x + 5, box.y + tile.y + 5);
  await expect(title).toHaveText(/^8 of/);
  await expect(page.locator("body")).toHaveAttribute("data-posted", posted);

  const pictures = new Set();
  for (const style of ["contours", "points", "gridded"]) {
    await page.getByLabel("Plan style").selectOption(style);
    await studio.settled();
    pictures.add((await studio.picture(plan)).hash);
  }
  expect(pictures.size).toBe(3);
  expect((await new AxeBuilder({ page }).include(".dock").analyze()).violations).toEqual([]);
});

test("the plan is linked to the lines, cuts a section and deletes a trace", async ({ studio, page }) => {
  const { plan, title, click, path } = await openSite(studio);
  await click(3, 2.05);
  await expect(page.getByLabel("Line on show")).toHaveValue("8");
  await studio.settled();
  // Samples are 0.25 ns apart, and the first lies within one of time zero.
  const faces = async () =>
    (await page.locator(".plan-section").getAttribute("data-slice-samples")).split(",").map(Number);
  expect(Math.abs((await faces())[0] - 35)).toBeLessThanOrEqual(1);
  await page.mouse.click(...(await studio.pointOf("plan", 60, 80)));
  await expect(title).toContainText("18.75 to 21.25 ns");
  expect(await studio.readout("plan")).toMatchObject({ x: "3.00 m", y: "2.00 m" });

  await plan.press("s");
  await path([0, 0], [3, 0], [3, 2]);
  await expect
    .poll(async () => Math.abs((await studio.view("plan")).extent.right - 5 / 0.0625))
    .toBeLessThan(2);
  await studio.button("Keep as a node").click();
  expect((await studio.savedNode("cut-section")).params.path[1]).toEqual({ x: near(3), y: near(0) });

  await studio.button("Delete a trace (X)").click();
  await click(2, 1);
  await studio.settled();
  const nodes = Object.fromEntries((await studio.savedPipeline()).nodes.map((node) => [node.id, node]));
  expect(nodes["drop-traces"].params.traces).toEqual([
    { line: "line04", sourceTrace: 40, pickedOn: "synthetic" },
  ]);
  expect([nodes.volume.inputs.section, nodes.plan.inputs.lines]).toEqual([
    "drop-traces.section",
    "drop-traces.section",
  ]);
  await page.keyboard.press("Control+z");
  await expect(studio.node("drop-traces")).toHaveCount(0);
});

test("marks are named and saved, and so are the slices", async ({ studio, page }) => {
  const { plan, click, path } = await openSite(studio);
  await plan.press("p");
  await click(3, 2);
  await plan.press("l");
  await path([1, 0.5], [1, 2.5]);
  await plan.press("a");
  await path([2, 0.5], [3.5, 0.5], [3.5, 1.5]);
  await studio.button("Marked features").click();
  await page.getByLabel("Label of feature 2").fill("Wall");
  await page.keyboard.press("Enter");
  await studio.settled();

  await studio.button("Save slices").click();
  const { features } = JSON.parse((await studio.download(studio.button("Save GeoJSON"))).toString());
  expect(
    features.map(({ geometry, properties }) => [geometry.type, properties.label, properties.depthM]),
  ).toEqual([
    ["Point", "Point 1", 0.5],
    ["LineString", "Wall", 0.5],
    ["Polygon", "Area 1", 0.5],
  ]);
  expect(features[1].geometry.coordinates).toEqual([
    [near(1), near(0.5)],
    [near(1), near(2.5)],
  ]);
  const format = page.getByRole("dialog", { name: "Save slices" }).getByLabel("Format");
  await format.selectOption("jpg");
  expect(jpeg.decode(await studio.download(studio.button("Save this slice"))).width).toBe(1000);
});

test("a polygon drawn on Crop plan empties what is outside, and a GIF is made in the browser", async ({
  studio,
  page,
}) => {
  const { path, pixelOf } = await openSite(studio);
  await studio.open([
    { id: "site", type: "synthetic-site", version: 1, params: { lengthM: 4, widthM: 3, windowNs: 2 } },
    { id: "volume", type: "volume", version: 1, inputs: { section: "site.section" } },
    { id: "slices", type: "slices", version: 1, inputs: { volume: "volume.volume" } },
    { id: "crop", type: "crop-volume", version: 1, inputs: { volume: "slices.volume" } },
  ]);
  await studio.select("crop");
  await path([0.5, 0.5], [3.5, 0.5], [0.5, 2.5]);
  const readAt = async (x, y) => {
    await page.mouse.move(...(await pixelOf(x, y)));
    return (await studio.readout("crop")).envelope;
  };
  await expect.poll(() => readAt(3, 2)).toBe("no data");
  await expect.poll(() => readAt(1, 1)).toMatch(/^\d/);
  await studio.button("Save slices").click();
  await page.getByRole("dialog", { name: "Save slices" }).getByLabel("Format").selectOption("gif");
  expect((await studio.download(studio.button("Save all slices"))).toString("ascii", 0, 6)).toBe("GIF89a");
});
