import { readdirSync, readFileSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import { dt1Files, dztFile } from "../support/instrumentFiles.ts";
import { CHAIN, newTab, press } from "./canvas.ts";
import { expect, test } from "./studio.ts";

const velocity = (studio) => studio.field("velocityMPerNs").locator("input[type=text]");
const stored = (studio) => expect(studio.page.locator(".activity")).toHaveAttribute("data-storing", "false");
const draftCount = (page) =>
  page.evaluate(() => Object.keys(localStorage).filter((key) => key.startsWith("groundwire.work.")).length);

async function reload(studio) {
  await studio.page.reload();
  await studio.settled();
}

test("the pipeline and its files come back after a reload, and after a crash", async ({
  studio,
  page,
  context,
}) => {
  await studio.type("velocityMPerNs", "0.123");
  await studio.drop(dt1Files());
  await stored(studio);
  const [picture, url] = [await studio.picture(studio.node("import")), page.url()];
  await reload(studio);
  await expect.poll(() => studio.picture(studio.node("import"))).toEqual(picture);

  await studio.type("velocityMPerNs", "0.124");
  await page.waitForFunction(() => Object.values(localStorage).join().includes("0.124"));
  const crashed = page.waitForEvent("crash");
  (await context.newCDPSession(page)).send("Page.crash").catch(() => {});
  await crashed;
  const next = await newTab(context, url);
  await expect(velocity(next)).toHaveValue("0.124");
  await expect(next.node("import")).toContainText("XLINE00");
  await expect.poll(() => next.picture(next.node("import"))).toEqual(picture);
});

test("a tab closed mid-edit keeps even what was typed and not yet entered", async ({
  studio,
  page,
  context,
}) => {
  const url = page.url();
  await velocity(studio).fill("0.077");
  await page.close({ runBeforeUnload: true });
  await expect.poll(() => page.isClosed()).toBe(true);
  await expect(velocity(await newTab(context, url))).toHaveValue("0.077");
});

test("two tabs never overwrite each other", async ({ studio, page, context }) => {
  await studio.type("velocityMPerNs", "0.11");
  await expect.poll(() => draftCount(page)).toBe(1);
  const other = await newTab(context, page.url());
  await expect(velocity(other)).toHaveValue("0.11");
  await other.type("velocityMPerNs", "0.22");
  await expect.poll(() => draftCount(page)).toBe(2);
  for (const [tab, value] of [
    [studio, "0.11"],
    [other, "0.22"],
  ] as const) {
    await reload(tab);
    await expect(velocity(tab)).toHaveValue(value);
  }
  await studio.type("velocityMPerNs", "0.12");
  await reload(studio);
  expect(await draftCount(page)).toBe(2);
});

test("the draft of version 0.1 opens whole", async ({ studio, page }) => {
  const { pipeline } = JSON.parse(readFileSync("test/frozen/v1-topography.json", "utf8"));
  await page.evaluate((text) => localStorage.setItem("groundwire.draft", text), JSON.stringify(pipeline));
  for (let visit = 0; visit < 2; visit++) {
    await reload(studio);
    expect(await studio.savedPipeline()).toMatchObject(pipeline);
  }
  expect(await draftCount(page)).toBe(1);
});

test("a pipeline from a newer version costs nothing, as a file or as a draft", async ({ studio, page }) => {
  const newer = JSON.stringify({
    format: "groundwire-pipeline",
    version: 2,
    title: "From the future",
    steps: [],
  });
  const before = await studio.savedPipeline();
  await studio.drop([{ name: "newer.json", bytes: newer }]);
  await expect(page.getByRole("alert")).toContainText("newer.json was saved by a newer Groundwire");
  expect(await studio.savedPipeline()).toEqual(before);

  await page.evaluate((text) => localStorage.setItem("groundwire.draft", text), newer);
  await reload(studio);
  await expect(page.getByRole("alert")).toContainText("The saved draft was saved by a newer Groundwire");
  const unknown = {
    id: "next",
    type: "dewow",
    version: 99,
    inputs: { section: "line.section" },
    params: { later: [1] },
    position: [0, 200],
    more: 1,
  };
  await studio.open([...CHAIN, unknown]);
  await expect(studio.node("next")).toContainText("Update Groundwire");
  await reload(studio);
  expect(await studio.savedNode("next")).toEqual(unknown);
  await studio.button("Gallery").click();
  expect(String(await studio.download(studio.button("Download From the future")))).toBe(newer);
});

test("full storage is reported, keeps the last draft, and is used again once there is room", async ({
  studio,
  page,
  context,
}) => {
  // First, since the browser remembers for a while how much room there was.
  const session = await context.newCDPSession(page);
  await session.send("Storage.overrideQuotaForOrigin", {
    origin: new URL(page.url()).origin,
    quotaSize: 1,
  });
  await studio.type("velocityMPerNs", "0.11");
  await expect.poll(() => draftCount(page)).toBe(1);
  await page.evaluate(() => {
    for (let size = 1 << 23; size >= 1; size >>= 1) {
      try {
        localStorage.setItem("filler", (localStorage.getItem("filler") ?? "") + "x".repeat(size));
      } catch {}
    }
  });
  await studio.type("velocityMPerNs", "0.1234");
  await expect(page.getByRole("alert")).toContainText("storage is full or blocked");
  await expect(page.getByText("Draft not kept")).toBeVisible();
  expect(await page.evaluate(() => Object.values(localStorage).join().includes("0.11,"))).toBe(true);
  const asked = page.waitForEvent("dialog");
  await page.close({ runBeforeUnload: true });
  await (await asked).dismiss();
  expect(String(await studio.download(studio.button("Save it")))).toContain("0.1234");

  await page.evaluate(() => localStorage.removeItem("filler"));
  await studio.type("velocityMPerNs", "0.125");
  await expect(page.getByText("Draft not kept")).toHaveCount(0);

  await test.step("no room for the recording", async () => {
    await studio.drop([dztFile({ name: "big.dzt", traces: 2000, samples: 512 })]);
    await expect(page.getByRole("alert")).toContainText("the draft cannot keep big.dzt");
    await expect(studio.node("import")).toContainText("big.dzt");
    await reload(studio);
    await expect(page.getByRole("alert")).toContainText("Open big.dzt again");
    await expect(velocity(studio)).toHaveValue("0.125");
  });
});

test("with storage blocked the studio works, and says that nothing is kept", async ({ studio, page }) => {
  await page.addInitScript(() => {
    const get = () => {
      throw new DOMException("Access is denied for this document.", "SecurityError");
    };
    for (const name of ["localStorage", "sessionStorage", "indexedDB"])
      Object.defineProperty(window, name, { get });
  });
  await reload(studio);
  await studio.drop([dztFile()]);
  await studio.type("velocityMPerNs", "0.123");
  await expect(page.getByText("so the draft is not being kept")).toBeVisible();
  expect((await studio.savedNode("migrate")).params.velocityMPerNs).toBe(0.123);
  await studio.button("Gallery").click();
  await expect(page.locator('[data-recipe="dune"]')).toBeVisible();
});

test("the gallery shows every recipe, and recent work comes back with its files", async ({
  studio,
  page,
}) => {
  await studio.type("velocityMPerNs", "0.123");
  await studio.drop([dztFile({ name: "mine.dzt" })]);
  await stored(studio);
  await studio.button("Gallery").click();
  await expect(page.locator("[data-recipe]")).toHaveCount(
    readdirSync("pipelines").filter((name) => name.endsWith(".json")).length,
  );
  await page.getByLabel("Search the gallery").fill("topographic correction");
  const recipe = page.locator('[data-recipe="topography"]');
  await expect
    .poll(() => recipe.locator("img").evaluate((image: HTMLImageElement) => image.naturalWidth))
    .toBeGreaterThan(200);
  await page.getByLabel("Search the gallery").fill("2-D");
  expect((await new AxeBuilder({ page }).include("dialog").analyze()).violations.map(({ id }) => id)).toEqual(
    [],
  );
  await page.getByLabel("Search the gallery").fill("topographic correction");
  await recipe.click();
  await expect(page.getByLabel("Pipeline title")).toHaveValue("Topographic correction");
  await studio.drop([dztFile({ name: "other.dzt", traces: 80 })]);

  const resume = async () => {
    await studio.button("Gallery").click();
    await page
      .locator("[data-draft]", { hasText: "mine.dzt" })
      .filter({ hasText: "Standard" })
      .getByRole("button")
      .first()
      .click();
    await expect(velocity(studio)).toHaveValue("0.123");
    await expect(studio.node("import")).toContainText("mine.dzt");
  };
  await resume();
  // Undoing the opening leaves that draft as it was.
  await press(studio, "Control+z");
  await expect(page.getByLabel("Pipeline title")).toHaveValue("Topographic correction");
  await reload(studio);
  await resume();

  await studio.button("Gallery").click();
  const other = page.locator("[data-draft]", { hasText: "other.dzt" });
  await other.getByRole("button", { name: /^Remove/ }).click();
  await studio.button("Remove for good").click();
  await expect(other).toHaveCount(0);
});
