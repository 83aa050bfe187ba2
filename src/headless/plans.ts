import { resolve } from "node:path";
import { InputError } from "../data/errors.ts";
import type { Catalogue } from "../graph/node.ts";
import { type Pipeline, slotsOf } from "../graph/pipeline.ts";
import { slotsHolding } from "../graph/slots.ts";
import { companionsFor } from "../replay/companions.ts";
import { runFolders } from "../replay/runOnce.ts";
import { type Share, shareTables } from "../replay/tables.ts";
import { stampOf } from "./disk.ts";
import { findRecordings } from "./inputs.ts";
import { expandFolders, expandGlobs } from "./patterns.ts";
import { findTables, linesAmong } from "./tables.ts";

/** The pipeline and the files given to it do not fit together. */
export class UsageError extends InputError {
  override name = "UsageError";
}

export interface InputOptions {
  /** Paths or globs, replayed one by one through the first slot that `inputs` leaves free. A folder or an archive is one survey. */
  readonly files?: readonly string[];
  /** Binds all of `files` at once, as a survey. */
  readonly together?: boolean;
  /** Makes a run of each recording in a folder. */
  readonly each?: boolean;
  /** Files for named slots, the same in every run. But a table that is named after a line goes only to that line. */
  readonly inputs?: Readonly<Record<string, readonly string[]>>;
  /** Hears of what concerns no one run, such as files in a folder that are not recordings. */
  onWarning?(this: void, message: string): void;
}

interface PlannedFile {
  readonly slot: string;
  readonly path: string;
  /** As it was when the batch began; null for a folder, or a file that is not there. */
  readonly stamp: string | null;
}

export interface RunPlan {
  /** Below the output folder; "" for a lone run. */
  readonly folder: string;
  readonly files: readonly PlannedFile[];
  /** What was assumed in giving it these files. */
  readonly warnings?: readonly string[];
}

async function planned(slot: string, paths: readonly string[]): Promise<PlannedFile[]> {
  const files: PlannedFile[] = [];
  for (const path of paths) files.push({ slot, path, stamp: await stampOf(path) });
  return files;
}

export async function planRuns(
  pipeline: Pipeline,
  catalogue: Catalogue,
  { files = [], inputs = {}, together, each, onWarning = () => {} }: InputOptions,
): Promise<RunPlan[]> {
  if (each && together)
    throw new UsageError("--each and --together contradict each other. Give one of them.");
  const slots = slotsOf(pipeline, catalogue);
  const tableSlots = slotsHolding(pipeline, catalogue, "tables");
  const named = new Map<string, PlannedFile[]>();
  for (const [slot, paths] of Object.entries(inputs)) {
    if (!slots.includes(slot))
      throw new UsageError(
        `The pipeline has no slot "${slot}". Its slots are: ${slots.join(", ") || "none"}.`,
      );
    const given = await expandGlobs(paths);
    const found = tableSlots.includes(slot)
      ? await findTables(given)
      : (await findRecordings(given, companionsFor(pipeline, catalogue, slot))).flat();
    named.set(slot, await planned(slot, found));
  }
  if (files.length === 0) return [{ folder: "", files: [...named.values()].flat() }];
  const slot = slots.find((name) => !Object.hasOwn(inputs, name));
  if (!slot)
    throw new UsageError(
      `The pipeline has no free slot for ${files[0]}. Add an Import node, or leave the file out.`,
    );
  const given = await expandGlobs(files);
  const companions = companionsFor(pipeline, catalogue, slot);
  const recordings = await findRecordings(
    each ? await expandFolders(given, onWarning, companions) : given,
    companions,
  );
  const sets = together ? [recordings.flat()] : recordings;
  // A folder may grow, and its first line should not move when the second comes.
  const folders = sets.length === 1 && !each ? [""] : runFolders(sets.map(([first]) => resolve(first)));
  const lines = tableSlots.some((each) => named.has(each)) ? await Promise.all(sets.map(linesAmong)) : [];
  const shares = Array.from(named, ([name, held]) =>
    tableSlots.includes(name)
      ? shareTables(name, held, ({ path }) => resolve(path), lines)
      : sets.map((): Share<PlannedFile> => ({ files: held })),
  );
  const plans: RunPlan[] = [];
  for (const [index, paths] of sets.entries()) {
    const own = shares.map((each) => each[index]);
    plans.push({
      folder: folders[index],
      files: [...(await planned(slot, paths)), ...own.flatMap((share) => share.files)],
      warnings: own.flatMap(({ warning }) => warning ?? []),
    });
  }
  return plans;
}
