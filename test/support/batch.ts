import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { onTestFinished } from "vitest";
import { readPipeline, replay } from "../../src/headless/index.ts";
import { catalogue } from "../../src/nodes/index.ts";
import { Runtime } from "../../src/runtime/runtime.ts";
import { BIN } from "./commandLine.ts";
import { dztFile } from "./instrumentFiles.ts";
import { documentOf } from "./pipelines.ts";

export const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex");

/** A quick recipe with one Export node for each format. */
export function quickRecipe(formats = ["su"], rest = {}) {
  const nodes = [
    { id: "line", type: "import" },
    { id: "dewow", type: "dewow", inputs: { section: "line.section" } },
    ...formats.map((format) => ({
      id: `save-${format}`,
      type: "export",
      inputs: { data: "dewow.section" },
      params: { name: "result", format },
    })),
  ];
  return { name: "recipe.json", bytes: JSON.stringify(documentOf(nodes, rest)) };
}

/** data/L1.DZT and so on, no two alike. */
export const lineFiles = (count) =>
  Array.from({ length: count }, (_, index) =>
    dztFile({ name: `data/L${index + 1}.DZT`, traces: 20 + index }),
  );

export const localRuntime = () => new Runtime({ catalogue });

/** Replays a scratch folder's recipe.json into its out/, on this thread. */
export async function replayIn(folder, files, options = {}, edit = (pipeline) => pipeline) {
  return replay(edit(await readPipeline(folder.path("recipe.json"))), {
    files: files.map((name) => folder.path(name)),
    out: folder.path("out"),
    runtime: localRuntime(),
    ...options,
  });
}

/** The hash of every file below a folder, hidden ones too, but for the reports. */
export function contentsOf(folder) {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter(
      (name) => statSync(join(folder, name)).isFile() && !/^\.?run.*\.jsonl?$|^report\.html$/.test(name),
    )
    .sort();
  return Object.fromEntries(
    names.map((name) => [name.replaceAll("\\", "/"), sha256(readFileSync(join(folder, name)))]),
  );
}

/** Follows a process, which ends with the test at the latest. */
export function follow(child) {
  let text = "";
  const closed = once(child, "close");
  for (const stream of [child.stdout, child.stderr])
    stream.on("data", (chunk) => {
      text += chunk;
      child.emit("text");
    });
  onTestFinished(async () => {
    child.kill("SIGKILL");
    await closed;
  });
  return {
    kill: (signal) => child.kill(signal),
    text: () => text,
    ended: () => closed.then(([status]) => ({ status, text })),
    async says(pattern: RegExp) {
      while (!pattern.test(text))
        if ((await Promise.race([once(child, "text"), closed.then(() => "closed")])) === "closed")
          throw new Error(`It ended without saying ${pattern}:\n${text}`);
      return pattern.exec(text);
    },
  };
}

/** Starts the built command. For `diskFault`, see failingDisk.js. */
export function start(args, { diskFault = "", ...options } = {} as Record<string, unknown>) {
  const preload = diskFault ? ["--import", pathToFileURL("test/support/failingDisk.js").href] : [];
  const env = { ...process.env, DISK_FAULT: diskFault as string };
  return follow(spawn(process.execPath, [...preload, BIN, ...args], { env, ...options }));
}
