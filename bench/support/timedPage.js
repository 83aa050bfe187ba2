// The built studio in Chromium, with its long tasks and its time inside WebGL on record.
import { existsSync, readFileSync } from "node:fs";
import { chromium } from "@playwright/test";
import { serveStudio } from "../../dist/lib/cli/server.js";
import { packagePath } from "../../dist/lib/headless/package.js";
import { CHROMIUM_ARGS, ensureChromium } from "../../scripts/lib/chromium.js";

/** Runs in the page. Without a graphics card, these calls wait while the processor does its work. */
function instrument() {
  const [waits, tasks] = [[], []];
  const timed = (prototype, name) => {
    const { value: original } = Object.getOwnPropertyDescriptor(prototype, name);
    if (typeof original !== "function") return;
    prototype[name] = function (...args) {
      const started = performance.now();
      const result = original.apply(this, args);
      const ended = performance.now();
      if (ended - started > 0.1) waits.push([started, ended]);
      if (name === "drawImage") window.timing.onPicture?.(this.canvas);
      return result;
    };
  };
  for (const name of Object.keys(WebGL2RenderingContext.prototype))
    timed(WebGL2RenderingContext.prototype, name);
  timed(CanvasRenderingContext2D.prototype, "drawImage");
  timed(HTMLCanvasElement.prototype, "getContext");
  new PerformanceObserver((list) => tasks.push(...list.getEntries())).observe({ type: "longtask" });
  const lessWebGl = (from, to) =>
    waits.reduce(
      (ms, [started, ended]) => ms - Math.max(0, Math.min(to, ended) - Math.max(from, started)),
      to - from,
    );
  window.timing = {
    lessWebGl,
    takeLongTasks: () =>
      tasks.splice(0).map(({ startTime, duration }) => lessWebGl(startTime, startTime + duration)),
  };
}

export async function openTimedPage(onResponse = () => {}) {
  const server = await serveStudio(packagePath("dist/studio"), 0);
  const browser = await chromium.launch({ executablePath: await ensureChromium(), args: CHROMIUM_ARGS });
  // Without its service worker, the page fetches only what it needs.
  const context = await browser.newContext({
    viewport: { width: 1366, height: 768 },
    serviceWorkers: "block",
  });
  const page = await context.newPage();
  page.setDefaultTimeout(120_000);
  page.on("response", onResponse);
  await page.addInitScript(instrument);
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  const settled = async () => {
    await page.waitForTimeout(300);
    await page.waitForSelector(".activity[data-busy=false]");
    await page.waitForTimeout(1000);
  };
  await settled();
  return {
    page,
    settled,
    async openData(path) {
      const chooser = page.waitForEvent("filechooser");
      // A search by role would itself be a long task in the page.
      await page.locator("button", { hasText: "Open data" }).first().click();
      await (await chooser).setFiles(path);
      await settled();
    },
    /** Prints the longest main-thread task since the last call. Browsers only report those over 50 ms. */
    async reportLongTasks(label) {
      const over = (await page.evaluate(() => window.timing.takeLongTasks())).filter((ms) => ms > 50);
      const found =
        over.length === 0
          ? "none (met)"
          : `${over.length}, the longest ${Math.max(...over).toFixed(0)} ms (MISSED)`;
      console.log(`  Tasks over 50 ms, ${label}: ${found}`);
    },
    /**
     * Starts to watch the page's process, which holds its workers too, and gives a way to ask for its peak. Null but on
     * Linux. It polls, because Chromium resets the peak that the kernel keeps.
     */
    async watchMemory() {
      if (process.platform !== "linux") return null;
      const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
      const renderers = processInfo.filter(({ type }) => type === "renderer");
      let peak = 0;
      const look = () => {
        for (const { id } of renderers.filter((each) => existsSync(`/proc/${each.id}`))) {
          const status = readFileSync(`/proc/${id}/status`, "utf8");
          peak = Math.max(peak, 1024 * Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? 0));
        }
        return peak;
      };
      const timer = setInterval(look, 20);
      page.on("close", () => clearInterval(timer));
      return look;
    },
    /** Zooms the first viewer in, drags it about, and returns how many traces it then shows. */
    async zoomAndPan(notches) {
      const view = page.locator(".dock .section-view").last();
      const { x, y, width, height } = await view.boundingBox();
      const [middleX, middleY] = [x + width / 2, y + height / 2];
      await page.mouse.move(middleX, middleY);
      for (let notch = 0; notch < notches; notch++) {
        await page.mouse.wheel(0, -200);
        await page.waitForTimeout(50);
        if (notch % 4 !== 1) continue;
        await page.mouse.down();
        await page.mouse.move(middleX - 150, middleY, { steps: 8 });
        await page.mouse.up();
        await page.mouse.move(middleX, middleY);
      }
      await settled();
      const { extent } = JSON.parse(await view.getAttribute("data-view"));
      return extent.right - extent.left;
    },
    async close() {
      await browser.close();
      server.close();
    },
  };
}
