// Edits of the wires between the cards of one level.
import { InputError } from "../data/errors.ts";
import { connect, disconnect, freeName, keeping, mapValues, removeNodes } from "./edits.ts";
import { tidyGroups } from "./groupPorts.ts";
import { findGroup, pathTo, type Scope, updateGroup, withContents } from "./groups.ts";
import {
  type Card,
  cardOf,
  INLET,
  type Level,
  type Link,
  levelOf,
  NEW_PORT,
  OUTLET,
  type Socket,
  socketAt,
} from "./level.ts";
import { type Catalogue, own } from "./node.ts";
import type { Group, Pipeline } from "./pipeline.ts";
import { describePort, type Port, portsFit } from "./ports.ts";

/** Where an edit takes place. */
export interface Site {
  readonly catalogue: Catalogue;
  readonly scope: Scope;
}

export function socketsFit(output: Port | undefined, input: Port | undefined): boolean {
  return !output || !input || portsFit(output, input);
}

/** Changes the open group and those around it, whose ports may lead to the same nodes. */
function alongPath(pipeline: Pipeline, scope: Scope, change: (group: Group) => Partial<Group>): Pipeline {
  return pathTo(pipeline, scope).reduce(
    (result, group) => updateGroup(result, group.id, change(group)),
    pipeline,
  );
}

function offInlets(pipeline: Pipeline, scope: Scope, { references }: Socket): Pipeline {
  return alongPath(pipeline, scope, ({ inputs }) => ({
    inputs: mapValues(inputs, (targets) => targets.filter((to) => !references.includes(to))),
  }));
}

function ontoInlet(pipeline: Pipeline, open: Group, name: string, input: Socket): Pipeline {
  const [sibling] = own(open.inputs, name) ?? [];
  if (input.references.includes(sibling)) return pipeline;
  const added = { [freeName(input.name, Object.keys(open.inputs))]: input.references };
  return alongPath(offInlets(pipeline, open.id, input), open.id, ({ id, inputs }) => ({
    inputs: {
      ...mapValues(inputs, (targets) =>
        targets.includes(sibling) ? [...targets, ...input.references] : targets,
      ),
      ...(name === NEW_PORT && id === open.id ? added : {}),
    },
  }));
}

function ontoOutlet(pipeline: Pipeline, open: Group, name: string, output: Socket): Pipeline {
  const [source] = output.references;
  if (name !== NEW_PORT) {
    return alongPath(pipeline, open.id, ({ outputs }) => ({
      outputs: mapValues(outputs, (from) => (from === open.outputs[name] ? source : from)),
    }));
  }
  if (Object.values(open.outputs).includes(source)) return pipeline;
  const outputs = { ...open.outputs, [freeName(output.name, Object.keys(open.outputs))]: source };
  return updateGroup(pipeline, open.id, { outputs });
}

/** Wires one card to another. It throws an `InputError` if they do not fit, or would form a cycle. */
export function link(untidy: Pipeline, { catalogue, scope }: Site, { from, to }: Link): Pipeline {
  let pipeline = tidyGroups(untidy);
  const level = levelOf(pipeline, catalogue, scope);
  const [output, input] = [socketAt(level, from, "outputs"), socketAt(level, to, "inputs")];
  if (!output || !input)
    throw new InputError(`There is no ${output ? `input "${to}"` : `output "${from}"`}.`);
  const [source] = output.references;
  for (const target of input.references)
    pipeline = source ? connect(pipeline, catalogue, source, target) : disconnect(pipeline, target);
  if (output.port && input.port && !portsFit(output.port, input.port)) {
    throw new InputError(
      `"${output.label}" gives ${describePort(output.port)}, but "${input.label}" takes ${describePort(input.port)}.`,
    );
  }
  const open = findGroup(pipeline, scope);
  const [enters, leaves] = [cardOf(from) === INLET, cardOf(to) === OUTLET];
  if (open && enters && !leaves) pipeline = ontoInlet(pipeline, open, output.name, input);
  if (open && leaves && !enters) pipeline = ontoOutlet(pipeline, open, input.name, output);
  return tidyGroups(pipeline);
}

/** Removes the wire into `to` ("card.socket"). One to or from an open group's port takes that port with it. */
export function unlink(untidy: Pipeline, { catalogue, scope }: Site, to: string): Pipeline {
  const pipeline = tidyGroups(untidy);
  const input = socketAt(levelOf(pipeline, catalogue, scope), to, "inputs");
  if (!input) return pipeline;
  const cut = input.references.reduce(disconnect, pipeline);
  if (cardOf(to) !== OUTLET) return tidyGroups(offInlets(cut, scope, input));
  const source = findGroup(pipeline, scope)?.outputs[input.name];
  return tidyGroups(
    alongPath(cut, scope, ({ outputs }) => ({ outputs: keeping(outputs, (_, from) => from !== source) })),
  );
}

