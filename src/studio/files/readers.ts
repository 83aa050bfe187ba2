// Finds the nodes that can read some files, by letting them try.
import type { InputFile } from "../../data/files.ts";
import type { Pipeline } from "../../graph/pipeline.ts";
import { readersOf, type SlotReader } from "../../graph/slots.ts";
import type { Source } from "../../graph/source.ts";
import { catalogue } from "../../nodes/index.ts";
import { caughtFailure } from "../../runtime/strands.ts";
import { useDocument } from "../state/document.ts";
import { runtime } from "../state/runtime.ts";

/** One for each slot of a kind. Those that are bypassed count only if all are. */
export function activeReaders(holds: Source["holds"]): SlotReader[] {
  const all = readersOf(useDocument.getState().pipeline, catalogue).filter(
    ({ source }) => source.holds === holds,
  );
  const active = all.some(({ node }) => !node.bypass) ? all.filter(({ node }) => !node.bypass) : all;
  return active.filter(({ slot }, index) => active.findIndex((other) => other.slot === slot) === index);
}

export interface Trial {
  readonly errors: readonly string[];
  /** The files that it could read. */
  readonly read: readonly InputFile[];
}

export async function tryReading(
  { node, source, slot }: SlotReader,
  files: readonly InputFile[],
  pipeline: Pipeline = useDocument.getState().pipeline,
): Promise<Trial> {
  const nodes = pipeline.nodes.map((each) => (each.id === node.id ? { ...each, bypass: false } : each));
  const trial = runtime.evaluate(
    { ...pipeline, nodes },
    new Map([...useDocument.getState().bindings, [slot, files]]),
  );
  const names = await trial.members(node.id).catch(caughtFailure);
  // The runs of a source that gives surveys have all ended by now.
  for (let member = 0; member < (source.holds || !Array.isArray(names) ? 1 : names.length); member++)
    await trial.member(node.id, member).catch(caughtFailure);
  const runs = trial.derivedByMember(node.id).length;
  const read = source.group(files).filter((_, run) => run < runs && !trial.status(node.id, run).failure);
  return { errors: trial.status(node.id).errors, read: read.flat() };
}

/** The reader that is meant, of several that could be: the selected one, or the first while none has a file. */
export function meantOf(readers: readonly SlotReader[]): SlotReader | undefined {
  const { selected, bindings } = useDocument.getState();
  const isClear = readers.length === 1 || readers.every(({ slot }) => !bindings.has(slot));
  return readers.find(({ node }) => selected.includes(node.id)) ?? (isClear ? readers.at(0) : undefined);
}
