// The studio in Chromium: what it downloads, how soon a slider shows, and long tasks. Software WebGL's time is left out.
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { packagePath } from "../../dist/lib/headless/package.js";
import { withLineFile } from "../support/lineFile.js";
import { openTimedPage } from "../support/timedPage.js";

/** Runs in the page: moves a slider, and gives the time until the dock has drawn a result that is not stale. */
function timeMove(slider) {
  return new Promise((done) => {
    const started = performance.now();
    let wasStale = false;
    const pane = document.querySelector(".dock .pane");
    const observer = new MutationObserver(() => (wasStale = true));
    observer.observe(pane, { attributeFilter: ["data-stale"] });
    window.timing.onPicture = (canvas) => {
      if (!wasStale || pane.dataset.stale !== "false" || !pane.contains(canvas)) return;
      observer.disconnect();
      window.timing.onPicture = undefined;
      done(window.timing.lessWebGl(started, performance.now()));
    };
    // React only sees a value that is set past its own setter.
    Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, "value").set.call(
      slider,
      Number(slider.value) + 2,
    );
    slider.dispatchEvent(new Event("input", { bubbles: true }));
  });
}

async function reportSlider({ page, settled }, node, param) {
  await page.locator(`[data-node="${node}"] .card-title`).click();
  await settled();
  const extras = [];
  for (let move = 0; move < 11; move++) {
    const ms = await page.locator(`[data-param="${param}"] input[type=range]`).evaluate(timeMove);
    await settled();
    const own = await page.locator("dt:text-is('Computed in') + dd").textContent();
    extras.push(ms - Number.parseFloat(own));
  }
  const [median, most] = [5, 10].map((rank) => extras.toSorted((a, b) => a - b)[rank]);
  const verdict = `at most 30 ms ${median <= 30 ? "met" : "MISSED"}; slowest of 11, ${most.toFixed(0)} ms`;
  console.log(`  Slider to picture, ${node}: the node's time + ${median.toFixed(0)} ms (${verdict})`);
}

export default async function responsiveness() {
  const fetched = new Set();
  const studio = await openTimedPage((response) => fetched.add(new URL(response.url()).pathname));
  try {
    const code = [...fetched].filter((path) => /\.(js|wasm)$/.test(path));
    const bytes = code.reduce(
      (sum, path) => sum + gzipSync(readFileSync(packagePath(`dist/studio${path}`))).length,
      0,
    );
    console.log(
      `  First picture: ${code.length} scripts, ${Math.round(bytes / 1000)} kB gzipped (under 1 MB ${bytes < 1e6 ? "met" : "MISSED"})`,
    );
    await studio.page.evaluate(() => window.timing.takeLongTasks());
    await withLineFile(4096, 512, ({ path }) => studio.openData(path));
    await studio.reportLongTasks("opening and processing 4096 × 512");
    await studio.zoomAndPan(12);
    await studio.reportLongTasks("zooming and panning");
    await reportSlider(studio, "fir-band-pass", "highCutMhz");
    await reportSlider(studio, "migrate", "velocityMPerNs");
    await studio.reportLongTasks("moving sliders");
  } finally {
    await studio.close();
  }
}
