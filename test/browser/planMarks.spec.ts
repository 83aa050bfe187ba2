import { readFileSync } from "node:fs";
import { dt1Files } from "../support/instrumentFiles.ts";
import { drawnView, expect, test } from "./studio.ts";

const ricker = (periods) => (1 - 2 * (Math.PI * periods) ** 2) * Math.exp(-((Math.PI * periods) ** 2));

/** Nine lines, with a small target 3 m along the seventh. Its echo comes 40 ns after the direct wave. */
const grid = Array.from({ length: 9 }, (_, line) =>
  dt1Files({
    stem: `XLINE0${line}`,
    traces: 51,
    samples: 128,
    step: 0.1,
    value: (trace, i) =>
      20000 * ricker((0.8 * i - 20) / 10) +
      6000 * Math.exp(-(((trace - 30) / 4) ** 2) - (line - 6) ** 2) * ricker((0.8 * i - 60) / 10) +
      ((trace * 37 + i * 11 + line * 5) % 101),
  }),
).flat();

test("a mark and an area stay on the target through velocity, spacing, corners and a reload", async ({
  studio,
  page,
}) => {
  await studio.drop([{ name: "slices.json", bytes: readFileSync("pipelines/time-slices.json") }]);
  await studio.drop(grid);
  await studio.select("plan");
  const plan = page.locator(".dock .plan-view");
  const pixelOf = async (x, y): Promise<[number, number]> => {
    await studio.frames();
    const [{ plot, centre, unitsPerPixel }, box] = [await drawnView(plan), await plan.boundingBox()];
    return [
      box.x + plot.x + plot.width / 2 + (x - centre[0]) / unitsPerPixel,
      box.y + plot.y + plot.height / 2 - (y - centre[1]) / unitsPerPixel,
    ];
  };
  const envelopeAt = async (x, y) => {
    await page.mouse.move(...(await pixelOf(x, y)));
    await studio.frames();
    return Number.parseFloat((await studio.readout("plan")).envelope);
  };
  await plan.press("p");
  await page.mouse.click(...(await pixelOf(3, 3)));
  await plan.press("a");
  for (const [x, y] of [
    [2, 2],
    [4, 2],
    [4, 3.8],
  ])
    await page.mouse.click(...(await pixelOf(x, y)));
  await plan.press("Enter");
  await studio.settled();

  await studio.select("slices");
  await studio.type("velocityMPerNs", "0.07");
  await studio.select("layout");
  await studio.type("lineSpacingM", "0.25");
  await studio.type("crs", "EPSG:32633");
  // Local x runs north on the map, and local y west.
  for (const [row, xM] of [0, 5].entries()) {
    await studio.button("Add a row to Two known corners").click();
    for (const [column, value] of [
      ["Local x", xM],
      ["Easting", 400000],
      ["Northing", 5000000 + xM],
    ]) {
      const cell = page.getByLabel(`${column} of row ${row + 1}`);
      await cell.fill(String(value));
      await cell.press("Enter");
    }
  }
  await studio.settled();
  await page.waitForFunction(() => Object.values(localStorage).join().includes("5000005"));
  await page.reload();
  await studio.settled();
  await studio.select("plan");

  const near = (value) => expect.closeTo(value, 1);
  await studio.button("Marked features").click();
  const cells = page.locator(".plan-list tbody td");
  await expect(cells.nth(1)).toHaveText(/^3999/);
  const [east, north] = (await cells.nth(1).textContent()).split(", ").map(Number);
  expect([east, north]).toEqual([near(399998.5), near(5000003)]);
  expect(Number.parseFloat(await cells.nth(5).textContent())).toEqual(near(0.9));
  // The echo's path is 40 ns longer than the direct wave's metre through the air. Slices are 5 ns apart.
  const depthAt = (timeNs) => Math.sqrt((0.07 * timeNs) ** 2 - 1) / 2;
  const depthM = Number.parseFloat(await cells.nth(2).textContent());
  expect(Math.abs(depthM - depthAt(40 + 1 / 0.2998))).toBeLessThan((0.07 * 2.5) / 2);
  await page.keyboard.press("Escape");
  expect(await envelopeAt(east, north)).toBeGreaterThan(5 * (await envelopeAt(east + 1, north)));
});
