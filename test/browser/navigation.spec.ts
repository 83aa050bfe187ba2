import { drawnView, expect, test } from "./studio.ts";

const LINE = { id: "line", type: "synthetic-line" };
const fed = (id, type, params = {}) => ({ id, type, inputs: { section: "line.section" }, params });

test("a double click fits a zoomed view and picks nothing, and otherwise is one click", async ({
  studio,
  page,
}) => {
  await studio.open([LINE, fed("picks", "picks")]);
  await studio.select("picks");
  const points = async () => (await studio.savedNode("picks")).params.points.length;
  const width = async () =>
    (await studio.view("picks")).extent.right - (await studio.view("picks")).extent.left;
  const whole = await width();
  const zoomIn = async (trace) => {
    await page.mouse.move(...(await studio.pointOf("picks", trace, 100)));
    await page.mouse.wheel(0, -600);
    await expect.poll(width).toBeLessThan(whole / 2);
  };

  await zoomIn(100);
  // With the page's timers stopped, a busy computer cannot part the two clicks.
  const timers = await page.evaluateHandle(() => {
    const real = window.setTimeout;
    window.setTimeout = (() => 0) as never;
    return real;
  });
  await page.mouse.dblclick(...(await studio.pointOf("picks", 100, 100)));
  await page.evaluate((real) => void (window.setTimeout = real), timers);
  await expect.poll(width).toBe(whole);
  expect(await points()).toBe(0);

  await page.mouse.dblclick(...(await studio.pointOf("picks", 40, 100)));
  expect(await points()).toBe(1);

  // The pointer rests, so it is the timer that hands the click over.
  await zoomIn(150);
  await page.mouse.click(...(await studio.pointOf("picks", 150, 100)));
  await expect(page.locator(".findings tbody tr")).toHaveCount(2);
  expect(await width()).toBeLessThan(whole / 2);
});

test("a chart on a logarithmic axis zooms about the pointer, pans with it and fits again", async ({
  studio,
  page,
}) => {
  await studio.open([{ id: "ground", type: "medium" }]);
  await studio.select("ground");
  const chart = studio.pane("ground").getByRole("application", { name: "Velocity" });
  const range = async () => (await drawnView(chart)).range;
  const pixelOf = async (mhz): Promise<[number, number]> => {
    const [{ plot, range: ends }, box] = [await drawnView(chart), await chart.boundingBox()];
    return [
      box.x + plot.x + (plot.width * Math.log(mhz / ends[0])) / Math.log(ends[1] / ends[0]),
      box.y + 50,
    ];
  };
  const [whole, [x, y]] = [await range(), await pixelOf(100)];
  await page.mouse.move(x, y);
  await page.mouse.wheel(0, -500);
  await expect.poll(async () => (await range())[1]).toBeLessThan(500);
  expect(Math.abs((await pixelOf(100))[0] - x)).toBeLessThan(2);
  const [from] = await pixelOf(100);
  await studio.drag([x, y], [x + 60, y]);
  expect((await pixelOf(100))[0] - from).toBeCloseTo(60, 0);
  await page.mouse.dblclick(x, y);
  await expect.poll(range).toEqual(whole);
});

test("Export offers what its input can take, and shows and saves a table of tracks as a map", async ({
  studio,
}) => {
  await studio.open([
    { id: "site", type: "synthetic-site", params: { lengthM: 2, widthM: 1, windowNs: 4 } },
    { id: "map", type: "map-viewer", inputs: { section: "site.section" } },
    { id: "save", type: "export", inputs: { data: "map.tracks" } },
  ]);
  await studio.select("save");
  const format = studio.field("format").locator("select");
  await expect(format.locator("option")).toHaveText(["CSV", "JSON", "PNG figure", "SVG figure"]);
  await expect(format).toHaveValue("csv");
  await expect(studio.pane("save").getByRole("application")).toHaveAttribute(
    "aria-label",
    /lines in .* north up/,
  );
  await studio.button("Save or print a figure").click();
  expect((await studio.download(studio.button("Save SVG"))).toString()).toContain(">line00<");
});