/** The sockets by which a card would go on a wire, if it has them. */
export function throughSockets<Each extends Pick<Socket, "port">>(
  level: Level,
  card: { readonly inputs: readonly Each[]; readonly outputs: readonly Each[] },
  { from, to }: Link,
): [input: Each, output: Each] | undefined {
  const [given, wanted] = [socketAt(level, from, "outputs")?.port, socketAt(level, to, "inputs")?.port];
  const input = card.inputs.find(({ port }) => socketsFit(given, port));
  const output = card.outputs.find(({ port }) => socketsFit(port, wanted));
  return input && output && [input, output];
}

export function insertOnLink(pipeline: Pipeline, site: Site, id: string, wire: Link): Pipeline {
  const level = levelOf(pipeline, site.catalogue, site.scope);
  const card = level.cards.get(id);
  const sockets = card && throughSockets(level, card, wire);
  if (!sockets) throw new InputError(`"${id}" does not take and give what that wire carries.`);
  const fed = link(pipeline, site, { from: wire.from, to: `${id}.${sockets[0].name}` });
  return link(fed, site, { from: `${id}.${sockets[1].name}`, to: wire.to });
}

/** Removes items with all that is in them, and their wires. */
export function removeItems(pipeline: Pipeline, ids: readonly string[]): Pipeline {
  const gone = withContents(pipeline, ids);
  return tidyGroups({
    ...removeNodes(pipeline, [...gone]),
    groups: pipeline.groups?.filter(({ id }) => !gone.has(id)),
    annotations: pipeline.annotations?.filter(({ id }) => !gone.has(id)),
  });
}

/** The input that a card would pass on in place of an output. A number that goes in is not the number that comes out. */
function standIn({ inputs }: Card, output: Port | undefined): Socket | undefined {
  if (!output || output.kinds.includes("number")) return undefined;
  return inputs.find(({ port }) => port && portsFit(port, output));
}

/** Wires what the items feed to what feeds them, wherever that fits. */
function healAround(pipeline: Pipeline, site: Site, ids: readonly string[]): Pipeline {
  const level = levelOf(pipeline, site.catalogue, site.scope);
  const feeds = new Map(level.links.map(({ from, to }) => [to, from]));
  const survivorBehind = (end: string): string | undefined => {
    const seen = new Set<string>();
    let from: string | undefined = end;
    while (from && ids.includes(cardOf(from))) {
      const card: Card | undefined = level.cards.get(cardOf(from));
      // Seen from outside, a group can feed itself.
      if (!card || seen.has(from)) return undefined;
      seen.add(from);
      from = feeds.get(`${card.id}.${standIn(card, socketAt(level, from, "outputs")?.port)?.name}`);
    }
    return from;
  };
  let healed = pipeline;
  for (const { from: end, to } of level.links) {
    const from = ids.includes(cardOf(end)) && !ids.includes(cardOf(to)) && survivorBehind(end);
    try {
      if (from) healed = link(healed, site, { from, to });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return healed;
}

/** As `removeItems`, but the chain closes over the gap. */
export function removeAndHeal(pipeline: Pipeline, site: Site, ids: readonly string[]): Pipeline {
  return removeItems(healAround(pipeline, site, ids), ids);
}

/** Takes a card out of its chain, which closes, and leaves it unwired. */
export function liftOut(pipeline: Pipeline, site: Site, id: string): Pipeline {
  const healed = healAround(pipeline, site, [id]);
  return levelOf(healed, site.catalogue, site.scope)
    .links.filter(({ from, to }) => cardOf(from) === id || cardOf(to) === id)
    .reduce((result, { to }) => unlink(result, site, to), healed);
}

/** The first sockets by which one card can feed another. */
export function linkBetween(from: Card, to: Card): Link | undefined {
  for (const input of to.inputs) {
    const output = from.outputs.find(({ port }) => socketsFit(port, input.port));
    if (output) return { from: `${from.id}.${output.name}`, to: `${to.id}.${input.name}` };
  }
  return undefined;
}

/** Feeds a card from another. With `splice`, it also takes over what that output fed, if it gives the same kind. */
export function chainAfter(
  pipeline: Pipeline,
  site: Site,
  [before, id]: readonly [string, string],
  splice: boolean,
): Pipeline {
  const level = levelOf(pipeline, site.catalogue, site.scope);
  const [source, card] = [level.cards.get(before), level.cards.get(id)];
  const feed = source && card && linkBetween(source, card);
  if (!feed) return pipeline;
  const given = socketAt(level, feed.from, "outputs")?.port;
  const onward = splice && card.outputs.find(({ port }) => port && given && portsFit(port, given));
  const fed = link(pipeline, site, feed);
  if (!onward) return fed;
  return level.links
    .filter(
      ({ from, to }) => from === feed.from && socketsFit(onward.port, socketAt(level, to, "inputs")?.port),
    )
    .reduce((result, { to }) => link(result, site, { from: `${id}.${onward.name}`, to }), fed);
}
