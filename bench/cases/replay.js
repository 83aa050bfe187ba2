// A thousand lines through the standard pipeline on the command line: memory over the batch, and two jobs against one.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { packagePath } from "../../dist/lib/headless/package.js";
import { withLineFile } from "../support/lineFile.js";

const LINES = Number(process.env.GROUNDWIRE_BENCH_LINES ?? 1000);
const [TRACES, SAMPLES] = [500, 512];
const PARTS = 5;
/** Memory is flat if the last part's peak is no further above the second's. The first fills the cache. */
const MOST_GROWTH = 1.15;
const TARGET = 1.7;

/** The command reports its own memory and processor time, workers included. */
const HOOK = `data:text/javascript,import { isMainThread } from "node:worker_threads";
if (isMainThread) setInterval(() => {
  const { user, system } = process.cpuUsage();
  console.log(process.memoryUsage.rss(), (user + system) / 1e6);
}, 100).unref();`;

/** Each line differs from the others in its last sample, so that none is a cache hit. */
function writeLines(path, folder) {
  const bytes = readFileSync(path);
  mkdirSync(folder);
  for (let line = 0; line < LINES; line++) {
    bytes.writeFloatBE(line / LINES, bytes.length - 4);
    writeFileSync(join(folder, `line-${line}.su`), bytes);
  }
}

async function timeReplay(data, out, jobs) {
  const command = [packagePath("dist/lib/cli/main.js"), "run", "standard-2d", data, "--each"];
  const started = performance.now();
  const child = spawn(process.execPath, ["--import", HOOK, ...command, "--out", out, "--jobs", `${jobs}`]);
  const peaks = Array(PARTS).fill(0);
  let [done, cpuSeconds, said] = [0, 0, ""];
  createInterface(child.stderr).on("line", (text) => {
    if (text.startsWith("ok: ")) done++;
    else said = text;
  });
  createInterface(child.stdout).on("line", (text) => {
    const [bytes, seconds] = text.split(" ").map(Number);
    const part = Math.min(PARTS - 1, Math.floor((PARTS * done) / LINES));
    peaks[part] = Math.max(peaks[part], bytes);
    cpuSeconds = seconds;
  });
  const [status] = await once(child, "close");
  const seconds = (performance.now() - started) / 1000;
  if (status !== 0 || done !== LINES) throw new Error(`The replay failed: ${said}`);
  const { runs } = JSON.parse(readFileSync(join(out, "run.json"), "utf8"));
  rmSync(out, { recursive: true });
  const growth = peaks.at(-1) / peaks[1];
  console.log(`  --jobs ${jobs}: ${seconds.toFixed(1)} s, and ${cpuSeconds.toFixed(1)} s of processor time`);
  console.log(
    `    peak in each fifth ${peaks.map((bytes) => Math.round(bytes / 1e6)).join(", ")} MB; last over second ${growth.toFixed(2)}× (at most ${MOST_GROWTH}× ${growth <= MOST_GROWTH ? "met" : "MISSED"})`,
  );
  return { seconds, outputs: JSON.stringify(runs.map(({ outputs }) => outputs)) };
}

export default function replay() {
  return withLineFile(TRACES, SAMPLES, async ({ path, folder }) => {
    console.log(` ${LINES} lines of ${TRACES} × ${SAMPLES} through the standard pipeline, to SU and PNG`);
    const [data, out] = [join(folder, "data"), join(folder, "out")];
    writeLines(path, data);
    const [one, two] = [await timeReplay(data, out, 1), await timeReplay(data, out, 2)];
    const agree = one.outputs === two.outputs;
    if (!agree) process.exitCode = 1;
    const ratio = one.seconds / two.seconds;
    console.log(
      `  Two jobs against one: ${ratio.toFixed(2)}× (target ${TARGET}× ${ratio >= TARGET ? "met" : "MISSED"}; outputs ${agree ? "identical" : "DIFFER"})`,
    );
  });
}
