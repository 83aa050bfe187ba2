import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import { unzipSync } from "fflate";
import { BIN, groundwire, scratch, suSamples } from "../support/commandLine.ts";
import { dt1Files, dztFile } from "../support/instrumentFiles.ts";
import { diskFile, expect, test } from "./studio.ts";

const largest = (values) => values.reduce((top, value) => Math.max(top, Math.abs(value)), 0);

/** A drop as the system makes it, which is the only kind that can hold a folder. */
async function dropFromDisk(page, path) {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [path], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"])
    await session.send("Input.dispatchDragEvent", { type, x: 800, y: 400, data });
}

test("the Run view replays a dropped folder, and its ZIP is what the command line writes", async ({
  studio,
  page,
}) => {
  test.slow();
  const folder = scratch([
    dztFile({ name: "site/L1.DZT" }),
    { name: "site/L2.DZT", bytes: "" },
    dztFile({ name: "site/day 2/L1.DZT", antenna: "900MHz" }),
    ...dt1Files().map((file) => ({ ...file, name: `site/${file.name}` })),
    { name: "site/notes.txt", bytes: "Rain after noon." },
  ]);
  await studio.button("Run view").click();
  const view = page.locator(".run-view");
  await expect(view.locator("[data-param]")).toHaveCount(1);
  await expect(view.locator("[data-param] input[type=text]")).toHaveValue("");
  await view.locator("[data-param=velocityMPerNs] input[type=text]").fill("0.12");
  await page.keyboard.press("Enter");
  await dropFromDisk(page, folder.path("site"));
  await expect(view.locator(".run-bar output")).toHaveText(/^4 runs: 3 ok, 1 failed/, { timeout: 90_000 });

  const row = (name) => view.locator(`[data-line="site/${name}"]`);
  await expect(row("L2.DZT")).toContainText("L2.DZT is empty");
  await expect(row("day 2/L1.DZT").locator(".warning").first()).toContainText("no antenna separation");
  await expect(row("XLINE00.DT1").locator('[data-value^="fir-band-pass, High"]')).toHaveText("200 MHz");
  await expect(row("L1.DZT").locator("img")).toHaveJSProperty("naturalWidth", 1400);
  await expect(view).toContainText("Not taken as recordings: notes.txt");
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);

  await row("L1.DZT").locator("img").click();
  const large = page.getByRole("dialog", { name: "site/L1.DZT" });
  await expect(large.locator("img").first()).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(large).toBeHidden();

  const zip = unzipSync(await studio.download(studio.button("Download ZIP")));
  const flags = ["--each", "--report", "--set", "velocityMPerNs=0.12", "--out", folder.path("out")];
  groundwire("run", "standard-2d", folder.path("site"), ...flags);
  const paths = folder.json("out/run.json").runs.flatMap(({ outputs }) => outputs.map(({ path }) => path));
  expect(new Set(Object.keys(zip))).toEqual(new Set([...paths, "report.html", "run.json"]));
  for (const path of paths.filter((each) => each.endsWith(".su"))) {
    const [ours, theirs] = [Buffer.from(zip[path]), readFileSync(folder.path("out", path))].map(suSamples);
    expect(largest(ours.map((value, i) => value - theirs[i]))).toBeLessThan(1e-5 * largest(theirs));
  }

  await view.locator("[data-param=velocityMPerNs] input[type=text]").fill("0.09");
  await page.keyboard.press("Enter");
  await expect(view).toContainText("from before your last change");
  folder.remove();
});

test("keys in the Run view leave the hidden graph alone", async ({ studio, page }) => {
  await studio.select("dewow");
  await studio.button("Run view").click();
  await expect(page.locator(".run-view")).toBeFocused();
  for (const key of ["Delete", "Control+d", "b"]) await page.keyboard.press(key);
  await studio.button("Edit the graph").click();
  await expect(studio.button("Undo")).toBeDisabled();
});

test("a dropped PNG or SVG reopens the graph that made it", async ({ studio }) => {
  await studio.select("migrate");
  await studio.type("velocityMPerNs", "0.123");
  const saved = await studio.savedPipeline();
  const figure = saved.nodes.find(({ params }) => params.format === "png");
  await studio.select(figure.id);
  const png = await studio.download(studio.page.getByRole("button", { name: /^Download/ }).first());
  await studio.select("migrate");
  await studio
    .pane("migrate")
    .getByRole("button", { name: /figure/i })
    .first()
    .click();
  const svg = await studio.download(studio.button("Save SVG"));
  for (const file of [
    { name: "a.png", bytes: png },
    { name: "a.svg", bytes: svg },
  ]) {
    await studio.open([{ id: "other", type: "synthetic-line" }]);
    await studio.drop([file]);
    await expect(studio.node("migrate")).toBeVisible();
    expect(await studio.savedPipeline()).toEqual(saved);
  }
});

test("a recipe remembers the data that it was built on, and says when other data is unlike it", async ({
  studio,
  page,
}) => {
  const strip = page.getByLabel("Unlike data");
  await studio.drop([dztFile()]);
  await studio.select("migrate");
  await studio.type("velocityMPerNs", "0.12");
  expect((await studio.savedPipeline()).builtOn).toEqual({
    line: [{ antennaMhz: 400, timeWindowNs: 32, positions: "distances" }],
  });
  await expect(strip).toBeHidden();
  await studio.drop([dztFile({ antenna: "900MHz" })]);
  await expect(strip).toContainText("the antenna frequency is 900 MHz, where it was 400 MHz");
  await studio.button("Build on this data").click();
  await expect(strip).toBeHidden();
});

test("the example plugin runs in the studio that was given it, and in no other", async ({ studio, page }) => {
  const pipeline = diskFile("examples/coherence.json");
  await studio.drop([pipeline]);
  await studio.select("coherence");
  await expect(page.getByText(/"coherence" is unknown/).first()).toBeVisible();

  const server = spawn(process.execPath, [
    BIN,
    "--port",
    "0",
    "--no-open",
    "--plugin",
    "examples/coherence.js",
  ]);
  try {
    await page.goto(/http:\S+/.exec(String(await once(server.stdout, "data")))[0]);
    await studio.settled();
    // The semblance of a trace with its double is 0.9.
    await studio.drop([
      pipeline,
      dztFile({ traces: 2, value: (trace, sample) => (1 + trace) * (100 + sample) }),
    ]);
    await studio.select("coherence");
    await expect(studio.field("windowNs")).toBeVisible();
    await studio.select("save");
    const bytes = await studio.download(page.getByRole("button", { name: /^Download/ }).first());
    expect(suSamples(bytes)[100]).toBeCloseTo(0.9, 6);
  } finally {
    server.kill();
  }
});

test("a line that cannot be migrated still has its picture in the Run view", async ({ studio, page }) => {
  await studio.button("Run view").click();
  await studio.drop([dztFile({ name: "timed.dzt", scansPerM: 0 })], ".run-view");
  const row = page.locator('[data-line="timed.dzt"]');
  await expect(row).toContainText("traceSpacingM", { timeout: 90_000 });
  await expect(row.locator("img")).toHaveJSProperty("naturalWidth", 1400);
  expect(Object.keys(unzipSync(await studio.download(studio.button("Download ZIP")))).join()).toContain(
    "section.png",
  );
});
