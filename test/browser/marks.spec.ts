import { spawn } from "node:child_process";
import { once } from "node:events";
import { BIN } from "../support/commandLine.ts";
import { diskFile, expect, type Studio, test } from "./studio.ts";

/** Three lines over a pipe that crosses them at trace 30. Its echo is 16 ns after the direct wave, at sample 79. */
const SITE = {
  id: "site",
  type: "synthetic-site",
  params: {
    lengthM: 3,
    widthM: 0.5,
    noise: 0.02,
    bodies: [{ fromXM: 1.5, fromYM: -9, toXM: 1.5, toYM: 9, depthM: 0.8, widthM: 0, amplitude: 1 }],
  },
};
const after = (from, id, type, params = {}) => ({ id, type, params, inputs: { section: `${from}.section` } });
const ZERO = after("site", "zero", "zero-time");

async function click(studio: Studio, id, trace, sample) {
  await studio.page.mouse.click(...(await studio.pointOf(id, trace, sample)));
  await studio.settled();
}
async function show(studio: Studio, line) {
  await studio.page.getByLabel("Line on show").selectOption({ index: line });
  await studio.settled();
}
const rows = (studio: Studio) => studio.page.locator(".findings tbody tr");
const cell = async (studio: Studio, column) =>
  Number(await rows(studio).first().locator("td").nth(column).textContent());

test("picks made on three lines are all there after a reload, each on its own line", async ({
  studio,
  page,
}) => {
  await studio.open([SITE, after("site", "it", "picks", { velocityMPerNs: 0.1 })]);
  await studio.select("it");
  for (const line of [0, 1, 2]) {
    await show(studio, line);
    await expect(rows(studio)).toHaveCount(0);
    for (let pick = 0; pick <= line; pick++) await click(studio, "it", 10 + 15 * pick, 40 + 20 * line);
  }
  await studio.button("Remove pick 1").click();
  await studio.settled();
  await page.reload();
  await studio.settled();
  await studio.select("it");
  for (const [line, names] of [[/^P1/], [/^P1/, /^P2/], [/^P2/, /^P3/]].entries()) {
    await show(studio, line);
    await expect(rows(studio)).toHaveText(names);
    await expect(studio.field("points").locator("tbody tr")).toHaveCount(names.length);
    expect(await cell(studio, 2)).toBeCloseTo(10 + 5 * line, 0);
  }
  await expect(page.getByLabel("Inspector")).not.toContainText("another file");
});

test("a pick stays on its echo when Migrate goes to depth, and a click there keeps it", async ({
  studio,
}) => {
  const migrate = after("zero", "migrate", "migrate", { velocityMPerNs: 0.1, output: "time" });
  await studio.open([SITE, ZERO, migrate, after("migrate", "it", "picks")]);
  await studio.select("it");
  await click(studio, "it", 30, 70);
  const inTime = await cell(studio, 3);
  await studio.select("migrate");
  await studio.field("output").locator("select").selectOption("depth");
  await studio.select("it");
  await click(studio, "it", 10, 30);
  await expect(rows(studio)).toHaveText([/^P1/, /^P2/]);
  expect(await cell(studio, 3)).toBe(inTime);
  await studio.select("migrate");
  await studio.type("velocityMPerNs", "0.05");
  await studio.select("it");
  expect(await cell(studio, 3)).toBeCloseTo(inTime / 2, 2);
});

test("each line keeps its own fits and its own time zero", async ({ studio }) => {
  await studio.open([SITE, ZERO, after("zero", "it", "velocity-fit")]);
  await studio.select("it");
  for (const line of [0, 1]) {
    await show(studio, line);
    await studio.pane("it").locator(".section-view").focus();
    await studio.page.mouse.move(...(await studio.pointOf("it", 10 + 40 * line, 40)));
    for (const key of ["v", "v"]) await studio.page.keyboard.press(key);
    await studio.settled();
  }
  await show(studio, 0);
  await expect(rows(studio)).toHaveCount(1);
  expect(await cell(studio, 0)).toBeCloseTo(0.5, 1);
  expect((await studio.savedNode("it")).params.fits.map(({ line }) => line)).toEqual(["line00", "line01"]);

  await studio.select("zero");
  const zeroNs = async () => Number(await studio.field("timeZeroNs").getByRole("textbox").inputValue());
  for (const line of [0, 1]) {
    await show(studio, line);
    await studio.button("Pick time zero in the viewer").click();
    await studio.settled();
    await click(studio, "zero", 20, 16 + 8 * line);
  }
  expect(await zeroNs()).toBeCloseTo(6, 0);
  await studio.type("timeZeroNs", "2");
  expect(await zeroNs()).toBe(2);
  await show(studio, 0);
  expect(await zeroNs()).toBeCloseTo(4, 0);
});

test("a click and a typed depth calibrate all that follows, on every line", async ({ studio, page }) => {
  const points = [{ trace: 30, level: 19.75, horizon: 0, tracked: 0 }];
  await studio.open([
    SITE,
    ZERO,
    after("zero", "it", "calibrate-depth"),
    after("it", "picks", "picks", { points }),
  ]);
  await studio.select("it");
  await click(studio, "it", 30, 69);
  await expect(page.getByLabel("Inspector")).toContainText("Type the known depth of C1");
  await page.keyboard.type("0.6");
  await page.keyboard.press("Enter");
  await expect(page.locator('.findings [data-note="Velocity"]')).toContainText(/0\.07[45]/);
  await studio.select("picks");
  await show(studio, 2);
  expect(await cell(studio, 3)).toBeCloseTo(0.6, 2);
});

test("a plugin's curve and points get their tools", async ({ studio, page }) => {
  const server = spawn(process.execPath, [
    BIN,
    ..."--port 0 --no-open --plugin examples/timeBelow.js".split(" "),
  ]);
  try {
    await page.goto(/http:\S+/.exec(String(await once(server.stdout, "data")))[0]);
    await studio.settled();
    await studio.drop([diskFile("examples/timeBelow.json")]);
    await studio.select("below");
    await click(studio, "below", 300, 120);
    await click(studio, "below", 100, 80);
    await studio.button("Echoes").click();
    // Beside the apex, which peaks at 19.75 ns.
    await click(studio, "below", 250, 202);
    const note = page.locator('.findings [data-note="E1"]');
    await expect(note).toBeVisible();
    const { top, echoes } = (await studio.savedNode("below")).params;
    expect(top.map(({ timeNs }) => timeNs)).toEqual([expect.closeTo(12, 0), expect.closeTo(8, 0)]);
    expect(echoes).toMatchObject([{ name: "E1", timeNs: expect.closeTo(19.75, 1.5), pickedOn: "synthetic" }]);
    const share = (echoes[0].trace - top[1].trace) / (top[0].trace - top[1].trace);
    const curveNs = top[1].timeNs + share * (top[0].timeNs - top[1].timeNs);
    await expect(note).toContainText(`${(echoes[0].timeNs - curveNs).toFixed(1)} ns below`);
    await studio.pane("below").getByRole("tab", { name: "Table" }).click();
    await expect(studio.pane("below").getByRole("columnheader", { name: "Below (ns)" })).toBeVisible();
    await studio.pane("below").getByRole("tab", { name: "Section" }).click();
    // A view takes no key until it has drawn.
    await studio.settled();
    await studio.view("below");
    await studio.pane("below").locator(".section-view").focus();
    await page.keyboard.press("Delete");
    await expect(note).toBeHidden();
    expect((await studio.savedNode("below")).params).toMatchObject({ top: [{}, {}], echoes: [] });
  } finally {
    server.kill();
  }
});
