// Pans a graph of 200 nodes, 30 of them viewers, in Chromium, and reads every main-thread task from a trace.
import { chromium } from "@playwright/test";
import { serveStudio } from "../../dist/lib/cli/server.js";
import { packagePath } from "../../dist/lib/headless/package.js";
import { CHROMIUM_ARGS, ensureChromium } from "../../scripts/lib/chromium.js";

const TARGET_MS = 50;
const [NODES, VIEWERS, COLUMNS] = [200, 30, 20];
const TYPES = ["dewow", "smooth", "gain", "background-removal"];

/** One line, and 30 different chains that each end in a viewer. */
function graph() {
  const nodes = [{ id: "line", type: "synthetic-line" }];
  for (let chain = 0; chain < VIEWERS; chain++) {
    const end = 1 + Math.round(((chain + 1) * (NODES - 1)) / VIEWERS);
    for (let [from, step] = ["line", 0]; nodes.length < end; step++) {
      const type = nodes.length === end - 1 ? "section-viewer" : TYPES[step % TYPES.length];
      const id = `node-${nodes.length}`;
      nodes.push({
        id,
        type,
        inputs: { section: `${from}.section` },
        params: type === "dewow" ? { windowNs: 2 + chain / 4 } : {},
      });
      from = id;
    }
  }
  const placed = nodes.map((node, at) => ({
    ...node,
    position: [208 * (at % COLUMNS), 190 * Math.floor(at / COLUMNS)],
  }));
  return JSON.stringify({ format: "groundwire-pipeline", version: 1, nodes: placed });
}

async function settled(page) {
  await page.waitForTimeout(300);
  await page.waitForSelector('.activity[data-busy="false"]', { timeout: 300_000 });
  await page.waitForTimeout(300);
}

async function measure(browser, page, label, act) {
  await browser.startTracing(page, { categories: ["toplevel", "__metadata"] });
  await act();
  await settled(page);
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  const main = traceEvents
    .filter(({ args }) => args?.name === "CrRendererMain")
    .map(({ pid, tid }) => `${pid} ${tid}`);
  const tasks = traceEvents.filter(
    ({ name, dur, pid, tid }) => name.endsWith("RunTask") && dur && main.includes(`${pid} ${tid}`),
  );
  if (tasks.length === 0) throw new Error("The trace holds no main-thread task.");
  const [wall, own] = ["dur", "tdur"].map((field) =>
    tasks.reduce((most, task) => Math.max(most, (task[field] ?? 0) / 1000), 0),
  );
  const over = tasks.filter(({ dur }) => dur > 1000 * TARGET_MS).length;
  const verdict =
    wall <= TARGET_MS ? "met" : own <= TARGET_MS ? "met in CPU time, MISSED with waiting" : "MISSED";
  console.log(
    `  ${label.padEnd(36)} longest task ${wall.toFixed(0).padStart(4)} ms, by CPU time ${own.toFixed(0).padStart(4)} ms; ${over} of ${tasks.length} over ${TARGET_MS} ms (${verdict})`,
  );
}

export default async function canvas() {
  const server = await serveStudio(packagePath("dist/studio"), 0);
  const browser = await chromium.launch({ executablePath: await ensureChromium(), args: CHROMIUM_ARGS });
  try {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, serviceWorkers: "block" });
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    await settled(page);
    const [chooser] = await Promise.all([
      page.waitForEvent("filechooser"),
      page.getByRole("button", { name: "Open pipeline" }).click(),
    ]);
    await chooser.setFiles({
      name: "large.json",
      mimeType: "application/json",
      buffer: Buffer.from(graph()),
    });
    await page.waitForSelector(`[data-node="node-${NODES - 1}"]`);
    await settled(page);

    const { x, y, width, height } = await page.locator(".graph").boundingBox();
    const pan = async (strokes, distance) => {
      for (const direction of strokes) {
        const start = x + width / 2 - (direction * distance) / 2;
        await page.mouse.move(start, y + height / 2);
        // The middle button pans even where it comes down on a card.
        await page.mouse.down({ button: "middle" });
        await page.mouse.move(start + direction * distance, y + height / 2 + 30 * direction, { steps: 25 });
        await page.mouse.up({ button: "middle" });
      }
    };
    await measure(browser, page, "Pan, all 200 cards in view", () => pan([1, -1, -1, 1], 200));
    await page.locator('[data-node="node-110"]').click();
    await page.keyboard.press("z");
    await settled(page);
    await measure(browser, page, "Pan at full size, cards coming in", () =>
      pan([1, 1, -1, -1, -1, -1, 1, 1], 700),
    );
    await measure(browser, page, "Bypass a node, and undo", async () => {
      for (const key of ["b", "Control+z"]) {
        await page.keyboard.press(key);
        await settled(page);
      }
    });
  } finally {
    await browser.close();
    server.close();
  }
}
