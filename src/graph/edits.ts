// Edits return a new pipeline and leave the old one as it was, which is all that undo needs.

import { InputError } from "../data/errors.ts";
import { paramFault, parseParam } from "./checkParam.ts";
import { findGroup, idsOf, moveInto, parentOf } from "./groups.ts";
import { type Catalogue, type NodeDefinition, own } from "./node.ts";
import { withOfferedChoices } from "./offered.ts";
import { defaultsOf, type Param, type ParamValue } from "./params.ts";
import {
  definitionOf,
  findNode,
  type Pipeline,
  type PipelineNode,
  splitReference,
  withAncestors,
} from "./pipeline.ts";
import { portsFit } from "./ports.ts";
import { MAX_NODES } from "./schema.ts";
import { upgradedPipeline } from "./upgrade.ts";
import { wireFault } from "./validate.ts";

function requireNode(pipeline: Pipeline, id: string): PipelineNode {
  const node = findNode(pipeline, id);
  if (node) return node;
  throw new InputError(
    `There is no node "${id}". The nodes are: ${pipeline.nodes.map((each) => each.id).join(", ")}.`,
  );
}

export function keeping<Entry>(
  record: Readonly<Record<string, Entry>>,
  keep: (name: string, entry: Entry) => boolean,
): Record<string, Entry> {
  return Object.fromEntries(Object.entries(record).filter(([name, entry]) => keep(name, entry)));
}

export function mapValues<Entry>(
  record: Readonly<Record<string, Entry>>,
  map: (entry: Entry) => Entry,
): Record<string, Entry> {
  return Object.fromEntries(Object.entries(record).map(([name, entry]) => [name, map(entry)]));
}

export function updateNode(
  pipeline: Pipeline,
  id: string,
  change: Partial<Omit<PipelineNode, "id" | "type">>,
): Pipeline {
  return {
    ...pipeline,
    nodes: pipeline.nodes.map((node) => (node.id === id ? { ...node, ...change } : node)),
  };
}

/** `wanted`, or `wanted` with the first number that makes it unused. */
export function freeName(wanted: string, taken: readonly string[]): string {
  let name = wanted;
  for (let copy = 2; taken.includes(name); copy++) name = `${wanted}-${copy}`;
  return name;
}

/** The new node is the last of the result. */
export function addNode(
  pipeline: Pipeline,
  definition: NodeDefinition,
  position: readonly [number, number],
): Pipeline {
  if (pipeline.nodes.length >= MAX_NODES)
    throw new InputError(`A pipeline holds at most ${MAX_NODES} nodes. Split it in two.`);
  const { type, version } = definition;
  const id = freeName(type, idsOf(pipeline));
  const node = { id, type, version, inputs: {}, params: defaultsOf(definition.params), position };
  return { ...pipeline, nodes: [...pipeline.nodes, node] };
}

/** Removes nodes with their wires and exposed parameters. */
export function removeNodes(pipeline: Pipeline, ids: readonly string[]): Pipeline {
  const remains = (_: string, reference: string): boolean => !ids.includes(splitReference(reference)[0]);
  const nodes = pipeline.nodes.filter(({ id }) => !ids.includes(id));
  return {
    ...pipeline,
    exposed: keeping(pipeline.exposed, remains),
    nodes: nodes.map((node) => ({ ...node, inputs: keeping(node.inputs, remains) })),
  };
}

/** Why `from` ("node.port") cannot be wired to `to` ("node.input"); null if it can. */
export function connectionFault(
  pipeline: Pipeline,
  catalogue: Catalogue,
  from: string,
  to: string,
): string | null {
  const [id, input] = splitReference(to);
  const fault = wireFault(pipeline, catalogue, from, requireNode(pipeline, id), input);
  const loops = withAncestors(pipeline, [splitReference(from)[0]]).has(id);
  return fault ?? (loops ? "That wire would make a cycle: a node cannot depend on its own result." : null);
}

/** Replaces any wire that the input already has. */
export function connect(pipeline: Pipeline, catalogue: Catalogue, from: string, to: string): Pipeline {
  const fault = connectionFault(pipeline, catalogue, from, to);
  if (fault) throw new InputError(fault);
  const [id, input] = splitReference(to);
  const node = requireNode(pipeline, id);
  const wired = { ...node, inputs: { ...node.inputs, [input]: from } };
  return updateNode(pipeline, id, withOfferedChoices(pipeline, catalogue, wired));
}

