import { decode } from "fast-png";
import { dztFile, radarCounts } from "../support/instrumentFiles.ts";
import { drawnView, expect, test } from "./studio.ts";

const node = (id, type, inputs = {}, params = {}, column = 0) => ({
  id,
  type,
  version: 1,
  inputs,
  params,
  position: [240 * column, 0],
});
const LINE = [node("line", "import"), node("dewow", "dewow", { section: "line.section" }, {}, 1)];

/** A line of traces 0.02 m apart and samples 0.125 ns apart, shown by `view`. */
async function show(studio, view = node("view", "section-viewer", { section: "line.section" }, {}, 2)) {
  await studio.open([...LINE, view]);
  await studio.drop([dztFile({ marks: [100] })]);
  const pane = studio.pane("view").first();
  const point = async (trace, sample) =>
    studio.page.mouse.move(...(await studio.pointOf("view", trace, sample)));
  return { pane, point, press: (name) => pane.getByRole("button", { name, exact: true }).click() };
}

async function enter(field, text) {
  await field.fill(text);
  await field.press("Enter");
}

test("display settings change the picture and not the readout, and a drag measures", async ({
  studio,
  page,
}) => {
  const { pane, point, press } = await show(studio);
  await press("Display settings");
  const seen = new Set([(await studio.picture(pane)).hash]);
  const changes = [
    () => enter(pane.getByLabel("Exp. gain (dB)", { exact: true }), "20"),
    () => enter(pane.getByLabel("Multiplier", { exact: true }), "0.2"),
    () => pane.getByLabel("Style").selectOption("wiggle"),
    () => pane.getByLabel("Style").selectOption("variable-area"),
    async () => {
      await pane.getByLabel("Across").selectOption("trace");
      await pane.getByLabel("Down").selectOption("depth");
      await enter(pane.getByLabel("Scale velocity"), "0.1");
      await pane.getByLabel("True aspect").check();
    },
  ];
  for (const change of changes) {
    await change();
    await studio.frames();
    seen.add((await studio.picture(pane)).hash);
  }
  expect(seen.size).toBe(changes.length + 1);
  await page.keyboard.press("Escape");
  const { plot } = await studio.view("view");
  expect(plot.width / plot.height).toBeCloseTo(2.4 / 1.6, 1);
  await point(60, 128);
  await expect
    .poll(() => studio.readout("view"))
    .toMatchObject({ depth: "0.8 m", amplitude: `${radarCounts(60, 128)}` });

  await press("Measure (R)");
  await studio.drag(await studio.pointOf("view", 20, 40), await studio.pointOf("view", 60, 136));
  expect(await studio.readout("view")).toEqual({
    across: "0.8 m",
    time: "12 ns",
    depth: "0.6 m",
    length: "1 m",
    dip: "36.9°",
  });
  await studio.button("Undo").click();
  expect((await studio.savedNode("view")).params).toMatchObject({ gainDb: 20, trueAspect: false });
});

test("keys and buttons toggle a mark and delete a trace, and C shows the node's input", async ({
  studio,
  page,
}) => {
  const { pane, point, press } = await show(studio);
  await pane.getByRole("application").focus();
  await point(30, 50);
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("m");
  await studio.settled();
  await press("Delete a trace (X)");
  await page.mouse.click(...(await studio.pointOf("view", 70, 50)));
  await studio.settled();
  expect((await studio.view("view")).extent.right).toBe(119);
  expect((await studio.savedNode("edit-traces")).params).toMatchObject({
    toggledMarks: [{ sourceTrace: 31 }],
    deletedTraces: [{ sourceTrace: 70 }],
  });

  await studio.select("dewow");
  await page.mouse.move(...(await studio.pointOf("dewow", 60, 130)));
  await page.mouse.wheel(0, -600);
  await studio.settled();
  const [after, { extent }] = [await studio.readout("dewow"), await studio.view("dewow")];
  await page.keyboard.press("c");
  await studio.settled();
  await expect(studio.pane("dewow").getByRole("heading")).toHaveText("Before Dewow");
  const before = await studio.readout("dewow");
  expect(before.amplitude).toBe(`${radarCounts(Number(after.trace), Number(after.sample))}`);
  expect(before.amplitude).not.toBe(after.amplitude);
  expect((await studio.view("dewow")).extent.left).toBeCloseTo(extent.left, 6);
});

test("Compare wipes, links two views and subtracts", async ({ studio, page }) => {
  const { pane, point } = await show(
    studio,
    node("view", "compare", { a: "line.section", b: "dewow.section" }, {}, 2),
  );
  await studio.drag(await studio.pointOf("view", 59.5, 100), await studio.pointOf("view", 29.5, 100));
  expect((await studio.savedNode("view")).params.wipe).toBeCloseTo(0.25, 2);
  await studio.button("Undo").click();
  expect((await studio.savedNode("view")).params.wipe).toBe(0.5);
  await point(80, 128);
  await studio.frames();
  const both = await studio.readout("view");

  await pane.getByRole("tab", { name: "Difference" }).click();
  await studio.settled();
  await point(80, 128);
  await studio.frames();
  expect(Math.abs((await studio.readout("view")).amplitude - (both.amplitude - both.B))).toBeLessThan(1);

  await pane.getByRole("tab", { name: "Side by side" }).click();
  await studio.settled();
  await point(80, 128);
  await page.mouse.wheel(0, -600);
  await studio.settled();
  const second = (await drawnView(page.locator(".section-view").nth(1))).extent;
  expect(second.right - second.left).toBeLessThan(60);
  expect(second.left).toBeCloseTo((await studio.view("view")).extent.left, 6);
});

