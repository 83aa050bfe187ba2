import { join } from "node:path";
import { group } from "d3-array";
import { pipelineToJson } from "../graph/save.ts";
import { lost } from "../io/archives/collection.ts";
import { companionsFor } from "../replay/companions.ts";
import type { ServedPlugin } from "../replay/plugin.ts";
import { RunLog, type RunSetting, runOnce } from "../replay/runOnce.ts";
import type { RunEntry } from "../replay/runReport.ts";
import type { Recipe } from "../replay/targets.ts";
import { Ballast, createTally } from "../runtime/ballast.ts";
import { type SafeWriter, stampOf } from "./disk.ts";
import { type DiskFile, readPaths, sha256Of, unpackFiles } from "./inputs.ts";
import { VERSION } from "./package.ts";
import { sweepPartials } from "./partials.ts";
import type { RunPlan } from "./plans.ts";
import { intactOutput } from "./records.ts";

/** For files that are only read and hashed, which no pool ever sees. */
const ballast = new Ballast(createTally());

/** One run as plain data, which can be done here or sent to another computer. */
export interface Task extends RunPlan {
  /** For a resume: runs into the same folder that ended well. */
  readonly earlier: readonly RunEntry[];
}

export interface TaskSetting extends Pick<RunSetting, "runtime" | "recipe" | "signal" | "onStart"> {
  readonly recipeKey: string;
  readonly writer: SafeWriter;
  readonly out: string;
  /** Throws for a file that may not be used. */
  checkInput?(this: void, path: string): Promise<void>;
}

/** A hash of all but the files that decides the results. How the nodes are laid out, grouped and annotated does not. */
export function recipeKeyOf({ pipeline }: Recipe, plugins: readonly ServedPlugin[]): string {
  const nodes = pipeline.nodes.map((node) => ({ ...node, position: [0, 0] as const }));
  const bare = { title: pipeline.title, exposed: {}, nodes, extra: pipeline.extra };
  const code = plugins.map(({ sha256 }) => sha256).sort();
  return sha256Of(JSON.stringify([VERSION, code, pipelineToJson(bare)]));
}

async function isIntact(out: string, { outputs }: RunEntry): Promise<boolean> {
  for (const output of outputs) if (!(await intactOutput(out, output))) return false;
  return true;
}

/** Reads a run's files, and writes its outputs unless they are there already. */
export async function runTask(
  { folder, files, warnings = [], earlier }: Task,
  setting: TaskSetting,
): Promise<RunEntry> {
  const { writer, out, checkInput } = setting;
  const log = new RunLog();
  warnings.forEach(log.warn);
  const stamps = new Map(files.map(({ path, stamp }) => [path, stamp]));
  const read = new Map<string, DiskFile[]>();
  for (const [slot, planned] of group(files, (file) => file.slot)) {
    const paths = planned.map(({ path }) => path);
    const companions = companionsFor(setting.recipe.pipeline, setting.runtime.catalogue, slot);
    const found: DiskFile[] = await readPaths(paths, log, companions).catch(lost(log.fail));
    for (const { path } of found) {
      await checkInput?.(path);
      stamps.set(path, stamps.get(path) ?? (await stampOf(path)));
    }
    const listed = found.length > 0 ? found : paths.map((path) => ({ path, sha256: null }));
    log.inputs.push(...listed.map(({ path, sha256 }) => ({ slot, path, sha256 })));
    await writer.protect(found.map(({ path }) => path));
    ballast.sending(found);
    read.set(slot, found);
  }
  await sweepPartials(join(out, folder));

  const hashes = [...read].map(([slot, found]) => [slot, found.map(({ name, sha256 }) => [name, sha256])]);
  const key = sha256Of(JSON.stringify([setting.recipeKey, folder, hashes]));
  for (const run of log.errors.size === 0 ? earlier : [])
    if (run.key === key && (await isIntact(out, run))) {
      const wasRead = new Set(run.inputs.map(({ sha256 }) => sha256));
      return { ...run, inputs: log.inputs.filter(({ sha256 }) => wasRead.has(sha256)), resumed: true };
    }

  const bindings = new Map<string, DiskFile[]>();
  for (const [slot, found] of read) bindings.set(slot, await unpackFiles(found, log).catch(lost(log.fail)));
  const run = await runOnce({
    ...setting,
    bindings,
    folder,
    log,
    async keep({ name, bytes }) {
      await writer.write(join(out, name), bytes);
      return sha256Of(bytes);
    },
  });
  const changes: string[] = [];
  for (const { path, sha256 } of run.inputs) {
    const stamp = await stampOf(path);
    if (sha256 && stamp !== stamps.get(path))
      changes.push(
        `${path} ${stamp ? "changed" : "was removed"} during the batch. The results are of the content whose hash is recorded, and --resume redoes them if the file differs from that.`,
      );
  }
  return { ...run, warnings: [...run.warnings, ...changes], folder, key };
}
