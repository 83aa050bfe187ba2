// The ways in which a node gets on to the canvas, each of them one undo step.
import type { Box } from "../../figures/drawing.ts";
import { placeItems } from "../../graph/groups.ts";
import { type Card, cardOf, type Link, levelOf, socketAt } from "../../graph/level.ts";
import type { Pipeline, Position } from "../../graph/pipeline.ts";
import {
  chainAfter,
  insertOnLink,
  link,
  linkBetween,
  socketsFit,
  throughSockets,
} from "../../graph/wiring.ts";
import { catalogue } from "../../nodes/index.ts";
import { type Choice, showDialog } from "../shell/dialogs.ts";
import { useDocument } from "../state/document.ts";
import { editAndSelect } from "./actions.ts";
import { type Addable, addables } from "./addable.ts";
import { boundsAround, obstacles, placeInHand, sceneNow, siteNow, toCanvas } from "./canvas.ts";
import { CARD_SIZE, clearOf, GAP, isBorder, overlap, pushedAside, socketTop } from "./geometry.ts";
import { inOrderOfUse } from "./offer.ts";

const cardAt = ([x, y]: Position): Box => ({ x, y, ...CARD_SIZE });
const centredOn = ([x, y]: Position): Box => cardAt([x - CARD_SIZE.width / 2, y - CARD_SIZE.height / 2]);

function besideCard(id: string): Box {
  const { x, y, width } = boundsAround([id]);
  return cardAt([x + width + GAP, y]);
}

function add(item: Addable, corner: Position, then?: (pipeline: Pipeline, id: string) => Pipeline): void {
  editAndSelect((before) => {
    const { pipeline, ids } = item.add(before, siteNow().scope, corner);
    return { pipeline: then?.(pipeline, ids[0]) ?? pipeline, ids };
  });
}

function withRoomFor(pipeline: Pipeline, id: string, box: Box): Pipeline {
  const others = new Map([...sceneNow().solid].filter(([other]) => other !== id && !isBorder(other)));
  return placeItems(pipeline, pushedAside(others, box).set(id, [box.x, box.y]));
}

/** Puts a card on a wire. If it covers another where it is, it goes beside the wire's source and the row makes room. */
export function spliceAt(pipeline: Pipeline, id: string, wire: Link, box: Box): Pipeline {
  const spliced = insertOnLink(pipeline, siteNow(), id, wire);
  const covers = [...sceneNow().solid].some(([other, each]) => other !== id && overlap(each, box));
  return covers ? withRoomFor(spliced, id, besideCard(cardOf(wire.from))) : spliced;
}

export function addAt(item: Addable, corner: Position, wire?: Link): void {
  add(item, corner, wire && ((pipeline, id) => spliceAt(pipeline, id, wire, cardAt(corner))));
}

export function selectedCard(): Card | undefined {
  const { selected } = useDocument.getState();
  return selected.length === 1 ? sceneNow().level.cards.get(selected[0]) : undefined;
}

/** A viewer or an export gives nothing, so what follows it follows its source. */
function sourceInHand(): Card | undefined {
  const [card, { level }] = [selectedCard(), sceneNow()];
  if (!card || card.outputs.length > 0) return card;
  const from = level.links.find(({ to }) => cardOf(to) === card.id)?.from;
  return from && !isBorder(cardOf(from)) ? level.cards.get(cardOf(from)) : undefined;
}

const canFollow = (card: Card, { inputs }: Addable): boolean =>
  inputs.some((input) => card.outputs.some((output) => socketsFit(output.port, input.port)));

/** Beside the selected node, whose chain it continues if that ends there. */
export function addNearby(item: Addable): void {
  const card = selectedCard();
  const corner = clearOf(obstacles(), card ? besideCard(card.id) : centredOn(toCanvas(placeInHand())));
  const isEnd = card && !sceneNow().level.links.some(({ from }) => cardOf(from) === card.id);
  add(item, corner, (pipeline, id) =>
    isEnd ? chainAfter(pipeline, siteNow(), [card.id, id], false) : pipeline,
  );
}