export function disconnect(pipeline: Pipeline, to: string): Pipeline {
  const [id, input] = splitReference(to);
  return updateNode(pipeline, id, {
    inputs: keeping(requireNode(pipeline, id).inputs, (name) => name !== input),
  });
}

/** Puts a new node on the wire into `to` ("node.input"). */
export function insertBefore(
  pipeline: Pipeline,
  catalogue: Catalogue,
  definition: NodeDefinition,
  to: string,
): Pipeline {
  const [id, input] = splitReference(to);
  const { inputs, position } = requireNode(pipeline, id);
  const added = addNode(pipeline, definition, [position[0] - 100, position[1] + 170]);
  const newId = added.nodes[added.nodes.length - 1].id;
  const beside = moveInto(added, parentOf(pipeline, id)?.id ?? null, [newId]);
  const fed = connect(beside, catalogue, inputs[input], `${newId}.${Object.keys(definition.inputs)[0]}`);
  return connect(fed, catalogue, `${newId}.${Object.keys(definition.outputs)[0]}`, to);
}

/** The input that stands in for an output while the node is bypassed. */
export function bypassInput(definition: NodeDefinition, output: string): string | undefined {
  return Object.keys(definition.inputs).find((name) =>
    portsFit(definition.inputs[name], definition.outputs[output]),
  );
}

/** The "node.param" that "group.name" stands for. Any other target is returned as it is. */
function insideGroup(pipeline: Pipeline, target: string): string {
  const [id, name] = splitReference(target);
  const group = findGroup(pipeline, id);
  const inner = group && name ? own(group.exposed, name) : target;
  if (inner) return inner;
  const names = Object.keys(group?.exposed ?? {}).join(", ") || "none";
  throw new InputError(
    `Group "${id}" has no parameter "${name}". It has: ${names}. Name any other as node.param.`,
  );
}

function findParam(
  pipeline: Pipeline,
  catalogue: Catalogue,
  target: string,
): { node: PipelineNode; name: string; spec: Param } {
  const [id, name] = splitReference(own(pipeline.exposed, target) ?? insideGroup(pipeline, target));
  if (name === "") {
    const exposed = Object.keys(pipeline.exposed).join(", ") || "none";
    throw new InputError(
      `"${target}" is not an exposed parameter (this pipeline has: ${exposed}). Name any other as node.param.`,
    );
  }
  const node = requireNode(pipeline, id);
  const params = definitionOf(node, catalogue)?.params ?? {};
  const spec = own(params, name);
  if (!spec)
    throw new InputError(
      `Node "${id}" has no parameter "${name}". It has: ${Object.keys(params).join(", ") || "none"}.`,
    );
  return { node, name, spec };
}

/** Sets an exposed parameter, "node.param" or "group.param". A number that was clicked becomes one for all lines. */
export function setParam(given: Pipeline, catalogue: Catalogue, target: string, value: unknown): Pipeline {
  const pipeline = upgradedPipeline(given, catalogue);
  const { node, name, spec } = findParam(pipeline, catalogue, target);
  const fault = paramFault(spec, value);
  if (fault) throw new InputError(`${target} ${fault}.`);
  const untied = spec.kind === "number" && spec.pick ? { [spec.pick.tie]: "" } : {};
  const unclicked = spec.kind === "number" && spec.pick?.rows ? { [spec.pick.rows]: [] } : {};
  const set = updateNode(pipeline, node.id, {
    params: { ...node.params, ...untied, ...unclicked, [name]: value as ParamValue },
  });
  // A wire would otherwise override the value without a word.
  return node.inputs[name] ? disconnect(set, `${node.id}.${name}`) : set;
}

/** As `setParam`, with the value as it was typed. */
export function setParamText(
  pipeline: Pipeline,
  catalogue: Catalogue,
  target: string,
  text: string,
): Pipeline {
  return setParam(pipeline, catalogue, target, parseParam(findParam(pipeline, catalogue, target).spec, text));
}

/** Exposes "node.param" of a pipeline or a group under the parameter's name, or stops exposing it. */
export function setExposed<Owner extends Pick<Pipeline, "exposed">>(
  owner: Owner,
  reference: string,
  exposed: boolean,
): Owner {
  const others = keeping(owner.exposed, (_, each) => each !== reference);
  const name = freeName(splitReference(reference)[1], Object.keys(others));
  return { ...owner, exposed: exposed ? { ...others, [name]: reference } : others };
}
