// The open level in React Flow's terms. What has not changed keeps its object, so that it is not rendered again.
import type { Edge, Node } from "@xyflow/react";
import { findGroup } from "../../graph/groups.ts";
import { type Pipeline, type Position, splitReference } from "../../graph/pipeline.ts";
import type { Scene } from "./canvas.ts";
import { isBorder, type Size } from "./geometry.ts";

/** Returns the earlier object for an id, as long as the new one says the same. */
function interner<Item>(): (id: string, item: Item) => Item {
  const known = new Map<string, { text: string; item: Item }>();
  return (id, item) => {
    const [text, old] = [JSON.stringify(item), known.get(id)];
    if (old?.text === text) return old.item;
    known.set(id, { text, item });
    return item;
  };
}

const [sameData, sameNode, sameEdge] = [interner<Node["data"]>(), interner<Node>(), interner<Edge>()];

interface Looks {
  readonly selected: readonly string[];
  readonly sizes: ReadonlyMap<string, Size>;
  /** Where the items are that are being dragged. */
  readonly dragged: ReadonlyMap<string, Position>;
}

export function flowNodes(
  pipeline: Pipeline,
  { level, boxes, solid }: Scene,
  { selected, sizes, dragged }: Looks,
): Node[] {
  return Array.from(boxes, ([id, box]) => {
    const card = level.cards.get(id);
    const [x, y] = dragged.get(id) ?? [box.x, box.y];
    const size = { width: box.width, height: box.height };
    const isSelected = selected.includes(id);
    const common = { id, data: sameData(id, { card }), position: { x, y }, selected: isSelected };
    if (!card) {
      const layer = solid.has(id) ? { zIndex: Number(isSelected) } : { zIndex: -1, className: "see-through" };
      return sameNode(id, { ...common, ...size, ...layer, type: "annotation", measured: size });
    }
    const kind = isBorder(id)
      ? { type: "border", draggable: false, selectable: false }
      : { type: findGroup(pipeline, id) ? "folded" : "card", zIndex: Number(isSelected) };
    return sameNode(id, { ...common, ...kind, measured: sizes.get(id) });
  });
}

/** An edge's id is the socket that it feeds. */
export function flowEdges(
  { level }: Scene,
  selected: readonly string[],
  selectedWires: readonly string[],
): Edge[] {
  return level.links.map(({ from, to: id }) => {
    const [[source, sourceHandle], [target, targetHandle]] = [splitReference(from), splitReference(id)];
    const className = selected.includes(source) || selected.includes(target) ? "attached" : undefined;
    const ends = { source, sourceHandle, target, targetHandle };
    return sameEdge(id, { id, type: "wire", ...ends, className, selected: selectedWires.includes(id) });
  });
}
