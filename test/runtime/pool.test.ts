import { existsSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { spawnThread } from "../../src/headless/threads.ts";
import { WorkerPool } from "../../src/runtime/pool.ts";
import { Runtime } from "../../src/runtime/runtime.ts";
import { pipelineOf, recipe } from "../support/pipelines.ts";
import { folderWith } from "../support/scratch.ts";
import { troubleCatalogue as catalogue } from "./troubleNodes.js";

function pooled(size) {
  const runtime = new Runtime({
    catalogue,
    executor: new WorkerPool(spawnThread(resolve("test/runtime/troubleNodes.js")), size),
  });
  onTestFinished(() => runtime.dispose());
  return runtime;
}

/** A line that feeds one Trouble node for each set of parameters, named t0, t1 and so on. */
const troubled = (...settings) =>
  pipelineOf(
    [
      {
        id: "line",
        type: "synthetic-line",
        params: { lengthM: settings[0].act.startsWith("sign") ? 400 : 1, layers: [], diffractors: [] },
      },
      { id: "fine", type: "dewow", inputs: { section: "line.section" } },
      ...settings.map((params, i) => ({
        id: `t${i}`,
        type: "trouble",
        inputs: { section: "line.section" },
        params,
      })),
    ],
    catalogue,
  );
const eventually = (check) => vi.waitFor(check, { timeout: 60_000 });

test("results are bit-identical on this thread and with one, two or three workers", async () => {
  const standard = recipe("standard-2d");
  const long = {
    ...standard,
    nodes: standard.nodes.map((node) =>
      node.id === "synthetic-line" ? { ...node, params: { ...node.params, lengthM: 45.1 } } : node,
    ),
  };
  const results: Buffer[] = [];
  for (const runtime of [new Runtime({ catalogue }), pooled(1), pooled(2), pooled(3)]) {
    results.push(Buffer.from((await runtime.evaluate(long).output("migrate")).data.slice().buffer));
  }
  expect(results.map((result) => result.equals(results[0]))).toEqual([true, true, true, true]);
});

test("independent nodes run side by side", async () => {
  const [a, b] = ["a", "b"].map((name) => folderWith().path(name));
  const evaluation = pooled(2).evaluate(
    troubled({ act: "meet", flag: a, other: b }, { act: "meet", flag: b, other: a }),
  );
  expect(await Promise.all([evaluation.output("t0"), evaluation.output("t1")])).toHaveLength(2);
});

test.each(["sign", "sign-copy"])("one node's blocks are shared among the workers (%s)", async (act) => {
  const runtime = pooled(2);
  // Both are started first. On a busy computer, one could do all the blocks while the other is still loading.
  const [a, b] = ["a", "b"].map((name) => folderWith().path(name));
  const meeting = runtime.evaluate(
    troubled({ act: "meet", flag: a, other: b }, { act: "meet", flag: b, other: a }),
  );
  await Promise.all([meeting.output("t0"), meeting.output("t1")]);
  const signers = new Set((await runtime.evaluate(troubled({ act })).output("t0")).data);
  expect(signers.size).toBe(2);
  expect(signers.has(0)).toBe(false);
});

test.each(["die-once", "sign", "sign-copy"])(
  "a dead worker is replaced and its work redone (%s)",
  async (act) => {
    const flag = folderWith().path("died");
    const section = await pooled(2).evaluate(troubled({ act, flag })).output("t0");
    expect(existsSync(flag)).toBe(true);
    expect(section.data.includes(0)).toBe(act === "die-once");
  },
);

test.each([
  ["die-always", /stopped twice/],
  ["throw", /failed unexpectedly/],
])("a node that fails (%s) leaves the other branches going", async (act, message) => {
  const evaluation = pooled(1).evaluate(troubled({ act }));
  await expect(evaluation.output("t0")).rejects.toThrow(message);
  expect((await evaluation.output("fine")).traces).toBe(51);
});

test.each(["poll", "hang"])("stale work (%s) is cancelled and frees its worker", async (act) => {
  const runtime = pooled(1);
  const stale = runtime.evaluate(troubled({ act }));
  const outcome = stale.output("t0").catch((error) => error.name);
  await eventually(() => expect(stale.status("t0").state).toBe("running"));
  if (act === "poll") await eventually(() => expect(stale.status("t0").progress).toBeGreaterThan(0));
  stale.cancel();
  expect(await outcome).toBe("Cancelled");
  expect((await runtime.evaluate(troubled({ act })).output("fine")).traces).toBe(51);
});

test("work that the next evaluation needs too is taken over, not restarted", async () => {
  const runtime = pooled(1);
  const folder = folderWith();
  const pipeline = troubled({ act: "meet", flag: folder.path("started"), other: folder.path("go") });
  const first = runtime.evaluate(pipeline);
  first.output("t0").catch(() => {});
  await eventually(() => expect(existsSync(folder.path("started"))).toBe(true));
  first.cancel();
  const second = runtime.evaluate(pipeline).output("t0");
  await new Promise((resume) => setTimeout(resume, 700));
  writeFileSync(folder.path("go"), "");
  await second;
  expect(runtime.runCounts.trouble).toBe(1);
});

test("arrays that a node passes on come back from its worker as the same arrays", async () => {
  const evaluation = pooled(2).evaluate(recipe("standard-2d"));
  const [raw, gridded, dewowed] = await Promise.all(
    ["import", "grid", "dewow"].map((id) => evaluation.output(id)),
  );
  expect(gridded.data).toBe(raw.data);
  expect(dewowed.columns.mark).toBe(raw.columns.mark);
  expect(dewowed.data).not.toBe(raw.data);
});
