import { spawn, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { catalogue, loadPipeline, Runtime } from "../dist/lib/headless/index.js";
import { packagePath } from "../dist/lib/headless/package.js";
import { spawnThread } from "../dist/lib/headless/threads.js";
import { WorkerPool } from "../dist/lib/runtime/pool.js";

/** 4096 traces of 512 samples, 0.02 m and 0.1 ns apart. */
export const LINE = { id: "line", type: "synthetic-line", params: { lengthM: 81.9, noise: 0.2 } };

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const ms = (value) => `${value.toFixed(1)} ms`.padStart(10);

function misfitOf(ours, theirs) {
  if (ours.length !== theirs.length) return Infinity;
  let [difference, total] = [0, 0];
  for (let i = 0; i < theirs.length; i++) {
    difference += (ours[i] - theirs[i]) ** 2;
    total += theirs[i] ** 2;
  }
  return Math.sqrt(difference / total);
}

/** Long enough for the runtime to free the last round's result, as Python does outside its own time. */
const rest = () => setTimeout(300);

/** A plain copy from ordinary memory into a new buffer, on one thread. */
function copyMs(shared) {
  const data = new Float32Array(shared);
  const started = performance.now();
  new Float32Array(data.length).set(data);
  return performance.now() - started;
}

function findPython() {
  const names = [process.env.GROUNDWIRE_PYTHON, "/usr/bin/python3", "python3", "python"].filter(Boolean);
  const found = names.find((name) => spawnSync(name, ["-c", "import scipy.signal"]).status === 0);
  if (found) return found;
  console.error(
    "The benchmark needs NumPy and SciPy (on Debian: sudo apt-get install python3-scipy), or GROUNDWIRE_PYTHON set to a Python that has them.",
  );
  process.exit(1);
}

export class Bench {
  #pool = new WorkerPool(spawnThread(packagePath("dist/lib/headless/worker.js")), availableParallelism());
  #folder = mkdtempSync(join(tmpdir(), "groundwire-bench-"));
  #python = spawn(findPython(), [fileURLToPath(new URL("reference.py", import.meta.url))], {
    stdio: ["pipe", "pipe", "inherit"],
  });
  #replies = createInterface({ input: this.#python.stdout })[Symbol.asyncIterator]();

  /** The last synthetic line, which is input to every round. */
  #line = {};
  #executor = {
    size: this.#pool.size,
    run: async (job, watcher) => {
      if (job.type !== LINE.type) return this.#pool.run(job, watcher);
      const key = JSON.stringify(job.params);
      if (this.#line.key !== key) this.#line = { key, result: await this.#pool.run(job, watcher) };
      return this.#line.result;
    },
    dispose() {},
  };

  static async start() {
    const bench = new Bench();
    bench.versions = (await bench.#replies.next()).value;
    return bench;
  }

  /** Times the last of `nodes` through the runtime, with an empty cache but for its inputs, or for the node `from`. */
  async time(nodes, from) {
    const pipeline = loadPipeline({ format: "groundwire-pipeline", version: 1, nodes }, catalogue);
    const evaluation = new Runtime({ catalogue, executor: this.#executor }).evaluate(pipeline);
    const { id, inputs = {} } = nodes.at(-1);
    const [input] = await Promise.all(
      (from ? [from] : Object.values(inputs)).map((reference) => evaluation.output(reference)),
    );
    await rest();
    const started = performance.now();
    const output = await evaluation.output(id);
    return { ms: performance.now() - started, input, output };
  }

  /** The median times of several graphs, run in turn after one round to warm up. */
  async medians(graphs, rounds = 5) {
    const times = graphs.map(() => []);
    for (let round = 0; round <= rounds; round++) {
      for (const [index, nodes] of graphs.entries()) times[index].push((await this.time(nodes)).ms);
    }
    return times.map((each) => median(each.slice(1)));
  }

  /**
   * Calls "file.function" of ./cases with a section's samples and `args`. Returns its time and its float32 result.
   * `again` repeats the last call for its time alone, so that no file is being written during the rounds.
   */
  async reference(name, section, args, again = false) {
    const [input, output] = ["input", "output"].map((file) => join(this.#folder, file));
    if (section && !again) writeFileSync(input, section.data);
    const shape = section && [section.traces, section.samplesPerTrace];
    await rest();
    this.#python.stdin.write(`${JSON.stringify({ name, input, output, shape, args, again })}\n`);
    const { value, done } = await this.#replies.next();
    if (done) throw new Error(`${name} failed in Python.`);
    if (again) return { ms: Number(value) };
    return { ms: Number(value), data: new Float32Array(new Uint8Array(readFileSync(output)).buffer) };
  }

  /**
   * Alternates ours with SciPy's, checks that they agree within `tolerance` (relative RMS), prints the ratio, and returns
   * our median. `args` may be a function of our result. With `orCopy`, being within 3× of a copy also meets the target.
   */
  async compare({ label, nodes, from, reference, args, tolerance, target, orCopy, rounds = 7 }) {
    const [ours, theirs, copies] = [[], [], []];
    let misfit;
    for (let round = 0; round <= rounds; round++) {
      const mine = await this.time(nodes, from);
      const other = await this.reference(
        reference,
        mine.input,
        typeof args === "function" ? args(mine.output, mine.input) : args,
        round > 0,
      );
      ours.push(mine.ms);
      theirs.push(other.ms);
      if (orCopy) copies.push(copyMs(mine.input.data));
      misfit ??= misfitOf(mine.output.data, other.data);
    }
    const [a, b, copy] = [ours, theirs, copies].map((times) => median(times.slice(1)));
    const agrees = misfit <= tolerance;
    if (!agrees) process.exitCode = 1;
    const met = b / a >= target || (orCopy && a <= 3 * copy);
    const remarks = [
      `target ${target}×${orCopy ? " or 3 copies" : ""} ${met ? "met" : "MISSED"}`,
      orCopy && `${(a / copy).toFixed(1)} copies`,
      `misfit ${misfit.toExponential(1)}${agrees ? "" : " DISAGREES"}`,
      `fastest rounds ${(Math.min(...theirs) / Math.min(...ours)).toFixed(2)}×`,
    ];
    console.log(
      `  ${label.padEnd(34)} ours ${ms(a)}  SciPy ${ms(b)}  ${(b / a).toFixed(2)}× (${remarks.filter(Boolean).join("; ")})`,
    );
    return a;
  }

  stop() {
    this.#pool.dispose();
    this.#python.stdin.end();
    rmSync(this.#folder, { recursive: true, force: true });
  }
}
