// Takes the manual's pictures of the studio, all from bundled pipelines. Name some to take only those.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildAll } from "./lib/build.js";
import { CHROMIUM_ARGS, ensureChromium } from "./lib/chromium.js";
import { SCENES, settle, stage } from "./lib/scenes.js";
import { root } from "./lib/tools.js";

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SCENES);
const unknown = names.filter((name) => !(name in SCENES));
if (unknown.length > 0) {
  console.error(
    `There is no picture named ${unknown.join(" or ")}. There are ${Object.keys(SCENES).join(", ")}.`,
  );
  process.exit(2);
}

buildAll();
const { chromium } = await import("@playwright/test");
const { serveStudio } = await import("../dist/lib/cli/server.js");

const server = await serveStudio(join(root, "dist/studio"), 0);
const browser = await chromium.launch({ executablePath: await ensureChromium(), args: CHROMIUM_ARGS });
mkdirSync(join(root, "docs/images"), { recursive: true });
for (const name of names) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 860 }, serviceWorkers: "block" });
  page.setDefaultTimeout(180_000);
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  await stage(page, SCENES[name]);
  await page.mouse.move(0, 0);
  await settle(page);
  // WebP is a fifth of the size of PNG, which cannot compress the noise in a section.
  const session = await page.context().newCDPSession(page);
  const { data } = await session.send("Page.captureScreenshot", { format: "webp", quality: 75 });
  writeFileSync(join(root, "docs/images", `${name}.webp`), data, "base64");
  console.log(`docs/images/${name}.webp`);
  await page.close();
}
await browser.close();
server.close();
