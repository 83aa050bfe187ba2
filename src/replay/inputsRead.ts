import type { InputFile } from "../data/files.ts";
import type { Catalogue } from "../graph/node.ts";
import { type Pipeline, type PipelineNode, slotsOf } from "../graph/pipeline.ts";
import { readersOf } from "../graph/slots.ts";
import type { Remarks } from "../io/archives/collection.ts";
import type { Bindings } from "../runtime/planner.ts";
import type { RunEntry } from "./runReport.ts";
import { linePaths, tablesNamedAfter } from "./tables.ts";

/** Of the files that a run was given, those that the nodes which `ran` have read. A slot that none read gets a warning. */
export function inputsRead(
  { inputs, warn }: Pick<RunEntry, "inputs"> & Pick<Remarks, "warn">,
  pipeline: Pipeline,
  ran: readonly PipelineNode[],
  catalogue: Catalogue,
  bindings: Bindings,
): RunEntry["inputs"] {
  const readers = readersOf({ nodes: ran.filter(({ bypass }) => !bypass) }, catalogue);
  const held = (slot: string): readonly InputFile[] => bindings.get(slot) ?? [];
  const lines = readers.flatMap(({ source, slot }) =>
    source.holds === "recordings" ? linePaths(held(slot)) : [],
  );
  const passedOver = new Map<string, Set<string | null>>();
  for (const { source, slot } of readers) {
    const named = source.holds === "tables" ? tablesNamedAfter(lines, held(slot)) : [];
    const unread = new Set<string | null>(held(slot).map(({ sha256 }) => sha256));
    for (const { sha256 } of named.length > 0 ? named : source.group(held(slot)).flat())
      unread.delete(sha256);
    passedOver.set(slot, unread);
  }
  for (const slot of slotsOf(pipeline, catalogue))
    if (held(slot).length > 0 && !passedOver.has(slot))
      warn(`The files in the slot "${slot}" were not read, since no result depends on its node.`);
  return inputs.filter(({ slot, sha256 }) => passedOver.get(slot)?.has(sha256) === false);
}
