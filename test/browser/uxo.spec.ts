import AxeBuilder from "@axe-core/playwright";
import { CHANNELS, csvOf, ROD, survey } from "../support/alltem.ts";
import { diskFile, drawnView, expect, test } from "./studio.ts";

/** Once they have been drawn. */
const maps = (studio) => studio.page.locator(".dock .uxo-maps[data-view]");
const tiles = async (studio) => (await drawnView(maps(studio))).tiles;
const column = (studio, index) => studio.page.locator(`.dock tbody td:nth-child(${index})`);

async function tab(studio, name) {
  await studio.page.locator(".dock").getByRole("tab", { name, exact: true }).click();
  await studio.settled();
}

/** The place on the page where one of the maps draws a point of the ground. */
async function pointOf(studio, tile, x, y): Promise<[number, number]> {
  const [{ shown, ...plot }, box] = [(await tiles(studio))[tile], await maps(studio).boundingBox()];
  const scale = plot.width / (shown.east - shown.west);
  return [box.x + plot.x + (x - shown.west) * scale, box.y + plot.y + (shown.north - y) * scale];
}

test("one target is seen as maps, waveform, fit and convergence", async ({ studio, page }) => {
  await studio.drop([diskFile("pipelines/uxo-round-trip.json")]);
  await expect(column(studio, 2)).toHaveText(["rod"]);
  await studio.type("noisePercent", "0");

  await tab(studio, "Maps");
  const names = (await tiles(studio)).map(({ series, channel }) => `${series} ${channel}`);
  expect(names).toEqual(
    ["Static", "Transient"].flatMap((series) => CHANNELS.map((name) => `${series} ${name}`)),
  );
  // The sideways pair is negative over the rod, and the main pair positive.
  for (const [tile, value, redder] of [
    [0, "0.4412", true],
    [5, "-0.01711", false],
  ] as const) {
    const point = await pointOf(studio, tile, 1, 1);
    await page.mouse.move(...point);
    await expect.poll(() => studio.readout("view")).toMatchObject({ Static: value });
    const [red, , blue] = await maps(studio)
      .locator("canvas")
      .first()
      .evaluate((canvas: HTMLCanvasElement, [x, y]) => {
        const box = canvas.getBoundingClientRect();
        return [...canvas.getContext("2d").getImageData(x - box.x, y - box.y, 1, 1).data];
      }, point);
    expect((red - blue) * (redder ? 1 : -1)).toBeGreaterThan(30);
  }

  await tab(studio, "Fit");
  await page.getByLabel("Channel", { exact: true }).selectOption("h1m");
  await studio.settled();
  const [observed, predicted, residual] = await tiles(studio);
  expect([observed.series, predicted.series, residual.series]).toEqual(["Observed", "Predicted", "Residual"]);
  expect(residual.limit).toBeLessThan(1e-4 * observed.limit);
  await studio.button("Save or print a figure").click();
  expect((await studio.download(studio.button("Save SVG"))).toString().match(/<image/g)).toHaveLength(3);
  await page.keyboard.press("Escape");

  await tab(studio, "Convergence");
  await expect(studio.pane("view")).toContainText("T1: rod; 0.450 ±");

  await studio.select("extract");
  await page.mouse.click(...(await pointOf(studio, 0, 1, 1)));
  await expect
    .poll(() => studio.readout("extract"))
    .toMatchObject({ Static: "0.4412", Transient: "-0.08542", Gate: "730 µs" });
});

test("a dropped CSV is inverted", async ({ studio }) => {
  await studio.drop([diskFile("pipelines/uxo-invert.json")]);
  const bytes = csvOf(survey([{ ...ROD, zM: -0.7, beta: [0.3, 1, 1] }]));
  await studio.drop([{ name: "anomaly.csv", bytes }]);
  await expect(studio.page.locator(".dock")).toContainText("T1: disk; 0.700 ±");
});

test("a field's targets are sorted and chosen, and windows are drawn, moved and deleted", async ({
  studio,
  page,
}) => {
  await studio.open([
    { id: "field", type: "uxo-field", params: { count: 3, widthM: 6, heightM: 5 } },
    {
      id: "model",
      type: "uxo-forward",
      inputs: { targets: "field.targets" },
      params: { noise: 0.002, lines: 19, stations: 21, stationSpacingM: 0.4 },
    },
    { id: "pick", type: "uxo-pick", inputs: { values: "model.values" } },
    { id: "invert", type: "uxo-invert", inputs: { values: "pick.values" } },
    { id: "view", type: "uxo-viewer", inputs: { data: "invert.targets" } },
  ]);
  await expect(column(studio, 1)).toHaveCount(3);
  const depths = async () => (await column(studio, 6).allTextContents()).map(Number);
  const rising = (await depths()).toSorted((a, b) => a - b);
  await studio.button("Depth (m)").click();
  expect(await depths()).toEqual(rising);
  await studio.button("Depth (m)").click();
  expect(await depths()).toEqual(rising.toReversed());

  const [name, , , x, y] = await page.locator(".dock tbody tr").first().locator("td").allTextContents();
  await page.mouse.click(...(await pointOf(studio, 0, Number(x), Number(y))));
  await expect(page.locator(".dock tr[aria-current] td").first()).toHaveText(name);
  expect((await new AxeBuilder({ page }).include(".dock").analyze()).violations).toEqual([]);

  await studio.select("pick");
  const drag = async (...[x1, y1, x2, y2]) =>
    studio.drag(await pointOf(studio, 0, x1, y1), await pointOf(studio, 0, x2, y2));
  const windows = async () =>
    (await studio.savedNode("pick")).params.windows.map((row) =>
      [row.xM, row.yM, row.widthM, row.heightM].map(Math.round),
    );
  await drag(2, 3, 4, 7);
  expect(await windows()).toEqual([[3, 5, 2, 4]]);
  await drag(3, 5, 8, 6);
  expect(await windows()).toEqual([[8, 6, 2, 4]]);
  await maps(studio).press("Delete");
  expect(await windows()).toEqual([]);
  await page.keyboard.press("Control+z");
  expect(await windows()).toEqual([[8, 6, 2, 4]]);
});
