// Memory: a line of 400 MB on the command line and in the browser, and a long run of edits.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { createRuntime, loadPipeline, setParam } from "../../dist/lib/headless/index.js";
import { packagePath } from "../../dist/lib/headless/package.js";
import { LINE } from "../harness.js";
import { withLineFile } from "../support/lineFile.js";
import { openTimedPage } from "../support/timedPage.js";

const megabytes = (bytes) => `${Math.round(bytes / 1e6)} MB`;

function reportPeak(label, peakBytes, sampleBytes, seconds) {
  const ratio = peakBytes / sampleBytes;
  const verdict = `${ratio.toFixed(2)}× the samples (at most 5× ${ratio <= 5 ? "met" : "MISSED"})`;
  console.log(`  ${label}: ${seconds.toFixed(1)} s, peak ${megabytes(peakBytes)}, ${verdict}`);
}

function onCommandLine({ path, folder, sampleBytes }) {
  const hook = "data:text/javascript,process.on('exit',()=>console.log(process.resourceUsage().maxRSS))";
  const args = ["--import", hook, packagePath("dist/lib/cli/main.js"), "run", "standard-2d", path];
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, [...args, "--out", join(folder, "out")], {
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(stderr);
  reportPeak(
    "Command line",
    1024 * Number(stdout.trim().split("\n").at(-1)),
    sampleBytes,
    (performance.now() - started) / 1000,
  );
}

async function inBrowser({ path, sampleBytes }) {
  const studio = await openTimedPage();
  try {
    await studio.page.evaluate(() => window.timing.takeLongTasks());
    const peakBytes = await studio.watchMemory();
    const started = performance.now();
    await studio.openData(path);
    const seconds = (performance.now() - started) / 1000;
    await studio.reportLongTasks("opening and processing");
    console.log(`  Zoomed in to ${(await studio.zoomAndPan(36)).toFixed(0)} traces`);
    await studio.reportLongTasks("zooming and panning");
    if (peakBytes) reportPeak("Browser", peakBytes(), sampleBytes, seconds);
  } finally {
    await studio.close();
  }
}

async function manyEdits() {
  const cacheBytes = 256 << 20;
  const runtime = createRuntime({ cacheBytes });
  const filter = { id: "filter", type: "fir-band-pass", inputs: { section: "line.section" } };
  const pipeline = loadPipeline(
    { format: "groundwire-pipeline", version: 1, nodes: [LINE, filter] },
    runtime.catalogue,
  );
  const before = process.memoryUsage.rss();
  const peaks = [0, 0, 0, 0, 0];
  for (let edit = 0; edit < 500; edit++) {
    await runtime
      .evaluate(setParam(pipeline, runtime.catalogue, "filter.highCutMhz", 800 + edit))
      .output("filter");
    const hundred = Math.floor(edit / 100);
    peaks[hundred] = Math.max(peaks[hundred], process.memoryUsage.rss() - before);
  }
  console.log(
    `  500 edits with a cache of ${megabytes(cacheBytes)}, which ends at ${megabytes(runtime.cachedBytes)}`,
  );
  console.log(`  Peak growth in each hundred, workers included: ${peaks.map(megabytes).join(", ")}`);
  runtime.dispose();
}

export default async function scale() {
  await manyEdits();
  await withLineFile(100_000, 1024, async (line) => {
    console.log(
      ` 100 000 traces of 1024 samples (${megabytes(line.sampleBytes)}) through the standard pipeline`,
    );
    onCommandLine(line);
    await inBrowser(line);
  });
}
