import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { expect, test } from "vitest";
import { contentsOf, follow, lineFiles, quickRecipe, start } from "../support/batch.ts";
import { folderWith } from "../support/scratch.ts";

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await new Promise((closed) => server.close(closed));
  return port;
}

/** A folder of files, and a Redis of the test's own on loopback. */
async function cluster(files, password = "") {
  const folder = folderWith(files);
  const port = await freePort();
  const settings = ["--bind", "127.0.0.1", "--port", `${port}`, "--save", "", "--requirepass", password];
  const redis = follow(spawn("redis-server", settings, { cwd: folder.path() }));
  await redis.says(/Ready to accept/);
  const queue = ["--queue", `redis://127.0.0.1:${port}`];
  const cwd = folder.path();
  return {
    folder,
    port,
    queue,
    run: (...args) => start(["run", ...args], { cwd }),
    worker: async (args = ["--root", cwd], diskFault = "") => {
      const worker = start(["worker", ...queue, "--jobs", "1", "--lock-seconds", "2", ...args], {
        diskFault,
      });
      await worker.says(/^ready: /m);
      return worker;
    },
  };
}

test("with one of two workers killed mid-job, every output is there once, identical to a local run", async () => {
  const files = [...lineFiles(6), { name: "data/L7.DZT", bytes: "" }, quickRecipe(["su", "svg"])];
  const { folder, queue, run, worker } = await cluster(files);
  const args = ["recipe.json", "data/*.dzt", "--out"];
  const local = run(...args, "local", "--jobs", "1");

  // The first worker finishes one run, and hangs halfway through the second file of its next.
  const doomed = await worker(undefined, "stall 4");
  const queued = run(...args, "queued", ...queue);
  await doomed.says(/^stall/m);
  const survivor = await worker();
  expect(Object.keys(contentsOf(folder.path("queued"))).filter((name) => name.endsWith(".part"))).not.toEqual(
    [],
  );
  doomed.kill("SIGKILL");

  const { status, text } = await queued.ended();
  expect([status, (await local.ended()).status]).toEqual([1, 1]);
  expect(text).toMatch(/7 runs: 6 ok, 1 failed/);
  expect(text).toMatch(/L7.DZT is empty/);
  expect(text.match(/^ok: /gm)).toHaveLength(6);
  expect(survivor.text()).toMatch(/^ok: .*L2.DZT/m);
  expect(Object.keys(contentsOf(folder.path("local")))).toHaveLength(12);
  expect(contentsOf(folder.path("queued"))).toEqual(contentsOf(folder.path("local")));
  const timeless = (out) =>
    folder.json(out, "run.json").runs.map(({ nodes, ...rest }) => ({
      ...rest,
      params: nodes.map(({ params }) => params),
    }));
  expect(timeless("queued")).toEqual(timeless("local"));

  expect((await run(...args, "queued", ...queue, "--resume").ended()).text).toMatch(/6 up to date, 1 failed/);
  survivor.kill("SIGTERM");
  expect((await survivor.ended()).status).toBe(0);
});

test("a worker writes only under its folder, and reads only where it was told to", async () => {
  const { folder, queue, run, worker } = await cluster([
    ...lineFiles(2),
    { ...lineFiles(1)[0], name: "private/P.DZT" },
    quickRecipe(),
  ]);
  for (const name of ["shared/out", "elsewhere"]) mkdirSync(folder.path(name), { recursive: true });
  symlinkSync(folder.path("elsewhere"), folder.path("shared/out/L1"));
  await worker(["--root", folder.path("shared"), "--read", folder.path("data")]);

  const outside = await run("recipe.json", "data/L1.DZT", "--out", "shared-too", ...queue).ended();
  expect(outside).toMatchObject({ status: 1, text: expect.stringMatching(/shared-too is outside.*--root/) });
  expect(contentsOf(folder.path("shared-too"))).toEqual({});

  await run("recipe.json", "data/*.DZT", "private/P.DZT", "--out", "shared/out", ...queue).ended();
  expect(folder.json("shared/out/run.json").runs.map(({ errors }) => errors.join())).toEqual([
    expect.stringMatching(/L1 is outside/),
    "",
    expect.stringMatching(/P.DZT is outside.*--read/),
  ]);
  expect(readdirSync(folder.path("elsewhere"))).toEqual([]);
  expect(existsSync(folder.path("shared/out/L2/result.su"))).toBe(true);
});

test("a plugin never travels: a worker needs its own copy", async () => {
  const { folder, queue, worker } = await cluster([]);
  const plugin = ["--plugin", "examples/coherence.js"];
  const run = () =>
    start(["run", "examples/coherence.json", ...plugin, ...queue, "--out", folder.path("out")]).ended();
  const bare = await worker();
  expect((await run()).text).toMatch(/lacks the plugin coherence.js/);
  bare.kill("SIGTERM");
  await bare.ended();
  await worker(["--root", folder.path(), ...plugin]);
  expect((await run()).status).toBe(0);
});

test("without a worker it says so, and Ctrl-C takes its runs back", async () => {
  const { folder, queue, run, worker } = await cluster([...lineFiles(2), quickRecipe()]);
  const waiting = run("recipe.json", "data/L1.DZT", "--out", "first", ...queue);
  await waiting.says(/No worker is connected/);
  waiting.kill("SIGINT");
  expect((await waiting.ended()).status).toBe(130);
  await worker();
  expect((await run("recipe.json", "data/L2.DZT", "--out", "second", ...queue).ended()).status).toBe(0);
  expect(contentsOf(folder.path("first"))).toEqual({});
});

test("a wrong password is reported, and not repeated", async () => {
  const { port, run } = await cluster([...lineFiles(1), quickRecipe()], "right");
  const address = `redis://:mistyped@127.0.0.1:${port}`;
  const { status, text } = await run(
    "recipe.json",
    "data/L1.DZT",
    "--out",
    "out",
    "--queue",
    address,
  ).ended();
  expect(status).toBe(1);
  expect(text).toMatch(/Cannot use Redis at redis:\/\/127.0.0.1.*password/);
  expect(text).not.toMatch(/mistyped/);
});
