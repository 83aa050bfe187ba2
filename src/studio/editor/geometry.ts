// Where things lie on the canvas.
import type { Box } from "../../figures/drawing.ts";
import { findAnnotation, itemsOf, membersOf, type Scope } from "../../graph/groups.ts";
import { INLET, type Level, OUTLET } from "../../graph/level.ts";
import { NODE_PITCH } from "../../graph/load.ts";
import { type Pipeline, type Position, splitReference } from "../../graph/pipeline.ts";

export type Size = Readonly<Pick<Box, "width" | "height">>;
export type Boxes = ReadonlyMap<string, Box>;

export const CARD_SIZE: Size = { width: 172, height: 154 };
export const GAP: number = NODE_PITCH[0] - CARD_SIZE.width;
/** The room that a frame leaves around its contents, and above them for its title. */
const FRAME_MARGIN = { side: 16, top: 42 };
const BORDER_WIDTH = 104;

/** How far below a card's top a socket lies. */
export const socketTop = (index: number): number => 15 + 26 * index;

export const grown = ({ x, y, width, height }: Box, by: number): Box => ({
  x: x - by,
  y: y - by,
  width: width + 2 * by,
  height: height + 2 * by,
});

export function overlap(a: Box, b: Box): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

export const middleOf = ({ x, y, width, height }: Box): Position => [x + width / 2, y + height / 2];

export function boundsOf(boxes: readonly Box[]): Box {
  if (boxes.length === 0) return { x: 0, y: 0, width: 0, height: 0 };
  const [x, y] = [Math.min(...boxes.map((box) => box.x)), Math.min(...boxes.map((box) => box.y))];
  const right = Math.max(...boxes.map((box) => box.x + box.width));
  return { x, y, width: right - x, height: Math.max(...boxes.map((box) => box.y + box.height)) - y };
}

export function frameAround({ x, y, width, height }: Box): Box {
  const { side, top } = FRAME_MARGIN;
  return { x: x - side, y: y - top, width: width + 2 * side, height: height + top + side };
}

/** Everything in a scope. An open group's own ports stand either side of its contents. */
export function boxesOf(pipeline: Pipeline, scope: Scope, sizes: ReadonlyMap<string, Size>): Boxes {
  const members = membersOf(pipeline, scope);
  const boxes = new Map<string, Box>();
  for (const item of itemsOf(pipeline).filter(({ id }) => members.has(id))) {
    const size = "size" in item ? { width: item.size[0], height: item.size[1] } : sizes.get(item.id);
    boxes.set(item.id, { x: item.position[0], y: item.position[1], ...(size ?? CARD_SIZE) });
  }
  if (scope === null) return boxes;
  const { x, y, width } = boundsOf([...boxes.values()]);
  const border = (id: string, left: number): Box => ({
    x: left,
    y,
    width: BORDER_WIDTH,
    height: sizes.get(id)?.height ?? socketTop(2),
  });
  return boxes
    .set(INLET, border(INLET, x - BORDER_WIDTH - 1.5 * GAP))
    .set(OUTLET, border(OUTLET, x + width + 1.5 * GAP));
}

export const isFrame = (pipeline: Pipeline, id: string): boolean =>
  findAnnotation(pipeline, id)?.kind === "frame";

export const isBorder = (id: string): boolean => id === INLET || id === OUTLET;

/** The smaller items whose middle lies in a frame. */
export function heldBy(frame: string, boxes: Boxes): string[] {
  const outer = boxes.get(frame);
  const holds = (box: Box): boolean => {
    const [x, y] = middleOf(box);
    return (
      outer !== undefined &&
      box.width * box.height < outer.width * outer.height &&
      overlap(outer, { x, y, width: 0, height: 0 })
    );
  };
  return [...boxes].flatMap(([id, box]) => (!isBorder(id) && holds(box) ? [id] : []));
}

/** The nearest place at or below a box that none of the others covers. */
export function clearOf(others: readonly Box[], wanted: Box): Position {
  let box = wanted;
  for (const other of others.toSorted((a, b) => a.y - b.y))
    if (overlap(grown(box, 10), other))
      box = { ...box, y: other.y + other.height + NODE_PITCH[1] - CARD_SIZE.height };
  return [box.x, box.y];
}

/** New places for the cards that must move right, each pushing the next, to clear a box. */
export function pushedAside(cards: Boxes, box: Box): Map<string, Position> {
  const places = new Map<string, Position>();
  const pushers = [box];
  for (const [id, card] of [...cards].sort(([, a], [, b]) => a.x - b.x)) {
    if (card.x + card.width <= box.x) continue;
    const inRow = pushers.filter(({ y, height }) => y < card.y + card.height && card.y < y + height);
    const x = Math.max(...inRow.map((pusher) => pusher.x + pusher.width + GAP));
    if (x <= card.x) continue;
    places.set(id, [x, card.y]);
    pushers.push({ ...card, x });
  }
  return places;
}

/** Where a wire meets "card.socket". */
export function socketPlace(level: Level, boxes: Boxes, end: string, side: "inputs" | "outputs"): Position {
  const [id, name] = splitReference(end);
  const { x = 0, y = 0, width = 0 } = boxes.get(id) ?? {};
  const index = level.cards.get(id)?.[side].findIndex((socket) => socket.name === name) ?? 0;
  return [side === "inputs" ? x : x + width, y + socketTop(index)];
}

/** The nearest item in a direction, where straying to the side counts triple. */
export function neighbourOf(boxes: Boxes, id: string, [dx, dy]: Position): string | undefined {
  const from = boxes.get(id);
  if (!from) return undefined;
  const costs = [...boxes].flatMap(([other, { x, y }]) => {
    const [along, aside] = [
      (x - from.x) * dx + (y - from.y) * dy,
      Math.abs((x - from.x) * dy + (y - from.y) * dx),
    ];
    return along > 0 && !isBorder(other) ? [{ other, cost: along + 3 * aside }] : [];
  });
  return costs.sort((a, b) => a.cost - b.cost).at(0)?.other;
}