function addAfter(item: Addable, source: Card, splice: boolean): void {
  const box = besideCard(source.id);
  add(item, clearOf(obstacles(), box), (pipeline, id) => {
    const chained = chainAfter(pipeline, siteNow(), [source.id, id], splice);
    const feeds = levelOf(chained, catalogue, siteNow().scope).links.some(({ from }) => cardOf(from) === id);
    return feeds ? withRoomFor(chained, id, box) : chained;
  });
}

export function choicesOf(items: readonly Addable[], take: (item: Addable) => void): Choice[] {
  return items.map((item) => ({ ...item, run: () => take(item) }));
}

function offer(
  label: string,
  at: Position,
  fits: (item: Addable) => boolean,
  take: (item: Addable) => void,
): void {
  const found = inOrderOfUse(addables()).filter(fits);
  // Where a wire is to be continued, a source is seldom what is meant.
  const sources = found.every(({ inputs }) => inputs.length > 0)
    ? found.filter(({ category }) => category === "Sources")
    : [];
  const ordered = [...found.filter((item) => !sources.includes(item)), ...sources];
  showDialog({ kind: "picker", label, at, choices: choicesOf(ordered, take) });
}

/** `at` is on the page, here and below. */
export function searchAt(at: Position): void {
  offer(
    "Add a node",
    at,
    () => true,
    (item) => addAt(item, clearOf(obstacles(), cardAt(toCanvas(at)))),
  );
}

export function searchForWire(wire: Link, at: Position): void {
  const { level } = sceneNow();
  const { x, y } = centredOn(toCanvas(at));
  offer(
    "Insert a node on this wire",
    at,
    (item) => throughSockets(level, item, wire) !== undefined,
    (item) => addAt(item, [x, y], wire),
  );
}

/** After the selected node, or on the selected wire. Without `splice` it starts a branch. */
export function searchNext(splice: boolean, at: Position = placeInHand()): void {
  const [source, { selectedWires }] = [sourceInHand(), useDocument.getState()];
  const wire = sceneNow().level.links.find(({ to }) => selectedWires.includes(to));
  if (!source) return wire ? searchForWire(wire, at) : searchAt(at);
  const label = `${splice ? "Add a node after" : "Branch from"} ${source.id}`;
  offer(
    label,
    at,
    (item) => canFollow(source, item),
    (item) => addAfter(item, source, splice),
  );
}

/** The link from a loose wire's end to the first socket of another card that fits, a free one for preference. */
export function linkOnto(end: string, side: "inputs" | "outputs", other: Card): Link | undefined {
  const { level } = sceneNow();
  const socket = socketAt(level, end, side);
  if (!socket) return undefined;
  const own = { id: cardOf(end), inputs: [socket], outputs: [socket] };
  if (side === "inputs") return linkBetween(other, own);
  const free = other.inputs.filter(({ name }) => !level.links.some(({ to }) => to === `${other.id}.${name}`));
  return linkBetween(own, { ...other, inputs: free }) ?? linkBetween(own, other);
}

/** For a wire that was drawn from a socket and dropped on nothing. */
export function searchForEnd(end: string, side: "inputs" | "outputs", at: Position): void {
  const port = socketAt(sceneNow().level, end, side)?.port;
  const [x, y] = toCanvas(at);
  const box = cardAt([side === "outputs" ? x : x - CARD_SIZE.width, y - socketTop(0)]);
  const fits = ({ inputs, outputs }: Addable): boolean =>
    side === "outputs"
      ? inputs.some((input) => socketsFit(port, input.port))
      : outputs.some((output) => socketsFit(output.port, port));
  offer(`Nodes that fit ${end}`, at, fits, (item) =>
    add(item, clearOf(obstacles(), box), (pipeline, id) => {
      const card = levelOf(pipeline, catalogue, siteNow().scope).cards.get(id);
      const wire = card && linkOnto(end, side, card);
      return wire ? link(pipeline, siteNow(), wire) : pipeline;
    }),
  );
}
