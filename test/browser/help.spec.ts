import { rd3Files } from "../support/instrumentFiles.ts";
import { expect, test } from "./studio.ts";

test("the inspector explains a node, and loads KaTeX only then", async ({ studio, page }) => {
  const loaded = () =>
    page.evaluate(() =>
      performance.getEntriesByType("resource").some(({ name }) => /Formula|KaTeX/.test(name)),
    );
  await studio.select("dewow");
  expect(await loaded()).toBe(false);
  await studio.button("How it works").click();
  const guide = page.locator(".inspector .guide-text");
  await expect(guide.locator("annotation")).toContainText(String.raw`\sum_{k=-m}^{m}`);
  await expect(guide).toContainText("A window under one period eats the echoes.");
  expect(await page.evaluate(async () => (await document.fonts.load("italic 12px KaTeX_Math")).length)).toBe(
    1,
  );
  await studio.select("gain");
  await expect(guide).toContainText("AGC makes weak and strong targets look alike");
});

test("an example is live, and leaves the pipeline, its data and its undo history alone", async ({
  studio,
  page,
}) => {
  await studio.drop(rd3Files());
  await studio.select("dewow");
  await studio.type("windowNs", "7");
  const [saved, own] = [await studio.savedPipeline(), await studio.picture(studio.pane("dewow"))];

  await studio.button("See an example").click();
  const dialog = page.getByRole("dialog", { name: "Dewow: an example" });
  const picture = (name) => studio.picture(dialog.getByRole("region", { name }));
  await expect.poll(async () => (await picture("After")).shades).toBeGreaterThan(100);
  const [before, after] = [await picture("Before"), await picture("After")];
  expect(after.hash).not.toBe(before.hash);

  const window = dialog.getByRole("textbox", { name: "Window" });
  await window.fill("0.5");
  await window.press("Enter");
  await expect.poll(() => picture("After")).not.toEqual(after);
  expect(await picture("Before")).toEqual(before);
  await dialog.getByRole("button", { name: "Reset" }).click();
  await expect.poll(() => picture("After")).toEqual(after);

  for (const key of ["b", "Delete", "Control+z", "Escape"]) await page.keyboard.press(key);
  await expect(dialog).toBeHidden();
  await expect(studio.button("See an example")).toBeFocused();
  expect(await studio.savedPipeline()).toEqual(saved);
  expect(await studio.picture(studio.pane("dewow"))).toEqual(own);
  await studio.button("Undo").click();
  expect((await studio.savedNode("dewow")).params.windowNs).toBe("auto");
});

test("an example that reads a file says what changed besides the samples", async ({ studio, page }) => {
  await studio.open([{ id: "heights", type: "elevation-file" }]);
  await studio.select("heights");
  await studio.button("See an example").click();
  await expect(page.getByRole("dialog")).toContainText("Elevation: unknown → 100 to 100.8 m");
});

async function exampleOf({ studio, page }, type) {
  await studio.open([{ id: "node", type }]);
  await studio.select("node");
  await studio.button("See an example").click();
  await expect(page.locator(".example-body")).toHaveAttribute("aria-busy", "false", { timeout: 90_000 });
  return page.getByRole("dialog");
}

test("Survey layout's example opens on its map", async ({ studio, page }) => {
  const dialog = await exampleOf({ studio, page }, "survey-layout");
  await expect(dialog.getByRole("application", { name: /^Map of \d+ lines/ })).toBeVisible();
});

test("an example's two plans open at one depth, and say it in full", async ({ studio, page }) => {
  test.slow();
  const titles = (await exampleOf({ studio, page }, "smooth-volume")).locator(".slice-title");
  await expect(titles).toHaveCount(2);
  await expect(titles.last()).toHaveText(await titles.first().textContent());
  expect(await titles.last().evaluate((title) => title.scrollWidth - title.clientWidth)).toBe(0);
});
