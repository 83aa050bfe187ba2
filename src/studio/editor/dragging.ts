// Dragging cards about, and in from the palette. The pipeline changes once, when they are dropped.
import type { Node, OnNodeDrag } from "@xyflow/react";
import type { DragEvent } from "react";
import { create } from "zustand";
import type { Box } from "../../figures/drawing.ts";
import { placeItems } from "../../graph/groups.ts";
import { cardOf, type Link } from "../../graph/level.ts";
import type { Position } from "../../graph/pipeline.ts";
import { liftOut, throughSockets } from "../../graph/wiring.ts";
import { edit, endGesture } from "../state/document.ts";
import { withFramed } from "./actions.ts";
import type { Addable } from "./addable.ts";
import { addAt, spliceAt } from "./adding.ts";
import { boundsAround, routesNow, sceneNow, siteNow, toCanvas, useCanvas } from "./canvas.ts";
import { crosses, distanceTo, type Route } from "./route.ts";

/** Where the pointer holds a node that comes from the palette. */
const GRIP: Position = [40, 14];
/** How near to a wire it must be dropped to go on it. */
const REACH = 28;

export const useDragged = create<{ places: ReadonlyMap<string, Position> }>(() => ({ places: new Map() }));

/** The wires that the dragged node could go on. */
let candidates: (Link & Route)[] = [];
let fromPalette: Addable | undefined;

function wiresTaking(item: Pick<Addable, "inputs" | "outputs">): (Link & Route)[] {
  const { level } = sceneNow();
  return routesNow().filter((wire) => throughSockets(level, item, wire));
}

/** Of the wires by the pointer or under the card that it holds, the nearest. */
function aim(pointer: Position, box?: Box): void {
  const [aimedWire] = candidates
    .filter(({ points }) => distanceTo(points, pointer) <= REACH || (box && crosses(points, box)))
    .sort((a, b) => distanceTo(a.points, pointer) - distanceTo(b.points, pointer));
  if (aimedWire !== useCanvas.getState().aimedWire) useCanvas.setState({ aimedWire });
}

export function endDrag(): void {
  [candidates, fromPalette] = [[], undefined];
  useCanvas.setState({ aimedWire: undefined });
  useDragged.setState({ places: new Map() });
}

function placesOf(nodes: readonly Node[]): Map<string, Position> {
  const from = boundsAround([nodes[0].id]);
  const [dx, dy] = [nodes[0].position.x - from.x, nodes[0].position.y - from.y];
  return new Map(
    withFramed(nodes.map(({ id }) => id)).map((id) => {
      const { x, y } = boundsAround([id]);
      return [id, [x + dx, y + dy]];
    }),
  );
}

const isWired = (id: string): boolean =>
  sceneNow().level.links.some(({ from, to }) => cardOf(from) === id || cardOf(to) === id);

/** Only a loose card goes on a wire, or moving one about would rewire it by accident. Alt lifts one from its chain. */
export const onNodeDragStart: OnNodeDrag = (event, { id }, nodes) => {
  if (nodes.length !== 1 || !sceneNow().level.cards.has(id)) return;
  if (event.altKey) edit((pipeline) => liftOut(pipeline, siteNow(), id), "drag");
  const card = sceneNow().level.cards.get(id);
  candidates = card && !isWired(id) ? wiresTaking(card) : [];
};

export const onNodeDrag: OnNodeDrag = (event, { id, position }, nodes) => {
  useDragged.setState({ places: placesOf(nodes) });
  const { clientX, clientY } = "touches" in event ? event.touches[0] : event;
  aim(toCanvas([clientX, clientY]), { ...boundsAround([id]), ...position });
};

export const onNodeDragStop: OnNodeDrag = (_, { id, position }, nodes) => {
  const { aimedWire } = useCanvas.getState();
  edit((pipeline) => {
    const moved = placeItems(pipeline, placesOf(nodes));
    return aimedWire ? spliceAt(moved, id, aimedWire, { ...boundsAround([id]), ...position }) : moved;
  }, "drag");
  endGesture();
  endDrag();
};

export function startPaletteDrag(item: Addable, { dataTransfer }: DragEvent): void {
  // Firefox starts no drag without data.
  dataTransfer.setData("application/x-groundwire-node", item.key);
  [fromPalette, candidates] = [item, wiresTaking(item)];
}

function cornerUnder({ clientX, clientY }: DragEvent): Position {
  const [x, y] = toCanvas([clientX, clientY]);
  return [x - GRIP[0], y - GRIP[1]];
}

export function onDragOver(event: DragEvent): void {
  if (!fromPalette) return;
  event.preventDefault();
  aim(toCanvas([event.clientX, event.clientY]));
}

export function onDrop(event: DragEvent): void {
  if (!fromPalette) return;
  onDragOver(event);
  addAt(fromPalette, cornerUnder(event), useCanvas.getState().aimedWire);
  endDrag();
}
