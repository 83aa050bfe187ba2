import AxeBuilder from "@axe-core/playwright";
import { CHAIN, choose, newTab, press, selectMany, sources } from "./canvas.ts";
import { expect, test } from "./studio.ts";

async function group(studio) {
  await studio.open(CHAIN);
  await selectMany(studio, "a", "b");
  await press(studio, "Control+g");
}

test("a selection collapses into a group, which is tuned, opened, edited and ungrouped", async ({
  studio,
  page,
}) => {
  await group(studio);
  await expect(studio.node("a")).toHaveCount(0);
  await expect(studio.node("group")).toHaveAttribute("data-state", "done");
  const picture = await studio.picture(studio.node("view"));
  await studio.type("windowNs", "1");
  expect((await studio.savedNode("a")).params.windowNs).toBe(1);
  expect((await studio.picture(studio.node("view"))).hash).not.toBe(picture.hash);
  expect((await new AxeBuilder({ page }).analyze()).violations.map(({ id }) => id)).toEqual([]);

  await studio.node("group").dblclick();
  await expect(page.getByLabel("Open groups")).toContainText("Group");
  await expect(studio.node("line")).toHaveCount(0);
  await studio.select("b");
  await page.keyboard.press("a");
  await choose(studio, "smooth");
  await studio.button("Expose method on the group").click();
  await press(studio, "f");
  await studio.drag(
    studio.node("a").locator(".source"),
    page.locator('[data-border="@out"] [data-handleid="+"]'),
  );
  await press(studio, "Escape", "Escape");
  await expect(studio.node("group").locator(".source")).toHaveCount(2);
  await expect(studio.field("method")).toBeVisible();

  await page.getByText("Names of its ports and parameters").click();
  await page.getByLabel("Name of output section-2").fill("dewowed");
  await press(studio, "Enter");
  const saved = await studio.savedPipeline();
  expect(saved.groups).toMatchObject([
    {
      members: ["a", "b", "smooth"],
      inputs: { section: ["a.section"] },
      outputs: { section: "smooth.section", dewowed: "a.section" },
      exposed: { windowNs: "a.windowNs", method: "smooth.method" },
    },
  ]);
  await studio.open([]);
  await studio.drop([{ name: "saved.json", bytes: JSON.stringify(saved) }]);
  await studio.select("group");
  await press(studio, "Control+Shift+G");
  expect((await studio.savedPipeline()).groups).toBeUndefined();
  expect(await sources(studio)).toMatchObject({ a: "line.section", view: "smooth.section" });
});

test("a group in the library serves another tab's pipeline, and its removal can be taken back", async ({
  studio,
  page,
  context,
}) => {
  await group(studio);
  await page.getByLabel("Group title").fill("My clean-up");
  await press(studio, "Enter");
  await studio.button("Keep in library").click();

  const other = await newTab(context, page.url());
  await other.open([CHAIN[0]]);
  await other.select("line");
  await other.page.keyboard.press("a");
  await choose(other, "my clean");
  await expect(other.node("group")).toHaveAttribute("data-state", "done");
  expect(await sources(other)).toMatchObject({ a: "line.section", b: "a.section" });
  expect((await other.savedNode("a")).params.windowNs).toBe(3);

  await other.button("My clean-up").hover();
  await other.button("Remove My clean-up from the library").click();
  await expect(studio.button("My clean-up")).toHaveCount(0);
  await other.button("Put it back").click();
  await expect(studio.button("My clean-up")).toHaveCount(1);
});

test("a sweep shows each value's result, and a click adopts one as a single undo step", async ({
  studio,
  page,
}) => {
  await studio.open(CHAIN);
  await studio.select("a");
  await studio.button("Sweep windowNs").click();
  const dialog = page.getByRole("dialog");
  for (const [label, text] of Object.entries({ From: "1", To: "4", Steps: "4" })) {
    await dialog.getByLabel(label, { exact: true }).fill(text);
    await page.keyboard.press("Enter");
  }
  await dialog.getByLabel("Equal ratios").uncheck();
  await dialog.getByLabel("Show").selectOption("view");
  const tiles = dialog.locator(".sweep-tile");
  await expect(tiles.locator("b")).toHaveText(["1 ns", "2 ns", "3 ns", "4 ns"]);
  await expect(tiles.locator(".view[data-view]")).toHaveCount(4);
  const pictures = await Promise.all((await tiles.all()).map((tile) => studio.picture(tile)));
  expect(new Set(pictures.map(({ hash }) => hash)).size).toBe(4);
  expect((await new AxeBuilder({ page }).include("dialog").analyze()).violations.map(({ id }) => id)).toEqual(
    [],
  );

  await tiles.nth(1).locator(".view").click();
  await studio.settled();
  expect((await studio.savedNode("a")).params.windowNs).toBe(2);
  await expect(studio.node("b")).toHaveAttribute("data-cached", "true");
  await press(studio, "Control+z");
  expect((await studio.savedNode("a")).params.windowNs).toBe(3);
});
