// Takes the gallery's picture of each recipe that has none. Delete a picture to have it taken again. Build first.
import { mkdirSync, writeFileSync } from "node:fs";
import { chromium } from "@playwright/test";
import { serveStudio } from "../dist/lib/cli/server.js";
import { CHROMIUM_ARGS, ensureChromium } from "./lib/chromium.js";

const FOLDER = "src/studio/gallery/covers";

/** In the page, which can encode WebP. */
async function asWebp(png) {
  const picture = await createImageBitmap(new Blob([Uint8Array.from(png)]));
  const canvas = new OffscreenCanvas(picture.width, picture.height);
  canvas.getContext("2d").drawImage(picture, 0, 0);
  const blob = await canvas.convertToBlob({ type: "image/webp", quality: 0.8 });
  return [...new Uint8Array(await blob.arrayBuffer())];
}

const server = await serveStudio("dist/studio", 0);
const browser = await chromium.launch({ executablePath: await ensureChromium(), args: CHROMIUM_ARGS });
try {
  const page = await browser.newPage({
    viewport: { width: 1366, height: 768 },
    deviceScaleFactor: 1.5,
    serviceWorkers: "block",
  });
  page.setDefaultTimeout(180_000);
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  await page.getByRole("button", { name: "Gallery" }).click();
  await page.waitForSelector("[data-recipe]");
  mkdirSync(FOLDER, { recursive: true });
  for (const tile of await page.locator("[data-recipe]:not(:has(img))").all()) {
    const [name, cover] = [await tile.getAttribute("data-recipe"), tile.locator(".cover")];
    await cover.locator("canvas").first().waitFor();
    await cover.scrollIntoViewIfNeeded();
    await page.waitForTimeout(500);
    const webp = await page.evaluate(asWebp, [...(await cover.screenshot())]);
    writeFileSync(`${FOLDER}/${name}.webp`, Uint8Array.from(webp));
    console.log(name);
  }
} finally {
  await browser.close();
  server.close();
}
