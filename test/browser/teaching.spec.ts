import { readFileSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import { packLink } from "../../dist/lib/io/archives/link.js";
import { dztFile } from "../support/instrumentFiles.ts";
import { zipBomb } from "../support/zipBomb.ts";
import { classroom } from "./classroom.ts";
import { expect, Studio, test } from "./studio.ts";

const HTML = '<img src="x" onerror="document.title=1"><script>document.title=1</script>';

const linkTo = (document) => `pipeline=${packLink(Buffer.from(JSON.stringify(document)))}`;

/** The page of someone who has never opened the studio. */
async function newcomer(browser, address) {
  const page = await browser.newPage();
  await page.goto(address);
  const studio = new Studio(page);
  await studio.settled();
  return { studio, page, room: classroom(studio) };
}

test("a student takes a hint, leaves the path, comes back, reloads and starts again", async ({
  studio,
  page,
}) => {
  const room = classroom(studio);
  await studio.button("Lessons").click();
  await page.getByRole("button", { name: /^4\. Time zero/ }).click();
  await studio.button("Hint").click();
  await expect(room.panel).toContainText("swings furthest");
  await room.set("zero.timeZeroNs", 6.2);
  await room.check();
  await studio.button("Next").click();

  await studio.button("Leave the path").click();
  await studio.node("line").locator(".card-title").click();
  await expect(page.locator(".notices")).toContainText("holds the answers");
  await studio.select("zero");
  await studio.type("timeZeroNs", "20");
  await expect(room.panel).toContainText("You have changed Zero-time");
  await studio.button("Back to the path").click();
  expect((await studio.savedNode("zero")).params.timeZeroNs).toBe(6.2);

  await room.answer("9");
  await studio.button("Show the answer").click();
  await expect(room.verdict("told")).toContainText("0.3 ± 0.02 m");
  await page.reload();
  await expect(room.verdict("told")).toBeVisible();
  await room.goTo(8);
  await expect(page.getByRole("dialog")).toContainText("You have not answered 5 questions");
  await studio.button("Show the truth").click();
  await room.goTo(5);
  await room.answer("2.5");
  await expect(room.panel.getByRole("button", { name: /^Step 5.*after seeing the truth/ })).toBeVisible();

  await studio.button("Start the lesson again").click();
  await studio.button("Start again").click();
  await expect(room.panel.locator('[data-right="true"]')).toHaveCount(0);
  expect((await studio.savedNode("zero")).params.timeZeroNs).toBe(0);
});

test("each student gets their own mystery site, keeps it, and sees its truth", async ({ studio, page }) => {
  const room = classroom(studio);
  const seed = async () => (await studio.savedNode("site")).params.seed;
  await room.follow("lesson=12");
  await expect(room.panel).toContainText("The job");
  const seeds = [await seed()];
  await page.reload();
  await expect(room.panel).toContainText("The job");
  expect(await seed()).toBe(seeds[0]);
  for (const _ of [1, 2]) {
    await studio.button("Start the lesson again").click();
    await studio.button("Start again").click();
    seeds.push(await seed());
  }
  expect(new Set(seeds).size).toBeGreaterThan(1);
  await room.goTo(10);
  await studio.button("Show the truth").click();
  await studio.select("site");
  await expect(
    studio.pane("site").getByRole("application", { name: /^Depth \(m\) against Distance/ }),
  ).toBeVisible();
  await studio.pane("site").getByRole("tab", { name: "Truth" }).click();
  await expect(studio.pane("site")).toContainText("Water table");
});

test("a teacher writes a lesson on a recording, and a student plays its bundle and hands in", async ({
  studio,
  page,
  browser,
}) => {
  test.setTimeout(300_000);
  const { panel } = classroom(studio);
  await studio.drop([dztFile({ name: "yard.dzt" })]);
  await studio.select("migrate");
  await studio.button("Lessons").click();
  await studio.button("Write a lesson on this pipeline").click();
  await panel.getByLabel("Step title").fill("Focus the yard");
  await panel.getByLabel("Task", { exact: true }).fill("Find the **velocity**.");
  await panel.getByLabel("What is checked").selectOption("setting");
  await expect(studio.button("Play it")).toBeDisabled();
  await panel.getByLabel("Parameter", { exact: true }).selectOption("migrate.velocityMPerNs");
  for (const [label, text] of [
    ["Right answer", "0.13"],
    ["Tolerance", "0.01"],
  ]) {
    await panel.getByLabel(label).fill(text);
    await panel.getByLabel(label).press("Enter");
  }
  await studio.button("Add a step").click();
  await panel.getByLabel("What is checked").selectOption("text");
  await panel.getByRole("button", { name: "Share" }).click();
  const link = await page.getByLabel("Link", { exact: true }).inputValue();
  const bundle = await studio.download(studio.button("Save the bundle"));

  const student = await newcomer(browser, link);
  await expect(student.room.panel).toContainText("This lesson was written on yard.dzt");
  await student.studio.drop([{ name: "yard.zip", bytes: bundle }]);
  await expect(student.room.panel).not.toContainText("was written on");
  await expect(student.page.locator(".dock")).toContainText("yard");
  await student.room.set("migrate.velocityMPerNs", 0.11);
  await student.room.check();
  await expect(student.room.verdict("wrong")).toContainText("too low");
  await student.room.set("migrate.velocityMPerNs", 0.125);
  await student.room.check();
  await student.studio.button("Next").click();
  await student.room.answer(`A drain ${HTML}`);
  await student.studio.button("Finish").click();
  const { name, path } = await student.room.report("Zoë Ng");
  expect(name).toMatch(/zoë-ng\.html$/);
  const sheet = await browser.newPage();
  await sheet.setContent(readFileSync(path, "utf8"));
  await expect(sheet.getByRole("row", { name: /Focus the yard/ }).getByRole("cell")).toHaveText([
    "1. Focus the yard",
    "Find the velocity.",
    "0.125 m/ns",
    "0.13 ± 0.01 m/ns",
    "Right",
    "2",
    "0",
  ]);
  for (const text of ["Zoë Ng", `A drain ${HTML}`, "yard.dzt"])
    await expect(sheet.locator("body")).toContainText(text);
  await expect(sheet.locator("script, [onerror]")).toHaveCount(0);
  await Promise.all([sheet.close(), student.page.close()]);
});

test("a plain pipeline travels in a link, with its changes", async ({ studio, page, browser }) => {
  await studio.select("migrate");
  await studio.type("velocityMPerNs", "0.123");
  const mine = await studio.savedPipeline();
  await studio.button("Lessons").click();
  await studio.button("Share").click();
  const other = await newcomer(browser, await page.getByLabel("Link", { exact: true }).inputValue());
  await expect.poll(() => other.page.url()).not.toContain("#");
  expect(await other.studio.savedPipeline()).toEqual(mine);
  await other.page.close();
});

test("a lesson's text is Markdown, never HTML, and fetches nothing", async ({ studio, page }) => {
  const room = classroom(studio);
  const text = `**bold** ${HTML} ![picture](/picture.png) [run](javascript:document.title=1)`;
  const options = [
    { text: HTML, hint: text },
    { text: "Yes", right: true },
  ];
  const step = {
    title: HTML,
    text,
    task: text,
    hints: [text],
    explanation: text,
    check: { kind: "choice", options },
  };
  const asked: string[] = [];
  page.on("request", (request) => request.resourceType() === "image" && asked.push(request.url()));
  await room.follow(
    linkTo({
      format: "groundwire-pipeline",
      version: 1,
      title: HTML,
      nodes: [],
      lesson: { version: 1, steps: [step] },
    }),
  );
  const isHarmless = async (texts) => {
    await expect(room.panel.locator("strong", { hasText: "bold" })).toHaveCount(texts);
    await expect(room.panel.locator("img, script, a, [onerror]")).toHaveCount(0);
  };
  await studio.button("Hint").click();
  await room.panel.getByRole("radio").first().check();
  await room.check();
  await isHarmless(4);
  await room.panel.getByLabel("Yes").check();
  await room.check();
  await isHarmless(3);
  await expect(room.panel.locator(".markdown").first()).toContainText(HTML);
  expect([await page.title(), asked]).toEqual([expect.not.stringMatching(/^1$/), []]);
});

test("a link or a bundle of gigabytes, or a damaged link, is refused and loses nothing", async ({
  studio,
  page,
}) => {
  const room = classroom(studio);
  const notices = page.locator(".notices");
  await studio.select("migrate");
  await studio.type("velocityMPerNs", "0.123");
  const mine = await studio.savedPipeline();
  // Chromium follows no address over 2 MB, so this link only claims its size.
  const claim = Buffer.from(packLink(Buffer.from("{}")), "base64url");
  claim.writeUInt32LE(3 * 2 ** 30, claim.lastIndexOf("PK\x01\x02", undefined, "latin1") + 24);
  await room.follow(`pipeline=${claim.toString("base64url")}`);
  await expect(notices).toContainText("The link unpacks to 3072 MB");
  await room.follow(linkTo(mine).slice(0, 500));
  await expect(notices).toContainText("cut short");
  await room.follow("lesson=13");
  await expect(notices).toContainText("the course has 1 to 12");
  const before = { "groundwire-bundle.json": Buffer.from(JSON.stringify({ ...mine, title: "Theirs" })) };
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), studio.button("Open data").click()]);
  await chooser.setFiles({
    name: "class.zip",
    mimeType: "application/zip",
    buffer: zipBomb("data/line/a.dzt", { before }),
  });
  await expect(notices).toContainText("class.zip unpacks to 3073 MB");
  expect(await studio.savedPipeline()).toEqual(mine);
});

