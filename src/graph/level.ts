// One level of a pipeline as the editor shows it: a group is a card like any node, and an open group has two cards
// more, for its own ports.
import { sourceAt, tidyGroups, wiresOf } from "./groupPorts.ts";
import { findGroup, membersOf, type Scope, withContents } from "./groups.ts";
import { type Catalogue, inputPort, type NodeDefinition, own } from "./node.ts";
import { applies } from "./params.ts";
import {
  definitionOf,
  findNode,
  type Group,
  type Pipeline,
  type PipelineNode,
  splitReference,
} from "./pipeline.ts";
import type { Port } from "./ports.ts";

/** The ids of the cards for an open group's inputs and outputs. No item can have them. */
export const INLET = "@in";
export const OUTLET = "@out";
/** The socket on those cards that makes a new port. */
export const NEW_PORT = "+";

export interface Socket {
  readonly name: string;
  readonly label: string;
  /** Undefined where anything may fit. */
  readonly port?: Port;
  /** What it stands for among the nodes: each "node.input" that it feeds, or the "node.port" that feeds it. */
  readonly references: readonly string[];
}

export interface Card {
  readonly id: string;
  readonly inputs: readonly Socket[];
  readonly outputs: readonly Socket[];
}

/** Both ends are "card.socket". */
export interface Link {
  readonly from: string;
  readonly to: string;
}

export interface Level {
  readonly cards: ReadonlyMap<string, Card>;
  readonly links: readonly Link[];
}

/** Declared inputs, numbers that invite a wire, and anything else that has one. */
export function inputNames(
  { params, inputs }: Pick<PipelineNode, "params" | "inputs">,
  definition: NodeDefinition | undefined,
): string[] {
  const numbers = Object.entries(definition?.params ?? {}).filter(
    ([, spec]) => spec.kind === "number" && spec.wire && applies(spec, params),
  );
  return [
    ...new Set([
      ...Object.keys(definition?.inputs ?? {}),
      ...numbers.map(([name]) => name),
      ...Object.keys(inputs),
    ]),
  ];
}

function nodeCard(pipeline: Pipeline, catalogue: Catalogue, node: PipelineNode): Card {
  const { id } = node;
  const definition = definitionOf(node, catalogue);
  const socket = (name: string, port: Port | undefined): Socket => ({
    name,
    label: port?.label ?? name,
    port,
    references: [`${id}.${name}`],
  });
  // A node of an unknown type shows the ports that its wires use.
  const outputs = definition
    ? Object.keys(definition.outputs).filter((name) => !definition.outputs[name].kinds.includes("files"))
    : wiresOf(pipeline).flatMap(([from]) => (from.startsWith(`${id}.`) ? [splitReference(from)[1]] : []));
  return {
    id,
    inputs: inputNames(node, definition).map((name) =>
      socket(name, definition && inputPort(definition, name)),
    ),
    outputs: [...new Set(outputs)].map((name) => socket(name, definition?.outputs[name])),
  };
}

function groupCard(pipeline: Pipeline, catalogue: Catalogue, { id, inputs, outputs }: Group): Card {
  const socket = (name: string, references: readonly string[], portOf: typeof inputPort): Socket => {
    const [inner, port] = splitReference(references[0]);
    const node = findNode(pipeline, inner);
    const definition = node && definitionOf(node, catalogue);
    return { name, label: name, port: definition && portOf(definition, port), references };
  };
  return {
    id,
    inputs: Object.entries(inputs).map(([name, targets]) => socket(name, targets, inputPort)),
    outputs: Object.entries(outputs).map(([name, from]) =>
      socket(name, [from], (definition, port) => own(definition.outputs, port)),
    ),
  };
}

/** A group's ports from within, where they stand for what lies outside. */
function borderCards(pipeline: Pipeline, { id, inputs, outputs }: Card): Card[] {
  const inside = withContents(pipeline, [id]);
  const leaving = wiresOf(pipeline).filter(([, to]) => !inside.has(splitReference(to)[0]));
  const spare = { name: NEW_PORT, label: "New port", references: [] };
  const sources = inputs.map((socket) => ({
    ...socket,
    references: [sourceAt(pipeline, socket.references[0]) ?? []].flat(),
  }));
  const consumers = outputs.map((socket) => ({
    ...socket,
    references: leaving.flatMap(([from, to]) => (from === socket.references[0] ? [to] : [])),
  }));
  return [
    { id: INLET, inputs: [], outputs: [...sources, spare] },
    { id: OUTLET, inputs: [...consumers, spare], outputs: [] },
  ];
}

export function levelOf(untidy: Pipeline, catalogue: Catalogue, scope: Scope): Level {
  const pipeline = tidyGroups(untidy);
  const open = findGroup(pipeline, scope);
  const members = membersOf(pipeline, scope);
  const cards = [
    ...pipeline.nodes.filter(({ id }) => members.has(id)).map((node) => nodeCard(pipeline, catalogue, node)),
    ...(pipeline.groups ?? [])
      .filter(({ id }) => members.has(id))
      .map((group) => groupCard(pipeline, catalogue, group)),
  ];
  const sources = new Map(wiresOf(pipeline).map(([from, to]) => [to, from]));
  const ends = new Map(
    cards.flatMap(({ id, outputs }) =>
      outputs.map(({ name, references }) => [references[0], `${id}.${name}`]),
    ),
  );
  const inlets = new Map(
    Object.entries(open?.inputs ?? {}).flatMap(([name, targets]) =>
      targets.map((to) => [to, `${INLET}.${name}`]),
    ),
  );
  const links: Link[] = [];
  const join = (from: string | undefined, to: string): void => {
    if (from) links.push({ from, to });
  };
  for (const { id, inputs } of cards)
    for (const { name, references } of inputs)
      join(inlets.get(references[0]) ?? ends.get(sources.get(references[0]) ?? ""), `${id}.${name}`);
  for (const [name, from] of Object.entries(open?.outputs ?? {})) join(ends.get(from), `${OUTLET}.${name}`);
  if (open) cards.push(...borderCards(pipeline, groupCard(pipeline, catalogue, open)));
  return { cards: new Map(cards.map((card) => [card.id, card])), links };
}

export function socketAt({ cards }: Level, end: string, side: "inputs" | "outputs"): Socket | undefined {
  const [id, name] = splitReference(end);
  return cards.get(id)?.[side].find((socket) => socket.name === name);
}

export const cardOf = (end: string): string => splitReference(end)[0];
