import { dt1Files, dztFile } from "../support/instrumentFiles.ts";
import { expect, test } from "./studio.ts";

test("a wire of the wrong type, or one that makes a cycle, is refused with the reason", async ({
  studio,
  page,
}) => {
  await studio.drag(
    studio.node("dewow").locator(".source"),
    studio.node("migrate").locator('[data-handleid="velocityMPerNs"]'),
  );
  await expect(
    page.getByText('Dewow gives a section, but "Velocity" on Migrate takes a number.'),
  ).toBeVisible();
  await page.getByRole("button", { name: "Dismiss" }).click();
  await studio.drag(
    studio.node("migrate").locator('.source[data-handleid="section"]'),
    studio.node("gain").locator(".target").first(),
  );
  await expect(page.getByText(/would make a cycle/)).toBeVisible();
  await expect(studio.button("Undo")).toBeDisabled();
});

test("moving, bypassing and deleting are one undo step each", async ({ studio, page }) => {
  const original = await studio.savedPipeline();
  const processed = await studio.picture(studio.node("processed"));
  const box = await studio.node("gain").locator(".card-title").boundingBox();
  await studio.drag([box.x + 50, box.y + 8], [box.x + 60, box.y + 30]);
  expect((await studio.savedNode("gain")).position).not.toEqual(
    original.nodes.find(({ id }) => id === "gain").position,
  );
  await studio.select("background-removal");
  await page.keyboard.press("b");
  await studio.settled();
  expect((await studio.picture(studio.node("processed"))).hash).not.toBe(processed.hash);
  await page.keyboard.press("Delete");
  expect((await studio.savedNode("fir-band-pass")).inputs).toEqual({ section: "dewow.section" });
  for (let step = 0; step < 3; step++) await studio.button("Undo").click();
  expect(await studio.savedPipeline()).toEqual(original);
  await expect(studio.button("Undo")).toBeDisabled();
});

test("a value out of range is refused in place, and the draft survives a reload", async ({
  studio,
  page,
}) => {
  await studio.type("velocityMPerNs", "3");
  await expect(studio.field("velocityMPerNs")).toContainText("from 0.01 to 0.3 m/ns");
  await studio.type("velocityMPerNs", "0.123");
  await page.reload();
  await expect(studio.field("velocityMPerNs").locator("input[type=text]")).toHaveValue("0.123");
});

test("bad files are named, and leave the graph and the picture as they were", async ({ studio, page }) => {
  await studio.drop([dztFile()]);
  const before = [await studio.savedPipeline(), await studio.picture(studio.pane("processed"))];
  const bad = [
    ["empty.DZT", "", /empty.DZT is empty/],
    ["short.DZT", dztFile().bytes.subarray(0, 700), /short.DZT is truncated/],
    ["report.pdf", "%PDF-1.7", /report.pdf is a PDF document/],
    ["broken.json", '{"format": ', /broken.json is not valid JSON/],
  ];
  for (const [name, bytes, message] of bad) {
    await studio.drop([{ name, bytes }]);
    await expect(page.getByRole("alert")).toHaveText(message);
  }
  expect([await studio.savedPipeline(), await studio.picture(studio.pane("processed"))]).toEqual(before);
});

test("a missing header is asked for by name", async ({ studio, page }) => {
  const [data, header] = dt1Files();
  await studio.drop([data]);
  await expect(page.getByRole("dialog")).toContainText("XLINE00.HD");
  await studio.drop([header]);
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await expect(studio.pane("raw").getByRole("application")).toHaveAttribute("aria-label", /29.8 m × 102 ns/);
});

test("a line recorded by time shows filtered, and migrates once it has a spacing", async ({ studio }) => {
  await studio.drop([dztFile({ scansPerM: 0 })]);
  await expect(studio.pane("processed")).toContainText("Set traceSpacingM on a Grid node");
  expect((await studio.picture(studio.pane("processed"))).shades).toBeGreaterThan(50);
  await studio.select("grid");
  await studio.type("traceSpacingM", "0.02");
  await expect(studio.node("migrate")).toHaveAttribute("data-state", "done");
});

test("time zero is picked in the viewer, and tied to its file", async ({ studio, page }) => {
  await studio.drop([dztFile()]);
  await studio.select("zero-time");
  await studio.button("Pick time zero in the viewer").click();
  await studio.settled();
  await page.mouse.click(...(await studio.pointOf("zero-time", 60, 40)));
  expect(
    Math.abs(Number(await studio.field("timeZeroNs").getByRole("textbox").inputValue()) - 5),
  ).toBeLessThan(0.15);
  await studio.drop([dztFile({ traces: 99 })]);
  await expect(page.getByLabel("Inspector")).toContainText("made on another file");
});

test("contrast, colour map, zoom and pan change the picture and run nothing", async ({ studio, page }) => {
  await page.evaluate(() => {
    const post = Reflect.get(Worker.prototype, "postMessage");
    Worker.prototype.postMessage = function (...args) {
      document.body.dataset.posted = "true";
      post.apply(this, args);
    };
  });
  const pane = studio.pane("processed");
  const hashes = new Set();
  const look = async () => {
    await studio.settled();
    hashes.add((await studio.picture(pane)).hash);
  };
  await look();
  await pane.getByLabel("Display contrast").press("End");
  await look();
  await pane.getByLabel("Display colours").selectOption("blue-red");
  await look();
  const middle = await studio.pointOf("processed", 250, 240);
  await page.mouse.move(...middle);
  await page.mouse.wheel(0, -500);
  await look();
  const { left } = (await studio.view("processed")).extent;
  await studio.drag(middle, [middle[0] - 60, middle[1]]);
  await look();
  expect((await studio.view("processed")).extent.left).toBeGreaterThan(left);
  expect(hashes.size).toBe(5);
  await expect(page.locator("body")).not.toHaveAttribute("data-posted");
});

test("a line longer than any texture is drawn whole, and one bright trace shows", async ({ studio }) => {
  const value = (trace, sample) => (trace === 19001 ? 30000 : trace % 2 ? 0 : -300 * (sample % 2));
  await studio.drop([dztFile({ traces: 20000, samples: 32, value })]);
  const [x, y] = await studio.pointOf("raw", 19001, 16);
  const reds = await Promise.all(
    [-1, 0, 1, -20].map(async (dx) => (await studio.colourAt("raw", [x + dx, y]))[0]),
  );
  expect(Math.max(...reds.slice(0, 3))).toBe(255);
  expect(reds[3]).toBeLessThan(200);
});

test("several lines are a survey, shown one at a time", async ({ studio }) => {
  await studio.drop([10, 2].map((n) => dztFile({ name: `line${n}.dzt`, traces: 100 + n })));
  const chooser = studio.pane("raw").getByLabel("Line on show");
  await expect(chooser.locator("option")).toHaveText(["line2 (1 of 2)", "line10 (2 of 2)"]);
  await chooser.selectOption("1");
  await expect(studio.pane("processed")).toContainText("110 traces");
});
