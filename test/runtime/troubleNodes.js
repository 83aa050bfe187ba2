// Nodes that misbehave on purpose, and a worker that serves them. It uses the built library, as real workers do.
import { existsSync, writeFileSync } from "node:fs";
import { parentPort, threadId } from "node:worker_threads";
import { endpointOf } from "../../dist/lib/headless/endpoint.js";
import {
  catalogue,
  createCatalogue,
  defineNode,
  defineTask,
  mapTraces,
  param,
  port,
} from "../../dist/lib/index.js";
import { serveJobs } from "../../dist/lib/runtime/worker.js";

const pause = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);

function dieOnce(flag) {
  if (existsSync(flag)) return;
  writeFileSync(flag, "");
  process.exit(9);
}

/** Fills its block with the id of the thread that ran it. */
const signTask = defineTask("sign", (_, output, { owner, flag }) => {
  if (flag && threadId !== owner) dieOnce(flag);
  pause(60);
  output.data.fill(threadId);
});

const acts = {
  "die-once": ({ flag }) => dieOnce(flag),
  "die-always": () => process.exit(9),
  throw: () => JSON.parse("{"),
  hang: () => pause(Infinity),
  poll(_, { progress }) {
    for (let step = 0; ; step++, pause(5)) progress(Math.min(0.9, step / 100));
  },
  meet({ flag, other }) {
    writeFileSync(flag, "");
    while (!existsSync(other)) pause(5);
  },
};

const text = param.text({ label: "", help: "", default: "" });
const trouble = defineNode({
  type: "trouble",
  version: 1,
  title: "Trouble",
  category: "",
  summary: "",
  inputs: { section: port.section() },
  outputs: { section: port.section() },
  params: { act: text, flag: text, other: text },
  async run({ section }, params, context) {
    if (params.act in acts) {
      acts[params.act](params, context);
      return { section };
    }
    // Samples in an ordinary buffer take the path of a page without shared memory.
    const source = params.act === "sign-copy" ? { ...section, data: section.data.slice() } : section;
    return {
      section: {
        ...section,
        data: await mapTraces(context.split, signTask, source, { owner: threadId, flag: params.flag }),
      },
    };
  },
});

export const troubleCatalogue = createCatalogue([...catalogue.values(), trouble]);
if (parentPort) serveJobs(endpointOf(parentPort), troubleCatalogue);
