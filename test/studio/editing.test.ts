// The studio's own document and engine, driven at random. Only the workers are replaced, by an executor that dawdles.
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { addNode, setParam } from "../../src/graph/edits.ts";
import { duplicate, fragmentOf, paste } from "../../src/graph/fragment.ts";
import { collapse, toggleBypassOf, ungroup } from "../../src/graph/groupEdits.ts";
import { membersOf, moveInto } from "../../src/graph/groups.ts";
import { levelOf } from "../../src/graph/level.ts";
import { loadPipeline } from "../../src/graph/load.ts";
import { savePipeline } from "../../src/graph/save.ts";
import { insertOnLink, liftOut, link, removeAndHeal, unlink } from "../../src/graph/wiring.ts";
import { catalogue } from "../../src/nodes/index.ts";
import { Runtime } from "../../src/runtime/runtime.ts";
import {
  edit,
  endGesture,
  openPipeline,
  openScope,
  redo,
  undo,
  useDocument,
} from "../../src/studio/state/document.ts";
import { startEngine, useEngine, want } from "../../src/studio/state/engine.ts";
import { pipelineOf } from "../support/pipelines.ts";

const counts = vi.hoisted(() => ({ cancelled: 0, finished: 0 }));

vi.mock("../../src/studio/state/runtime.ts", async () => {
  const { catalogue } = await import("../../src/nodes/index.ts");
  const { Cancelled, inlineExecutor } = await import("../../src/runtime/job.ts");
  const { Runtime } = await import("../../src/runtime/runtime.ts");
  const inline = inlineExecutor(catalogue);
  let jobs = 0;
  const run = async (job, watcher) => {
    await new Promise((resume) => setTimeout(resume, [0, 25, 3][jobs++ % 3]));
    counts[watcher.signal.aborted ? "cancelled" : "finished"]++;
    if (watcher.signal.aborted) throw new Cancelled();
    return inline.run(job, watcher);
  };
  // Room for a few results only, so that eviction takes part.
  return {
    runtime: new Runtime({ catalogue, executor: { size: 2, run, dispose() {} }, cacheBytes: 200_000 }),
  };
});
vi.mock("../../src/studio/state/notices.ts", () => ({
  notifyError(error) {
    // An edit may be refused, but nothing may break.
    if (error.name !== "InputError") throw error;
  },
}));
vi.stubGlobal("window", globalThis);
vi.stubGlobal("requestAnimationFrame", (run) => setTimeout(() => run()));

const START = pipelineOf([
  { id: "line", type: "synthetic-line", params: { lengthM: 0.4 } },
  { id: "a", type: "dewow", inputs: { section: "line.section" } },
  { id: "b", type: "gain", inputs: { section: "a.section" } },
  { id: "view", type: "section-viewer", inputs: { section: "b.section" } },
]);
const TYPES = ["dewow", "smooth", "gain", "background-removal"];

const pick = (list, at) => list[at % list.length];
const pause = (ms) => new Promise((resume) => setTimeout(resume, ms));

function here() {
  const { pipeline, scope } = useDocument.getState();
  const { cards, links } = levelOf(pipeline, catalogue, scope);
  const ends = (side) =>
    [...cards.values()].flatMap((card) => card[side].map(({ name }) => `${card.id}.${name}`));
  return { pipeline, scope, site: { catalogue, scope }, links, ends, items: [...membersOf(pipeline, scope)] };
}

function tune(n, m, gesture = null) {
  const node = pick(
    here().pipeline.nodes.filter(({ type }) => type === "dewow"),
    n,
  );
  if (node) edit((now) => setParam(now, catalogue, `${node.id}.windowNs`, 1 + (m % 4)), gesture);
}

const onItem = (change) => (n, m) => {
  const { items, site } = here();
  if (items.length > 0) edit((now) => change(now, pick(items, n), site, pick(items, m)));
};