test("presenting enlarges the lettering, and can give the pictures the whole height", async ({
  studio,
  page,
}) => {
  const room = classroom(studio);
  await room.follow("lesson=4");
  await studio.button("Lessons").click();
  await studio.button("Present").click();
  await studio.button("Hide the graph").click();
  await studio.settled();
  const sizes = await page
    .locator(".lesson-body p, .lesson-body label, .dock .readout")
    .evaluateAll((all) => all.map((each) => Number.parseFloat(getComputedStyle(each).fontSize)));
  expect(Math.min(...sizes)).toBeGreaterThanOrEqual(16);
  expect((await page.locator(".dock").boundingBox()).height).toBeGreaterThan(700);
  expect(await page.locator(".toolbar").evaluate((bar) => bar.scrollWidth - bar.clientWidth)).toBe(0);
  await studio.button("Stop presenting").click();
  await expect(studio.node("zero")).toBeVisible();
});

test("axe finds nothing serious in the player, the course or the editor, in either theme", async ({
  studio,
  page,
}) => {
  test.setTimeout(300_000);
  const room = classroom(studio);
  const audit = async (selector) => {
    for (const colorScheme of ["dark", "light"]) {
      await page.evaluate(
        (scheme) => document.documentElement.style.setProperty("color-scheme", scheme),
        colorScheme,
      );
      const { violations } = await new AxeBuilder({ page }).include(selector).analyze();
      const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
      expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
    }
  };
  await room.follow("lesson=4");
  await studio.button("Hint").click();
  await room.check();
  await expect(room.verdict("wrong")).toBeVisible();
  await audit(".lesson");
  await studio.button("Lessons").click();
  await expect(page.locator(".course")).toBeVisible();
  await audit(".teaching-dialog");
  await studio.button("Change this lesson").click();
  await expect(room.panel.getByLabel("Step title")).toBeVisible();
  await audit(".lesson");
});
