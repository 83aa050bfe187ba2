// Takes the README's picture of the studio, on the bundled synthetic line.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { buildAll } from "./lib/build.js";
import { CHROMIUM_ARGS, ensureChromium } from "./lib/chromium.js";
import { root } from "./lib/tools.js";

buildAll();
const { chromium } = await import("@playwright/test");
const { serveStudio } = await import("../dist/lib/cli/server.js");

const server = await serveStudio(join(root, "dist/studio"), 0);
const browser = await chromium.launch({ executablePath: await ensureChromium(), args: CHROMIUM_ARGS });
const page = await browser.newPage({ viewport: { width: 1600, height: 900 } });
await page.goto(`http://127.0.0.1:${server.address().port}/`);
await page.locator('[data-pane="processed"] [data-view]').waitFor();
await page.locator('.activity[data-busy="false"]').waitFor();
await page.waitForTimeout(2000);
mkdirSync(join(root, "docs/images"), { recursive: true });
await page.screenshot({ path: join(root, "docs/images/studio.png") });
await browser.close();
server.close();
