import { InputError } from "../data/errors.ts";
import { claimName, type NamedBytes, safeFileName, stemOf, withoutExtension } from "../data/files.ts";
import { slotsOf, splitReference, withAncestors } from "../graph/pipeline.ts";
import { withPipeline } from "../graph/provenance.ts";
import type { Remarks } from "../io/archives/collection.ts";
import { Cancelled } from "../runtime/job.ts";
import type { Bindings } from "../runtime/planner.ts";
import type { Runtime } from "../runtime/runtime.ts";
import { inputsRead } from "./inputsRead.ts";
import { boundTraits, unlikeness } from "./likeness.ts";
import { HTML_REPORT_NAME, nodeEntry, REPORT_NAME, type RunEntry } from "./runReport.ts";
import type { Recipe } from "./targets.ts";

const RESERVED = [REPORT_NAME, HTML_REPORT_NAME];

/** A folder for each of several runs, named after its first file. No two are the same in any letter case. */
export function runFolders(firstFiles: readonly string[]): string[] {
  const taken = new Set(RESERVED.map((name) => `${name}.x`));
  return firstFiles.map((path) => withoutExtension(claimName(`${safeFileName(stemOf(path))}.x`, taken)));
}

/** What one run has to say, from reading its files to writing its results. */
export class RunLog implements Remarks {
  readonly inputs: RunEntry["inputs"][number][] = [];
  readonly errors = new Set<string>();
  readonly warnings: string[] = [];
  readonly warn = (message: string): void => void this.warnings.push(message);
  readonly fail = (message: string): void => void this.errors.add(message);

  entry(outputs: RunEntry["outputs"] = [], nodes: RunEntry["nodes"] = []): RunEntry {
    const { inputs, errors, warnings } = this;
    return {
      inputs,
      status: errors.size > 0 ? "failed" : "ok",
      errors: [...errors],
      warnings,
      outputs,
      nodes,
    };
  }
}

export interface RunSetting {
  readonly runtime: Runtime;
  readonly recipe: Recipe;
  readonly bindings: Bindings;
  /** "" for a lone run. */
  readonly folder: string;
  readonly log: RunLog;
  readonly signal?: AbortSignal;
  /** Keeps a file, whose name includes the folder, and returns its SHA-256. */
  keep(this: void, file: NamedBytes): Promise<string>;
  /** Is handed a way to ask how much of the run is done, from 0 to 1. */
  onStart?(this: void, share: () => number): void;
}

/** Runs a recipe on files that have been read. It rejects only if it is cancelled. */
export async function runOnce(setting: RunSetting): Promise<RunEntry> {
  const { runtime, recipe, bindings, folder, log, signal } = setting;
  const { pipeline, targets } = recipe;
  // With its file unread, a slot would fall back on synthetic data and give a result that looks real.
  if (log.errors.size > 0 && [...bindings.values()].some((files) => files.length === 0)) return log.entry();
  if (signal?.aborted) throw new Cancelled();

  const evaluation = runtime.evaluate(pipeline, bindings);
  const needed = withAncestors(
    pipeline,
    targets.map((target) => splitReference(target)[0]),
  );
  const steps = pipeline.nodes.filter(({ id }) => needed.has(id));
  setting.onStart?.(() => {
    const working = steps.map(({ id }) => evaluation.status(id)).filter(({ state }) => state !== "passed");
    return working.reduce((sum, { progress }) => sum + progress, 0) / Math.max(1, working.length);
  });

  const outputs: RunEntry["outputs"][number][] = [];
  const failed = new Map<string, string>();
  const cancel = (): void => evaluation.cancel();
  signal?.addEventListener("abort", cancel);
  try {
    if (pipeline.extra?.builtOn !== undefined) {
      const used = { ...pipeline, nodes: steps };
      for (const slot of await boundTraits(evaluation, used, runtime.catalogue, bindings))
        for (const message of unlikeness(pipeline, slot)) log.warn(`${slot.node}: ${message}`);
    }
    const taken = new Set(folder ? [] : RESERVED);
    for (const target of targets) {
      const made: typeof outputs = [];
      const failures = await evaluation.exportFiles(target, taken, async (file) => {
        const { name, bytes } = await withPipeline(file, recipe.given);
        const path = folder ? `${folder}/${name}` : name;
        try {
          made.push({
            node: splitReference(target)[0],
            path,
            sha256: await setting.keep({ name: path, bytes }),
          });
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          log.fail(error.message);
        }
      });
      outputs.push(...made.sort((a, b) => (a.path < b.path ? -1 : 1)));
      for (const { node, message } of failures) failed.set(node, message);
    }
  } finally {
    signal?.removeEventListener("abort", cancel);
  }
  if (signal?.aborted) throw new Cancelled();

  const nodes = steps.filter(({ id }) => evaluation.status(id).state !== "idle");
  for (const { id } of nodes) {
    const { warnings, errors } = evaluation.status(id);
    for (const message of warnings) log.warn(`${id}: ${message}`);
    for (const message of errors) log.fail(`${id}: ${message}`);
    if (errors.length > 0) failed.delete(id);
  }
  for (const [id, message] of failed)
    if (![...log.errors].some((error) => error.includes(message))) log.fail(`${id}: ${message}`);
  if (slotsOf(pipeline, runtime.catalogue).some((slot) => bindings.get(slot)?.length)) {
    for (const slot of slotsOf({ ...pipeline, nodes }, runtime.catalogue))
      if (!bindings.get(slot)?.length)
        log.warn(
          `The slot "${slot}" has no file, so what is wired into its node was used. To use your own, give it one (--input ${slot}=FILE).`,
        );
  }
  const inputs = inputsRead(log, pipeline, log.errors.size > 0 ? steps : nodes, runtime.catalogue, bindings);
  const entries = nodes.map((node) => nodeEntry(node, evaluation));
  return { ...log.entry(outputs, entries), inputs };
}
