import { InputError } from "../data/errors.ts";
import { freeName, keeping, setExposed, updateNode } from "./edits.ts";
import { tidyGroups, wiresOf } from "./groupPorts.ts";
import {
  cornerOf,
  findGroup,
  idsOf,
  moveInto,
  nodesIn,
  parentOf,
  placeTogether,
  updateGroup,
} from "./groups.ts";
import { type Catalogue, filesPort } from "./node.ts";
import { definitionOf, findNode, type Group, type Pipeline, splitReference } from "./pipeline.ts";
import { NAME_PATTERN } from "./schema.ts";

/** The ports that no wire calls for yet: required inputs without one, and failing any other, the chain's end. */
function loosePorts(pipeline: Pipeline, catalogue: Catalogue, group: Group): Partial<Group> {
  const [inputs, outputs] = [{ ...group.inputs }, { ...group.outputs }];
  const used = new Set(wiresOf(pipeline).map(([from]) => splitReference(from)[0]));
  for (const node of nodesIn(pipeline, [group.id])) {
    const definition = definitionOf(node, catalogue);
    if (!definition) continue;
    for (const [name, { optional }] of Object.entries(definition.inputs))
      if (!optional && !node.inputs[name])
        inputs[freeName(name, Object.keys(inputs))] = [`${node.id}.${name}`];
    if (used.has(node.id) || Object.keys(group.outputs).length > 0) continue;
    const [first] = Object.keys(definition.outputs);
    // A viewer or an export gives nothing, so the end is what it takes.
    const end = first && !filesPort(definition) ? `${node.id}.${first}` : Object.values(node.inputs)[0];
    if (end && !Object.values(outputs).includes(end))
      outputs[freeName(splitReference(end)[1], Object.keys(outputs))] = end;
  }
  return { inputs, outputs };
}

/** Each node's first quantity, and whatever was exposed already: a start that the pins then change. */
function firstParameters(pipeline: Pipeline, catalogue: Catalogue, ids: readonly string[]): Group["exposed"] {
  const nodes = nodesIn(pipeline, ids);
  const exposed = keeping(pipeline.exposed, (_, reference) =>
    nodes.some(({ id }) => id === splitReference(reference)[0]),
  );
  const add = (name: string, reference: string): void => {
    if (!Object.values(exposed).includes(reference))
      exposed[freeName(name, Object.keys(exposed))] = reference;
  };
  for (const id of ids) {
    for (const [name, reference] of Object.entries(findGroup(pipeline, id)?.exposed ?? {}))
      add(name, reference);
    const node = findNode(pipeline, id);
    const [name] =
      Object.entries((node && definitionOf(node, catalogue)?.params) ?? {}).find(
        ([, { kind, view, hidden, when }]) => kind === "number" && !view && !hidden && !when,
      ) ?? [];
    if (name) add(name, `${id}.${name}`);
  }
  return exposed;
}

/** Makes one group of items that lie on the same level. It is the last group of the result. */
export function collapse(pipeline: Pipeline, catalogue: Catalogue, ids: readonly string[]): Pipeline {
  if (nodesIn(pipeline, ids).length === 0) throw new InputError("Select the nodes to group first.");
  const id = freeName("group", idsOf(pipeline));
  const group: Group = {
    id,
    title: "Group",
    members: [],
    inputs: {},
    outputs: {},
    exposed: firstParameters(pipeline, catalogue, ids),
    position: cornerOf(pipeline, ids),
  };
  const added = { ...pipeline, groups: [...(pipeline.groups ?? []), group] };
  const wired = tidyGroups(moveInto(moveInto(added, id, ids), parentOf(pipeline, ids[0])?.id ?? null, [id]));
  return tidyGroups(updateGroup(wired, id, loosePorts(wired, catalogue, findGroup(wired, id) as Group)));
}

/** Puts a group's members in its place. */
export function ungroup(pipeline: Pipeline, id: string): Pipeline {
  const group = findGroup(pipeline, id);
  if (!group) return pipeline;
  const freed = moveInto(pipeline, parentOf(pipeline, id)?.id ?? null, group.members);
  return tidyGroups(placeTogether(freed, group.members, group.position));
}

function checkName(name: string, taken: readonly string[]): void {
  if (!NAME_PATTERN.test(name)) throw new InputError("Use up to 64 letters, digits, - and _.");
  if (taken.includes(name)) throw new InputError(`The name "${name}" is taken. Choose another.`);
}

export function renameGroup(pipeline: Pipeline, id: string, name: string): Pipeline {
  if (name === id) return pipeline;
  checkName(name, idsOf(pipeline));
  const renamed = (each: string): string => (each === id ? name : each);
  const groups = pipeline.groups?.map((group) => ({
    ...group,
    id: renamed(group.id),
    members: group.members.map(renamed),
  }));
  return { ...pipeline, groups };
}

/** Renames one of a group's ports or parameters. */
export function renameEntry(
  pipeline: Pipeline,
  group: Group,
  list: "inputs" | "outputs" | "exposed",
  [old, name]: readonly [string, string],
): Pipeline {
  if (name === old) return pipeline;
  checkName(name, Object.keys(group[list]));
  const entries = Object.entries<unknown>(group[list]).map(([each, entry]) => [
    each === old ? name : each,
    entry,
  ]);
  return updateGroup(pipeline, group.id, { [list]: Object.fromEntries(entries) });
}

/** Makes "node.param" a parameter of a group, or stops it being one. */
export function setGroupExposed(
  pipeline: Pipeline,
  group: Group,
  reference: string,
  exposed: boolean,
): Pipeline {
  return updateGroup(pipeline, group.id, { exposed: setExposed(group, reference, exposed).exposed });
}

/** Bypasses a node or a group, or turns it back on. A node that was bypassed before its group stays so after it. */
export function toggleBypassOf(pipeline: Pipeline, id: string): Pipeline {
  const group = findGroup(pipeline, id);
  if (!group) return updateNode(pipeline, id, { bypass: findNode(pipeline, id)?.bypass ? undefined : true });
  const ids = group.bypassed ?? nodesIn(pipeline, [id]).flatMap((node) => (node.bypass ? [] : [node.id]));
  const bypass = group.bypassed ? undefined : true;
  const toggled = ids.reduce((result, each) => updateNode(result, each, { bypass }), pipeline);
  return updateGroup(toggled, id, { bypassed: bypass && ids });
}