const MOVES = {
  tune: (n, m) => tune(n, m),
  drag: (n, m) => tune(n, m, "slider"),
  letGo: endGesture,
  undo,
  redo,
  insert(n, m) {
    const { links, site, scope } = here();
    if (links.length === 0) return;
    edit((now) => {
      const added = addNode(now, catalogue.get(pick(TYPES, m)), [0, 0]);
      const { id } = added.nodes.at(-1);
      return insertOnLink(moveInto(added, scope, [id]), site, id, pick(links, n));
    });
  },
  wire(n, m) {
    const { ends, site } = here();
    const [from, to] = [pick(ends("outputs"), n), pick(ends("inputs"), m)];
    if (from && to) edit((now) => link(now, site, { from, to }));
  },
  cut(n) {
    const { links, site } = here();
    if (links.length > 0) edit((now) => unlink(now, site, pick(links, n).to));
  },
  remove: onItem((now, id, site) => (id === "line" ? now : removeAndHeal(now, site, [id]))),
  lift: onItem((now, id, site) => liftOut(now, site, id)),
  bypass: onItem((now, id) => toggleBypassOf(now, id)),
  group: onItem((now, id, _, other) => collapse(now, catalogue, [...new Set([id, other])])),
  ungroup: onItem((now, id) => ungroup(now, id)),
  duplicate: onItem((now, id, { scope }) => duplicate(now, [id], scope, [0, 0]).pipeline),
  paste: onItem((now, id, { scope }) => {
    const copied = loadPipeline(savePipeline(fragmentOf(now, [id])), catalogue);
    return paste(now, copied, scope, [0, 0]).pipeline;
  }),
  enter: (n) => openScope(pick([null, ...(here().pipeline.groups ?? []).map(({ id }) => id)], n)),
};

/** Like the cards, it asks for every node that there is. */
function watchAll() {
  const wanted = new Map();
  useDocument.subscribe(({ pipeline: { nodes } }) =>
    queueMicrotask(() => {
      const keys = nodes.flatMap(({ id }) => [id, `~${id}`]);
      for (const [key, release] of wanted) if (!keys.includes(key) && wanted.delete(key)) release();
      for (const key of keys) if (!wanted.has(key)) wanted.set(key, want(key));
    }),
  );
}

const outcome = ({ value, failure }) =>
  failure ? `${failure.node}: ${failure.message}` : Buffer.from(value.data.slice().buffer).toString("base64");

test("random edits, undos and cancellations end in what a cold run of the saved pipeline gives", async () => {
  startEngine();
  watchAll();
  let pictures = 0;
  const move = fc.tuple(
    fc.constantFrom(...Object.keys(MOVES)),
    fc.nat(30),
    fc.nat(30),
    fc.constantFrom(-1, 0, 2, 15),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(move, { minLength: 8, maxLength: 24 }), async (moves) => {
      openPipeline(START);
      useDocument.setState({ past: [], future: [] });
      for (const [name, n, m, waitMs] of moves) {
        MOVES[name](n, m);
        if (waitMs >= 0) await pause(waitMs);
      }
      do await pause(2);
      while (useEngine.getState().busy);

      const { pipeline, past } = useDocument.getState();
      const cold = new Runtime({ catalogue }).evaluate(loadPipeline(savePipeline(pipeline), catalogue));
      for (const { id } of pipeline.nodes) {
        const right = outcome(
          await cold.member(id, 0).then(
            (value) => ({ value }),
            (failure) => ({ failure }),
          ),
        );
        for (const shown of [id, `~${id}`].map((key) => useEngine.getState().shown.get(key))) {
          expect(shown.stale, id).toBe(false);
          expect(outcome(shown) === right, id).toBe(true);
          if (shown.value) pictures++;
        }
      }
      for (const _ of past) undo();
      expect(useDocument.getState().pipeline).toEqual(START);
    }),
    { seed: 9, numRuns: 40 },
  );
  expect(counts.cancelled).toBeGreaterThan(0);
  expect(pictures).toBeGreaterThan(100);
}, 120_000);
