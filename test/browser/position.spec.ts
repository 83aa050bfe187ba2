import { dztFile } from "../support/instrumentFiles.ts";
import { dzgFile, textFile } from "../support/positionFiles.ts";
import { diskFile, drawnView, expect, test } from "./studio.ts";

/** Two timed lines of 121 traces, walked north at 1 m/s, about 11 m apart. */
const LINES = [0, 1].flatMap((line) => [
  dztFile({ name: `L${line}.DZT`, traces: 121, scansPerM: 0 }),
  dzgFile(`L${line}.DZG`, 13, 10, (second) => [second / 110574.276, 9 + line * 1e-4]),
]);

test("the map and the section share a crosshair, and the map zooms and pans", async ({ studio, page }) => {
  await studio.drop([diskFile("pipelines/gps-line.json")]);
  await studio.drop(LINES);
  await studio.select("map");
  const map = studio.pane("map").locator(".map-view");
  const view = () => drawnView(map);
  const pixelOf = async (x, y): Promise<[number, number]> => {
    const [{ plot, centre, unitsPerPixel }, box] = [await view(), await map.boundingBox()];
    return [
      box.x + plot.x + plot.width / 2 + (x - centre[0]) / unitsPerPixel,
      box.y + plot.y + plot.height / 2 - (y - centre[1]) / unitsPerPixel,
    ];
  };
  const reading = async (label) => Number((await studio.readout("map"))[label]);

  await page.mouse.move(...(await studio.pointOf("map", 30, 100)));
  await expect.poll(() => reading("Northing (m)")).toBeCloseTo(3, 1);
  await page.mouse.move(...(await pixelOf(500000, 9)));
  await expect.poll(() => reading("trace")).toBe(90);

  await page.mouse.click(...(await pixelOf(500011.13, 6)));
  await studio.settled();
  await expect(page.getByLabel("Line on show")).toHaveValue("1");
  await expect.poll(() => reading("trace")).toBe(60);
  expect(await reading("Easting (m)")).toBeCloseTo(500011.13, 1);

  const whole = await view();
  await page.mouse.wheel(0, -300);
  await expect.poll(async () => (await view()).unitsPerPixel).toBeLessThan(0.6 * whole.unitsPerPixel);
  const [x, y] = await pixelOf(500010, 6);
  await studio.drag([x, y], [x - 50, y + 20]);
  const moved = await pixelOf(500010, 6);
  expect(Math.hypot(moved[0] - x + 50, moved[1] - y - 20)).toBeLessThan(1);
  await map.press("0");
  await expect.poll(view).toEqual(whole);

  const tracks = JSON.parse(
    (await studio.download(studio.node("tracks").getByRole("button", { name: "Download" }))).toString(),
  );
  expect(tracks.features.map(({ properties }) => properties.line)).toEqual(["L0", "L1"]);
});

test("the header opens beside the section, shows edits, and keeps text as text", async ({ studio, page }) => {
  await studio.open([
    { id: "in", type: "import", version: 1 },
    { id: "fix", type: "edit-metadata", version: 1, inputs: { section: "in.section" } },
  ]);
  await studio.drop([dztFile({ antenna: "<img src=x>" })]);
  await studio.select("in");
  const header = page.getByRole("complementary", { name: "Header" });
  await expect(header).toHaveCount(0);
  await studio.button("Header").click();
  await expect(header).toContainText("Sample interval0.125 ns");
  await expect(header).toContainText("Antennaunknown");
  await expect(header).toContainText("<img src=x>");
  await studio.select("fix");
  await studio.type("antennaMhz", "900");
  await expect(header).toContainText("900 MHz edited");
});

test("a mark file dropped on Import table positions the line", async ({ studio }) => {
  await studio.open([
    { id: "in", type: "import", version: 1 },
    { id: "marks", type: "import-table", version: 1 },
    { id: "grid", type: "grid", version: 1, inputs: { section: "in.section", table: "marks.table" } },
  ]);
  await studio.drop([dztFile({ scansPerM: 0, marks: [0, 119] })]);
  const marks = (rows) =>
    studio.drop([textFile("LINE.xyz", `GPR Workbench Mark File v.1.0\nMR\n${rows}`)], '[data-node="marks"]');
  await marks("0 0 0\n1 1 0\n2 2 0");
  await studio.select("grid");
  await expect(studio.pane("grid")).toContainText("LINE has 2 marks, but LINE.xyz has 3 positions");
  await marks("0 0 0\n0 11.9 0");
  await expect(studio.node("grid")).toContainText("0.1 m");

  await studio.drop(["A.DZT", "B.DZT"].map((name) => dztFile({ name, scansPerM: 0, marks: [0, 119] })));
  await expect(studio.pane("grid").getByLabel("Line on show")).toContainText("B (2 of 2)");
});
