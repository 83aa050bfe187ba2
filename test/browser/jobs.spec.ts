// Files belong to the job: they are undone with it, and never pass to another unasked.
import { readFileSync } from "node:fs";
import { packLink } from "../../src/io/archives/link.ts";
import { dztFile } from "../support/instrumentFiles.ts";
import { choose, press } from "./canvas.ts";
import { classroom } from "./classroom.ts";
import { expect, type Studio, test } from "./studio.ts";

const [NORTH, SOUTH] = [dztFile({ name: "north.dzt" }), dztFile({ name: "south.dzt", traces: 80 })];
const velocity = (studio) => studio.field("velocityMPerNs").locator("input[type=text]");
const drafts = (page) =>
  page.evaluate(() =>
    Object.entries(localStorage)
      .filter(([key]) => key.startsWith("groundwire.work."))
      .map(([, text]) => JSON.parse(text))
      .map(({ title, files }) => `${title}: ${files.flatMap(([, each]) => each.map(({ name }) => name))}`)
      .sort(),
  );

async function reload(studio: Studio) {
  await expect(studio.page.locator(".activity")).toHaveAttribute("data-storing", "false");
  await studio.page.reload();
  await studio.settled();
}

async function fromGallery(studio: Studio, selector, hasText?) {
  await studio.button("Gallery").click();
  await studio.page.locator(selector, { hasText }).getByRole("button").first().click();
  await studio.settled();
}

test("opening, replacing and clearing a file are undone and redone", async ({ studio }) => {
  const card = studio.node("import");
  await studio.drop([NORTH]);
  await studio.drop([SOUTH]);
  await studio.select("import");
  await studio.button("Clear").click();
  await expect(card).not.toContainText(".dzt");
  await press(studio, "Control+z");
  await expect(studio.pane("import")).toContainText("80 traces");
  await press(studio, "Control+z");
  await expect(studio.pane("import")).toContainText("120 traces");
  await press(studio, "Control+z");
  await expect(card).not.toContainText(".dzt");
  await press(studio, "Control+Shift+z", "Control+Shift+z");
  await expect(card).toContainText("south.dzt");
  await press(studio, "Control+z");
  await reload(studio);
  await expect(card).toContainText("north.dzt");
});

test("a recipe opens on its example, and undo keeps each job with its recording", async ({
  studio,
  page,
}) => {
  const [card, title] = [studio.node("import"), page.getByLabel("Pipeline title")];
  await studio.type("velocityMPerNs", "0.123");
  await studio.drop([NORTH]);
  const standard = await title.inputValue();
  for (const recipe of ["gps-line", "topography"]) {
    await fromGallery(studio, `[data-recipe="${recipe}"]`);
    await expect(card).not.toContainText("north.dzt");
  }
  await studio.button("Use my open files").click();
  await expect(card).toContainText("north.dzt");
  await studio.drop([SOUTH]);

  await fromGallery(studio, "[data-draft]", "north.dzt");
  await expect(velocity(studio)).toHaveValue("0.123");
  await press(studio, "Control+z");
  await expect(title).toHaveValue("Topographic correction");
  await expect(card).toContainText("south.dzt");
  await press(studio, "Control+Shift+z");
  await expect(title).toHaveValue(standard);
  await expect(card).toContainText("north.dzt");
  await press(studio, "Control+z");
  await studio.type("velocityMPerNs", "0.09");
  await reload(studio);
  await expect(card).toContainText("south.dzt");
  await expect(velocity(studio)).toHaveValue("0.09");
  expect(await drafts(page)).toEqual([`${standard}: north.dzt`, "Topographic correction: south.dzt"]);
});