test("any section shows its spectrum, with a readout and rows, and its f-k spectrum", async ({ studio }) => {
  const { pane, point, press } = await show(studio);
  await press("Show the spectrum");
  const chart = pane.getByRole("application").first();
  await expect(chart).toHaveAttribute("data-view");
  await chart.hover();
  await expect(chart).toHaveAttribute("data-hover", /^Frequency \(MHz\): \d.*Spectral amplitude: \d/);
  await chart.click();
  await expect(chart).toBeFocused();
  for (const [key, attribute] of [
    ["ArrowRight", "data-hover"],
    ["+", "data-view"],
  ]) {
    const before = await chart.getAttribute(attribute);
    await studio.page.keyboard.press(key);
    await expect(chart).not.toHaveAttribute(attribute, before ?? "");
  }
  await press(/Show \d+ rows/);
  await expect(pane.getByRole("columnheader", { name: "Level (dB)" })).toBeVisible();
  await press("Show the f-k spectrum");
  await expect(pane.getByRole("application")).toHaveAttribute("data-view");
  await point(128, 16);
  await expect
    .poll(() => studio.readout("view"))
    .toMatchObject({ wavenumber: "0 1/m", frequency: "250 MHz" });
});

test("anchors are read, added, dragged and written, and the view is saved and printed", async ({
  studio,
  page,
}) => {
  const { pane, press } = await show(studio);
  const button = (name) => pane.getByRole("button", { name, exact: true });
  await press("Display settings");
  const chooser = page.waitForEvent("filechooser");
  await press("Open .clr");
  const buffer = Buffer.from("ColorMap 1 1\n0 0 0 200\n100 200 0 0\n");
  await (await chooser).setFiles({ name: "map.clr", mimeType: "text/plain", buffer });
  await expect(pane.getByLabel("Colour map")).toHaveValue("custom");
  await press("Add an anchor");
  const bar = await pane.locator(".anchors").boundingBox();
  await studio.drag(button("Anchor 2"), [bar.x + bar.width / 4, bar.y + 20]);
  await pane.getByLabel("Anchor colour").fill("#0a0014");
  expect((await studio.download(button("Save .clr"))).toString()).toContain("\n25.000000 10 0 20\r");
  await page.keyboard.press("Escape");
  expect((await studio.savedNode("view")).params.colourAnchors).toHaveLength(3);
  expect((await studio.colourAt("view", await studio.pointOf("view", 60, 130)))[1]).toBe(0);

  await press("Save or print a figure");
  await enter(pane.getByLabel("Title"), "Line 7");
  await enter(pane.getByLabel("Resolution"), "127");
  expect(decode(await studio.download(button("Save PNG")))).toMatchObject({ width: 1200, height: 600 });
  expect((await studio.download(button("Save SVG"))).toString()).toContain(">Line 7<");
  await page.evaluate(() => {
    window.print = () => document.body.setAttribute("data-printed", "");
  });
  await press("Print");
  await expect(page.locator("body")).toHaveAttribute("data-printed");
  await page.emulateMedia({ media: "print" });
  await expect(page.locator(".print-sheet")).toBeVisible();
  await expect(page.locator("#root")).toBeHidden();
});

test("the shader's gain is exponential down the trace", async ({ studio }) => {
  await show(studio, node("view", "section-viewer", { section: "line.section" }, { contrast: 0.15 }, 2));
  await studio.select("view");
  const swing = async () => (await studio.colourAt("view", await studio.pointOf("view", 60, 130)))[0] - 127.5;
  const plain = await swing();
  await studio.type("gainDb", "20");
  expect(plain).toBeGreaterThan(8);
  // Both colours are rounded to a whole level, and the first error is multiplied by the gain.
  const gain = 10 ** (130 / 255);
  expect(Math.abs((await swing()) - gain * plain)).toBeLessThan(0.5 * (gain + 1));
});

test("a node with several outputs has tabs, and picks show as a table", async ({ studio }) => {
  const points = [{ trace: 50, level: 10, horizon: 0, tracked: 0 }];
  await studio.open([
    node("line", "synthetic-line"),
    node("scan", "semblance", { section: "line.section" }, {}, 1),
    node("picks", "picks", { section: "line.section" }, { points }, 2),
    node("save", "export", { data: "picks.picks" }, { format: "csv" }, 3),
  ]);
  await studio.select("scan");
  const picture = studio.pane("scan").getByRole("application");
  await expect(picture).toHaveAttribute("aria-label", /RMS velocity × /);
  await studio.pane("scan").getByRole("tab", { name: "Gather" }).click();
  await expect(picture).toHaveAttribute("aria-label", / m × /);
  await studio.select("save");
  await expect(studio.pane("save").getByRole("row").nth(1)).toContainText(/point\s*50\s*1\s*10/);
});
