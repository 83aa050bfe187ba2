// Keeps each group's ports true to the wires, whichever edit changed them.
import { freeName, keeping } from "./edits.ts";
import { idsOf, nodesIn, parentOf } from "./groups.ts";
import { findNode, type Group, type Pipeline, splitReference } from "./pipeline.ts";

/** Every wire, as "node.port" and "node.input". */
export function wiresOf({ nodes }: Pipeline): [from: string, to: string][] {
  return nodes.flatMap(({ id, inputs }) =>
    Object.entries(inputs).map(([name, from]): [string, string] => [from, `${id}.${name}`]),
  );
}

/** What is wired into "node.input". */
export function sourceAt(pipeline: Pipeline, target: string): string | undefined {
  const [id, name] = splitReference(target);
  return findNode(pipeline, id)?.inputs[name];
}

/** Drops the ports that lead nowhere, and adds one for each wire that crosses the border or leaves by the parent's. */
function withTruePorts(pipeline: Pipeline, group: Group, parent: Group | undefined): Group {
  const nodes = new Set(nodesIn(pipeline, [group.id]).map(({ id }) => id));
  const inside = (reference = ""): boolean => nodes.has(splitReference(reference)[0]);
  const source = (target: string): string | undefined => sourceAt(pipeline, target);
  const wires = wiresOf(pipeline);

  const inputs = new Map<string, string[]>();
  const unclaimed = (targets: readonly string[]): string[] => {
    const claimed = [...inputs.values()].flat();
    return [...new Set(targets)].filter((to) => inside(to) && !inside(source(to)) && !claimed.includes(to));
  };
  const claim = (targets: readonly string[], name?: string): void => {
    const open = unclaimed(targets);
    if (open.length === 0) return;
    const alike = open.filter((to) => source(to) === source(open[0]));
    inputs.set(name ?? freeName(splitReference(open[0])[1], [...inputs.keys()]), alike);
  };
  for (const [name, targets] of Object.entries(group.inputs)) claim(targets, name);
  for (const targets of Object.values(parent?.inputs ?? {})) claim(targets);
  for (const from of new Set(wires.flatMap(([from, to]) => (inside(to) && !inside(from) ? [from] : []))))
    claim(wires.flatMap((wire) => (wire[0] === from ? [wire[1]] : [])));

  const outputs = keeping(group.outputs, (_, from) => inside(from));
  const leaving = wires.flatMap(([from, to]) => (inside(to) ? [] : [from]));
  for (const from of [...leaving, ...Object.values(parent?.outputs ?? {})].filter(inside)) {
    if (!Object.values(outputs).includes(from))
      outputs[freeName(splitReference(from)[1], Object.keys(outputs))] = from;
  }
  return {
    ...group,
    inputs: Object.fromEntries(inputs),
    outputs,
    exposed: keeping(group.exposed, (_, reference) => inside(reference)),
    bypassed: group.bypassed?.filter((id) => nodes.has(id)),
  };
}

function withoutEmpty(pipeline: Pipeline): Pipeline {
  const ids = new Set(idsOf(pipeline));
  const groups = (pipeline.groups ?? [])
    .map((group) => ({ ...group, members: group.members.filter((id) => ids.has(id)) }))
    .filter(({ members }) => members.length > 0);
  return groups.length === pipeline.groups?.length
    ? { ...pipeline, groups }
    : withoutEmpty({ ...pipeline, groups });
}

/** Removes what groups say of nodes that are gone, and groups that are empty, and brings their ports up to date. */
export function tidyGroups(pipeline: Pipeline): Pipeline {
  if (!pipeline.groups?.length) return pipeline;
  const pruned = withoutEmpty(pipeline);
  const done = new Map<Group, Group>();
  const tidied = (group: Group): Group => {
    const parent = parentOf(pruned, group.id);
    const made = done.get(group) ?? withTruePorts(pruned, group, parent && tidied(parent));
    done.set(group, made);
    return made;
  };
  const groups = pruned.groups?.map(tidied);
  return JSON.stringify(groups) === JSON.stringify(pipeline.groups) ? pipeline : { ...pipeline, groups };
}
