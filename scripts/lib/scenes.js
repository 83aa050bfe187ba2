// What the manual's pictures show: a bundled pipeline, the node to select, and any further clicks.
import { join } from "node:path";
import { root } from "./tools.js";

const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

/** Drops four synthetic recordings on the Run view. */
async function replayLines(page) {
  const { catalogue, readPipeline, runNode, writeSection } = await import("../../dist/lib/headless/index.js");
  const [{ type, params }] = (await readPipeline("standard-2d")).nodes;
  const files = [];
  for (const seed of [1, 2, 3, 4]) {
    const { outputs } = await runNode(catalogue.get(type), {}, { ...params, seed, lengthM: 11 - seed });
    for (const { name, bytes } of writeSection(outputs.section, `LINE${seed}.dt1`).files)
      files.push({ name, base64: Buffer.from(bytes).toString("base64") });
  }
  await press(page, "Run view");
  await page.locator(".run-view").evaluate((view, list) => {
    const dataTransfer = new DataTransfer();
    for (const { name, base64 } of list)
      dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (char) => char.charCodeAt(0))], name));
    view.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
  }, files);
  await page.locator(".run-bar output", { hasText: "runs:" }).waitFor();
}

export const SCENES = {
  studio: {},
  "first-line-migrate": { select: "migrate" },
  "first-line-example": { select: "background-removal", act: (page) => press(page, "See an example") },
  "surveys-3d": { recipe: "time-slices", select: "plan" },
  uxo: { recipe: "uxo-library" },
  waveforms: { recipe: "deconvolve" },
  "wave-fields": { recipe: "radiation-pattern" },
  "ground-properties": { recipe: "ground-properties" },
  replay: { act: replayLines },
  teaching: { recipe: "lessons/07-migration" },
};

/** Until nothing has been computed or loaded for a second. */
export async function settle(page) {
  const busy = page.locator('.activity[data-busy="true"], [aria-busy="true"], .empty:text-matches("…$")');
  await page.locator(".activity").waitFor();
  for (let calm = 0; calm < 4; calm = (await busy.count()) > 0 ? 0 : calm + 1) await page.waitForTimeout(250);
}

export async function stage(page, { recipe, select, act }) {
  await page.locator('[data-pane="processed"] [data-view]').waitFor();
  if (recipe) {
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(page, "Open pipeline")]);
    await chooser.setFiles(join(root, "pipelines", `${recipe}.json`));
  }
  await settle(page);
  if (select) await page.locator(`[data-node="${select}"] .card-title`).click();
  await act?.(page);
}
