import { spawnSync } from "node:child_process";
import { chmodSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { Cancelled } from "../../src/runtime/job.ts";
import {
  contentsOf,
  lineFiles,
  localRuntime,
  quickRecipe,
  replayIn,
  sha256,
  start,
} from "../support/batch.ts";
import { BIN } from "../support/commandLine.ts";
import { dztFile } from "../support/instrumentFiles.ts";
import { folderWith } from "../support/scratch.ts";

const RUN = ["run", "recipe.json", "data", "--each", "--out", "out", "--jobs", "1"];

/** Three lines, and the files that an undisturbed replay makes of them. */
async function batch() {
  const folder = folderWith([...lineFiles(3), quickRecipe()]);
  await replayIn(folder, ["data"], { each: true, out: folder.path("whole") });
  const run = (flags: string[] = [], options = {}) =>
    start([...RUN, ...flags], { cwd: folder.path(), ...options });
  return { folder, run, whole: contentsOf(folder.path("whole")), out: () => contentsOf(folder.path("out")) };
}

test.each(["SIGINT", "SIGTERM", "SIGKILL"])(
  "%s halfway through a file leaves no half-written output, and a resume finishes the batch",
  async (signal) => {
    const { run, whole, out } = await batch();
    const stopped = run([], { diskFault: "stall 2" });
    await stopped.says(/(^stall$.*){2}/ms);
    stopped.kill(signal);
    if (signal !== "SIGKILL") {
      await stopped.says(/--resume/);
      stopped.kill(signal);
    }
    expect((await stopped.ended()).status).toBe({ SIGINT: 130, SIGTERM: 143, SIGKILL: null }[signal]);
    const left = Object.keys(out());
    expect(left.filter((name) => !name.endsWith(".part"))).toHaveLength(1);
    // Nothing can tidy up after SIGKILL. Its hidden files go with the next run.
    expect(left).toHaveLength(signal === "SIGKILL" ? 3 : 1);

    expect((await run(["--resume"]).ended()).text).toMatch(/3 runs: 2 ok, 1 up to date/);
    expect(out()).toEqual(whole);
  },
);

test.each([
  ["ENOSPC", /Cannot write .*result.su: the disk is full/],
  ["EROFS", /Cannot write .*result.su: the disk is read-only/],
])("%s during export keeps the earlier results whole, and a resume finishes", async (code, message) => {
  const { folder, run, whole, out } = await batch();
  await replayIn(folder, ["data"], { each: true });
  const record = readFileSync(folder.path("out/run.json"), "utf8");
  const other = ["--set", "dewow.windowNs=3"];

  const { status, text } = await run(other, { diskFault: `${code} 2` }).ended();
  expect(status).toBe(1);
  expect(text).toMatch(message);
  expect(text).not.toMatch(/^\s+at |unexpectedly/m);
  expect(Object.keys(out())).toEqual(Object.keys(whole));
  expect(Object.keys(whole).filter((name) => out()[name] !== whole[name])).toHaveLength(1);
  expect(readFileSync(folder.path("out/run.json"), "utf8")).toBe(record);

  expect((await run([...other, "--resume"]).ended()).text).toMatch(/3 runs: 2 ok, 1 up to date/);
});

// Root may write anywhere, so it runs the command as nobody.
const user = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : {};
const heedsModes =
  process.platform !== "win32" && spawnSync(process.execPath, [BIN, "--version"], user).status === 0;

test.skipIf(!heedsModes)("a read-only folder is reported before any work, and left as it was", async () => {
  const { folder, run, whole, out } = await batch();
  await replayIn(folder, ["data"], { each: true });
  chmodSync(folder.path(), 0o755);
  chmodSync(folder.path("out"), 0o555);
  onTestFinished(() => chmodSync(folder.path("out"), 0o755));
  expect(await run([], user).ended()).toEqual({
    status: 1,
    text: "error: Cannot write out: permission is denied. Check who may use it.\n",
  });
  expect(out()).toEqual(whole);
});

test("an input removed before its turn fails alone, and one changed is recorded as it was read", async () => {
  const folder = folderWith([...lineFiles(6), quickRecipe()]);
  const { bytes } = dztFile({ traces: 33 });
  const onRun = () => {
    if (!existsSync(folder.path("data/L4.DZT"))) return;
    rmSync(folder.path("data/L4.DZT"));
    writeFileSync(folder.path("data/L5.DZT"), bytes);
  };
  const { runs } = await replayIn(folder, ["data"], { each: true, onRun });
  expect(runs.map(({ status }) => status)).toEqual(["ok", "ok", "ok", "failed", "ok", "ok"]);
  expect(runs[3].errors).toEqual([expect.stringMatching(/L4.DZT: there is no such file/)]);
  expect(existsSync(folder.path("out/L4"))).toBe(false);
  expect(runs[4].warnings).toEqual([expect.stringMatching(/L5.DZT changed during the batch/)]);
  expect(runs[4].inputs[0].sha256).toBe(sha256(bytes));
  expect(readFileSync(folder.path("out/L5/result.su")).length).toBe(33 * (240 + 4 * 256));
});

test("an input that changes while it is processed is warned of, and redone by a resume", async () => {
  const folder = folderWith([...lineFiles(1), quickRecipe()]);
  const path = folder.path("data/L1.DZT");
  const original = sha256(readFileSync(path));
  const meddle = (runtime) => {
    const evaluate = runtime.evaluate.bind(runtime);
    runtime.evaluate = (...args) => {
      writeFileSync(path, dztFile({ traces: 33 }).bytes);
      return evaluate(...args);
    };
    return runtime;
  };
  const [run] = (await replayIn(folder, ["data/L1.DZT"], { runtime: meddle(localRuntime()) })).runs;
  expect(run.inputs[0].sha256).toBe(original);
  expect(run.warnings).toEqual([expect.stringMatching(/changed during the batch/)]);
  await replayIn(folder, ["data/L1.DZT"], { resume: true });
  expect(readFileSync(folder.path("out/result.su")).length).toBe(33 * (240 + 4 * 256));
});

test("a replay that is cancelled starts no other run, and keeps those that ended", async () => {
  const { folder, out } = await batch();
  const controller = new AbortController();
  const options = { each: true, signal: controller.signal, onRun: () => controller.abort() };
  await expect(replayIn(folder, ["data"], options)).rejects.toBeInstanceOf(Cancelled);
  expect(Object.keys(out())).not.toContain("L3/result.su");
  const { runs } = await replayIn(folder, ["data"], { each: true, resume: true });
  expect(runs.some(({ resumed }) => resumed)).toBe(true);
});