test("a link and a lesson open on their own data", async ({ studio }) => {
  const nodes = [
    { id: "made", type: "synthetic-line", version: 1, params: { lengthM: 2 } },
    { id: "import", type: "import", version: 1, inputs: { fallback: "made.section" } },
  ];
  const lesson = { steps: [{ title: "Look", text: "At the line.", node: "import" }] };
  const text = (more) =>
    JSON.stringify({ format: "groundwire-pipeline", version: 1, title: "Sent", nodes, ...more });
  const link = (more) => classroom(studio).follow(`pipeline=${packLink(Buffer.from(text(more)))}`);
  await studio.drop([NORTH]);
  for (const open of [
    () => link({}),
    () => link({ lesson }),
    () => studio.drop([{ name: "lesson.json", bytes: text({ lesson }) }]),
  ]) {
    await open();
    await expect(studio.page.locator(".pipeline-title")).toHaveText("Sent");
    await expect(studio.node("import")).not.toContainText("north.dzt");
    await studio.button("Undo").click();
    await expect(studio.node("import")).toContainText("north.dzt");
  }
  // A pipeline that the user brings is meant for the open data.
  await studio.drop([{ name: "mine.json", bytes: text({}) }]);
  await expect(studio.page.locator(".pipeline-title")).toHaveText("Sent");
  await expect(studio.node("import")).toContainText("north.dzt");
});

test("a second Import gets its own slot, and a report lists only the files that were read", async ({
  studio,
  page,
}) => {
  await studio.drop([NORTH]);
  await press(studio, "/");
  await choose(studio, "Import");
  await expect(studio.node("import-2")).not.toContainText("north.dzt");
  await studio.select("import-2");
  await press(studio, "Control+d");
  const { nodes } = await studio.savedPipeline();
  expect(nodes.filter(({ type }) => type === "import").map(({ params }) => params.slot)).toEqual([
    "line",
    "line-2",
    "line-3",
  ]);

  await press(studio, "Escape");
  await studio.drop([SOUTH]);
  await page.getByRole("button", { name: "Put it in the slot “line-2”" }).click();
  await expect(studio.node("import-2")).toContainText("south.dzt");
  await expect(studio.node("import")).toContainText("north.dzt");

  await press(studio, "Control+k");
  await page.keyboard.type("Download a report");
  const report = String(await studio.download(page.getByRole("option", { name: "Download a report" })));
  expect(report).toContain("north.dzt");
  expect(report).not.toContain("south.dzt");
});

test("a draft that the first release stored opens with its files and its picks", async ({ studio, page }) => {
  const frozen = JSON.parse(readFileSync("test/frozen/drafts/v1-picks.json", "utf8"));
  await page.evaluate(async ({ local, session, database }) => {
    Object.assign(localStorage, local);
    Object.assign(sessionStorage, session);
    const done = (request) =>
      new Promise((resolve) => request.addEventListener("success", () => resolve(request.result)));
    const opening = indexedDB.open(database.name, database.version);
    opening.onupgradeneeded = () => {
      for (const name of Object.keys(database.stores)) opening.result.createObjectStore(name);
    };
    await done(opening);
    for (const [name, entries] of Object.entries(database.stores))
      for (const [key, base64] of Object.entries(entries)) {
        const blob = new Blob([Uint8Array.from(atob(base64), (char) => char.charCodeAt(0))]);
        await done(opening.result.transaction(name, "readwrite").objectStore(name).put(blob, key));
      }
    opening.result.close();
  }, frozen);
  const rows = (csv) => {
    const [names, ...lines] = csv
      .trim()
      .split(/\r?\n/)
      .map((line) => line.split(","));
    return lines.map((cells) => Object.fromEntries(names.map((name, column) => [name, cells[column]])));
  };
  expect(rows(frozen.csv)).toHaveLength(2);
  for (let visit = 0; visit < 2; visit++) {
    await reload(studio);
    await expect(studio.node("import")).toContainText("yard.dzt");
    await expect(studio.node("heights")).toContainText("levels.csv");
    const csv = String(await studio.download(studio.node("save").getByRole("button", { name: "Download" })));
    expect(rows(csv)).toMatchObject(rows(frozen.csv));
    // The second visit opens what this version wrote over it.
    await press(studio, "Escape");
    await page.getByLabel("Pipeline title").fill(`Visit ${visit}`);
    await page.getByLabel("Pipeline title").press("Enter");
  }
  expect(await drafts(page)).toHaveLength(1);
});
