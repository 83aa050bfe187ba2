import { join } from "node:path";
import { InputError } from "../data/errors.ts";
import { claimName, safeFileName, stemOf, withoutExtension } from "../data/files.ts";
import { type Pipeline, slotsOf, splitReference, withAncestors } from "../graph/pipeline.ts";
import { pipelineToJson } from "../graph/save.ts";
import type { Runtime } from "../runtime/runtime.ts";
import { eachMember } from "../runtime/strands.ts";
import { SafeWriter } from "./disk.ts";
import { type DiskFile, findRecordings, REPORT_NAME, readPaths, sha256Of, unpackFiles } from "./inputs.ts";
import { VERSION } from "./package.ts";
import { nodeEntry, type RunEntry } from "./runReport.ts";
import { replayTargets } from "./targets.ts";
import { createRuntime } from "./threads.ts";

export interface ReplayOptions {
  readonly out: string;
  /** Replayed one by one, through the first slot that `inputs` leaves free. A folder or an archive is one survey. */
  readonly files?: readonly string[];
  /** Binds all of `files` at once, as a survey. */
  readonly together?: boolean;
  /** Files for named slots, the same in every run. */
  readonly inputs?: Readonly<Record<string, readonly string[]>>;
  /** Other files that must not be overwritten. */
  readonly protect?: readonly string[];
  readonly jobs?: number;
  /** Used in place of a new runtime, and left running. */
  readonly runtime?: Runtime;
  onRun?(this: void, run: RunEntry): void;
}

/** The content of run.json. */
export interface ReplayReport {
  /** Of Groundwire. */
  readonly version: string;
  /** As it ran, so it can be saved and replayed. */
  readonly pipeline: object;
  readonly runs: readonly RunEntry[];
}

/** The pipeline and the files given to it do not fit together. */
export class UsageError extends InputError {
  override name = "UsageError";
}

interface RunPlan {
  /** Below the output folder; "" for a lone run. */
  readonly folder: string;
  readonly paths: ReadonlyMap<string, readonly string[]>;
}

async function planRuns(
  slots: string[],
  { files = [], inputs = {}, together }: ReplayOptions,
): Promise<RunPlan[]> {
  const fixed = new Map<string, string[]>();
  for (const [slot, paths] of Object.entries(inputs)) {
    if (!slots.includes(slot))
      throw new UsageError(
        `The pipeline has no slot "${slot}". Its slots are: ${slots.join(", ") || "none"}.`,
      );
    fixed.set(slot, (await findRecordings(paths)).flat());
  }
  if (files.length === 0) return [{ folder: "", paths: fixed }];
  const slot = slots.find((each) => !fixed.has(each));
  if (!slot)
    throw new UsageError(
      `The pipeline has no free slot for ${files[0]}. Add an Import node, or leave the file out.`,
    );
  const recordings = await findRecordings(files);
  const sets = together ? [recordings.flat()] : recordings;
  const taken = new Set([`${REPORT_NAME}.x`]);
  return sets.map((paths) => ({
    folder:
      sets.length === 1 ? "" : withoutExtension(claimName(`${safeFileName(stemOf(paths[0]))}.x`, taken)),
    paths: new Map([[slot, paths], ...fixed]),
  }));
}

interface Batch {
  readonly runtime: Runtime;
  readonly pipeline: Pipeline;
  readonly targets: readonly string[];
  readonly writer: SafeWriter;
  readonly out: string;
}

async function replayOnce(
  { runtime, pipeline, targets, writer, out }: Batch,
  { folder, paths }: RunPlan,
): Promise<RunEntry> {
  const errors = new Set<string>();
  const note = (error: unknown): never[] => {
    if (!(error instanceof InputError)) throw error;
    errors.add(error.message);
    return [];
  };
  const warnings: string[] = [];
  const remarks = {
    warn: (message: string) => warnings.push(message),
    fail: (message: string) => errors.add(message),
  };
  const inputs: RunEntry["inputs"][number][] = [];
  const bindings = new Map<string, DiskFile[]>();
  for (const [slot, each] of paths) {
    const read = await readPaths(each, remarks).catch(note);
    const listed = read.length > 0 ? read : each.map((path) => ({ path, sha256: null }));
    inputs.push(...listed.map(({ path, sha256 }) => ({ slot, path, sha256 })));
    await writer.protect(read.map(({ path }) => path));
    bindings.set(slot, await unpackFiles(read, remarks).catch(note));
  }
  // With its file unread, a slot would fall back on synthetic data and give a result that looks real.
  if ([...bindings.values()].some((files) => files.length === 0))
    return { inputs, status: "failed", errors: [...errors], warnings, outputs: [], nodes: [] };

  const evaluation = runtime.evaluate(pipeline, bindings);
  const outputs: RunEntry["outputs"][number][] = [];
  const taken = new Set(folder ? [] : [REPORT_NAME]);
  const failed = new Map<string, string>();
  for (const target of targets) {
    const made: typeof outputs = [];
    const failures = await evaluation.exportFiles(target, taken, async ({ name, bytes }) => {
      const path = folder ? `${folder}/${name}` : name;
      await writer
        .write(join(out, path), bytes)
        .then(() => made.push({ node: splitReference(target)[0], path, sha256: sha256Of(bytes) }), note);
    });
    outputs.push(...made.sort((a, b) => (a.path < b.path ? -1 : 1)));
    for (const { node, message } of failures) failed.set(node, message);
  }

  const needed = withAncestors(
    pipeline,
    targets.map((target) => splitReference(target)[0]),
  );
  const nodes = pipeline.nodes.filter(({ id }) => needed.has(id) && evaluation.status(id).state !== "idle");
  for (const { id } of nodes) {
    const status = evaluation.status(id);
    warnings.push(...status.warnings.map((message) => `${id}: ${message}`));
    const own = status.errors.length === 0 && failed.has(id) ? [failed.get(id)] : status.errors;
    for (const message of own) errors.add(`${id}: ${message}`);
  }
  if (paths.size > 0) {
    const unbound = slotsOf({ ...pipeline, nodes }, runtime.catalogue).filter((slot) => !paths.has(slot));
    warnings.push(
      ...unbound.map((slot) => `The slot "${slot}" has no file, so what is wired into its node was used.`),
    );
  }
  const status = errors.size > 0 ? "failed" : "ok";
  return {
    inputs,
    status,
    errors: [...errors],
    warnings,
    outputs,
    nodes: nodes.map((node) => nodeEntry(node, evaluation)),
  };
}

/** Runs a pipeline on files, and writes its exports and run.json. A file that fails does not stop the others. */
export async function replay(pipeline: Pipeline, options: ReplayOptions): Promise<ReplayReport> {
  const runtime = options.runtime ?? createRuntime({ jobs: options.jobs });
  try {
    const plans = await planRuns(slotsOf(pipeline, runtime.catalogue), options);
    const writer = new SafeWriter();
    await writer.protect([
      ...new Set(plans.flatMap(({ paths }) => [...paths.values()].flat())),
      ...(options.protect ?? []),
    ]);
    await writer.check(join(options.out, REPORT_NAME));
    const batch = { runtime, writer, out: options.out, ...replayTargets(pipeline, runtime.catalogue) };
    const runs = await eachMember(plans, runtime.workers, async (plan) => {
      const run = await replayOnce(batch, plan);
      options.onRun?.(run);
      return run;
    });
    const report = { version: VERSION, pipeline: pipelineToJson(pipeline), runs };
    await writer.write(join(options.out, REPORT_NAME), `${JSON.stringify(report, null, 2)}\n`);
    return report;
  } finally {
    if (!options.runtime) runtime.dispose();
  }
}
