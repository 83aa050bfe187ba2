// The slots of a pipeline, and the nodes that read them.
import { freeName, updateNode } from "./edits.ts";
import type { Catalogue } from "./node.ts";
import { definitionOf, findNode, type Pipeline, type PipelineNode } from "./pipeline.ts";
import type { Source } from "./source.ts";

/** Leaves room for a number within the 64 characters of a name. */
const LONGEST_STEM = 58;

export interface SlotReader {
  readonly node: PipelineNode;
  readonly source: Source;
  readonly slot: string;
}

export function readerOf(node: PipelineNode, catalogue: Catalogue): SlotReader | undefined {
  const source = definitionOf(node, catalogue)?.source;
  return source && { node, source, slot: node.params[source.slotParam] as string };
}

/** The nodes that read files, in the pipeline's order. Several may share a slot. */
export function readersOf({ nodes }: Pick<Pipeline, "nodes">, catalogue: Catalogue): SlotReader[] {
  return nodes.flatMap((node) => readerOf(node, catalogue) ?? []);
}

export function slotsHolding(pipeline: Pipeline, catalogue: Catalogue, holds: Source["holds"]): string[] {
  const readers = readersOf(pipeline, catalogue).filter(({ source }) => source.holds === holds);
  return [...new Set(readers.map(({ slot }) => slot))];
}

/** Renames the slots of the nodes that were added to `before`, where it had them already. Those that shared one still do. */
export function withOwnSlots(after: Pipeline, before: Pipeline, catalogue: Catalogue): Pipeline {
  const old = readersOf(before, catalogue).map(({ slot }) => slot);
  const added = readersOf(after, catalogue).filter(({ node }) => !findNode(before, node.id));
  const renamed = new Map<string, string>();
  let result = after;
  for (const { node, source, slot } of added.filter((reader) => old.includes(reader.slot))) {
    const taken = [...old, ...added.map((reader) => reader.slot), ...renamed.values()];
    const free = renamed.get(slot) ?? freeName(slot.replace(/-\d+$/, "").slice(0, LONGEST_STEM), taken);
    renamed.set(slot, free);
    result = updateNode(result, node.id, { params: { ...node.params, [source.slotParam]: free } });
  }
  return result;
}
