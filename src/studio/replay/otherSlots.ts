import { baseName } from "../../data/files.ts";
import type { Pipeline } from "../../graph/pipeline.ts";
import { slotsHolding } from "../../graph/slots.ts";
import { catalogue } from "../../nodes/index.ts";
import { isArchiveName, linePaths, shareTables } from "../../replay/tables.ts";
import type { Bindings } from "../../runtime/planner.ts";
import { linesIn } from "../files/binding.ts";
import type { PickedFile } from "../files/browserFiles.ts";

/** What a run takes from the editor's slots. */
export interface OtherSlots {
  readonly bindings: Bindings;
  readonly warnings: readonly string[];
}

/** For each run: the same files, but of the tables only its own. */
export function otherSlots(
  pipeline: Pipeline,
  open: Bindings,
  runs: readonly (readonly PickedFile[])[],
): OtherSlots[] {
  const shared = runs.map(() => ({ bindings: new Map(open), warnings: [] as string[] }));
  if (runs.every(({ length }) => length === 0)) return shared;
  const lines = runs.map((files) =>
    files.some(({ name }) => isArchiveName(name)) ? null : linePaths(files),
  );
  // The editor's lines count as one more run, since a table may have been opened for them.
  const replayed = new Set(lines.flat().map((path) => baseName(path ?? "")));
  const edited = linePaths(linesIn(pipeline, open)).filter((path) => !replayed.has(baseName(path)));
  for (const slot of slotsHolding(pipeline, catalogue, "tables")) {
    const all = edited.length > 0 ? [...lines, edited] : lines;
    const shares = shareTables(slot, open.get(slot) ?? [], ({ name }) => name, all);
    for (const [index, { bindings, warnings }] of shared.entries()) {
      const { files, warning } = shares[index];
      bindings.set(slot, files);
      if (warning) warnings.push(warning);
    }
  }
  return shared;
}
