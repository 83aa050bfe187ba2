// Automatic layout: dagre puts the cards in columns, and a long run of columns is folded into rows that suit the window.
import { Graph, layout } from "@dagrejs/dagre";
import type { Box } from "../../figures/drawing.ts";
import { placeItems, updateAnnotation } from "../../graph/groups.ts";
import { cardOf, type Link } from "../../graph/level.ts";
import type { Pipeline } from "../../graph/pipeline.ts";
import { type Boxes, boundsOf, frameAround, GAP, heldBy, isFrame, middleOf, type Size } from "./geometry.ts";

/** What moves as one: a card, a note, or a frame with its contents. */
type Block = Map<string, Box>;

const boundsOfAll = (blocks: readonly Block[]): Box =>
  boundsOf(blocks.flatMap((block) => [...block.values()]));

function movedTo(blocks: readonly Block[], x: number, y: number): Block {
  const from = boundsOfAll(blocks);
  const all = blocks.flatMap((block) => [...block]);
  return new Map(all.map(([id, box]) => [id, { ...box, x: box.x - from.x + x, y: box.y - from.y + y }]));
}

function inColumns(blocks: readonly Block[], links: readonly Link[]): Block[][] {
  const graph = new Graph();
  graph.setGraph({ rankdir: "LR", nodesep: 26, edgesep: 4, ranksep: GAP });
  const owners = new Map(
    blocks.flatMap((block, index) => [...block.keys()].map((id) => [id, `block ${index}`])),
  );
  for (const [index, block] of blocks.entries()) {
    const { width, height } = boundsOfAll([block]);
    graph.setNode(`block ${index}`, { width, height });
  }
  for (const wire of links) {
    const [from, to] = [owners.get(cardOf(wire.from)), owners.get(cardOf(wire.to))];
    if (from && to && from !== to) graph.setEdge(from, to, {});
  }
  layout(graph);
  const columns = new Map<number, Block[]>();
  for (const [index, block] of blocks.entries()) {
    const { x, y, width, height } = graph.node(`block ${index}`) as Box;
    const placed = movedTo([block], x - width / 2, y - height / 2);
    const middle = Math.round(middleOf(boundsOfAll([placed]))[0]);
    columns.set(middle, [...(columns.get(middle) ?? []), placed]);
  }
  return [...columns].sort(([a], [b]) => a - b).map(([, column]) => column);
}

function folded(columns: readonly Block[][], perRow: number): Block {
  const rows: Block[] = [];
  for (let [first, top] = [0, 0]; first < columns.length; first += perRow) {
    const row = movedTo(columns.slice(first, first + perRow).flat(), 0, top);
    top += boundsOfAll([row]).height + GAP;
    rows.push(row);
  }
  return movedTo(rows, 0, 0);
}

/** The fold that is largest in the window. One more row must gain a tenth. */
function bestFold(columns: readonly Block[][], window: Size): Block {
  const zoomOf = (block: Block): number => {
    const { width, height } = boundsOfAll([block]);
    return Math.min(1, window.width / width, window.height / height);
  };
  let best = folded(columns, columns.length);
  for (let rows = 2; rows * rows <= columns.length; rows++) {
    const next = folded(columns, Math.ceil(columns.length / rows));
    if (zoomOf(next) > 1.1 * zoomOf(best)) best = next;
  }
  return best;
}

function arranged(pipeline: Pipeline, boxes: Boxes, links: readonly Link[], window?: Size): Block {
  const area = ([, { width, height }]: [string, Box]): number => width * height;
  const left = new Map(boxes);
  const blocks: Block[] = [];
  for (const [id, box] of [...boxes].sort(
    (a, b) => Number(isFrame(pipeline, b[0])) * area(b) - Number(isFrame(pipeline, a[0])) * area(a),
  )) {
    if (!left.has(id)) continue;
    const held = isFrame(pipeline, id) ? heldBy(id, left) : [];
    const contents = new Map([...left].filter(([each]) => held.includes(each)));
    const block: Block = held.length > 0 ? arranged(pipeline, contents, links) : new Map();
    blocks.push(block.set(id, held.length > 0 ? frameAround(boundsOfAll([block])) : box));
    for (const each of block.keys()) left.delete(each);
  }
  const columns = inColumns(blocks, links);
  return window ? bestFold(columns, window) : folded(columns, columns.length);
}

/** The items keep their top left corner, and each frame its contents. */
export function layOut(pipeline: Pipeline, boxes: Boxes, links: readonly Link[], window: Size): Pipeline {
  if (boxes.size === 0) return pipeline;
  const corner = boundsOf([...boxes.values()]);
  const placed = [...movedTo([arranged(pipeline, boxes, links, window)], corner.x, corner.y)];
  return placed
    .filter(([id]) => isFrame(pipeline, id))
    .reduce(
      (result, [id, { width, height }]) =>
        updateAnnotation(result, id, { size: [Math.round(width), Math.round(height)] }),
      placeItems(pipeline, new Map(placed.map(([id, { x, y }]) => [id, [x, y]]))),
    );
}
