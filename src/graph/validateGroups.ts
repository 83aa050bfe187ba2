import { idsOf, withContents } from "./groups.ts";
import { type Catalogue, inputPort, type NodeDefinition, own } from "./node.ts";
import { definitionOf, findNode, type Group, type Pipeline, splitReference } from "./pipeline.ts";
import type { Problem } from "./problem.ts";

const HAS = {
  input: inputPort,
  output: (definition: NodeDefinition, name: string) => own(definition.outputs, name),
  parameter: (definition: NodeDefinition, name: string) => own(definition.params, name),
};

function problemsOf(
  pipeline: Pipeline,
  catalogue: Catalogue,
  group: Group,
  ids: ReadonlySet<string>,
): Problem[] {
  const problems: Problem[] = [];
  const add = (severity: Problem["severity"], text: string): void =>
    void problems.push({ severity, message: `Group "${group.id}": ${text}` });
  const inside = withContents(pipeline, group.members);
  if (inside.has(group.id)) add("error", "it lies inside itself. Take it out of its own members.");
  // A release without groups can delete a node and keep the group that lists it, and that file must still open.
  for (const id of group.members)
    if (!ids.has(id)) add("incomplete", `its member "${id}" does not exist. Take it off the list.`);

  const check = (kind: keyof typeof HAS, name: string, reference: string): void => {
    const [id, inner] = splitReference(reference);
    const node = inside.has(id) ? findNode(pipeline, id) : undefined;
    const definition = node && definitionOf(node, catalogue);
    const lead = `its ${kind} "${name}" points at "${reference}"`;
    if (!node) add("incomplete", `${lead}, but no node "${id}" is in the group. Correct or remove it.`);
    else if (definition && !HAS[kind](definition, inner))
      add("error", `${lead}, but ${definition.title} has no such ${kind}. Correct or remove it.`);
  };
  for (const [name, targets] of Object.entries(group.inputs))
    for (const target of targets) check("input", name, target);
  for (const [name, reference] of Object.entries(group.outputs)) check("output", name, reference);
  for (const [name, reference] of Object.entries(group.exposed)) check("parameter", name, reference);
  return problems;
}

export function groupProblems(pipeline: Pipeline, catalogue: Catalogue): Problem[] {
  const { groups = [] } = pipeline;
  const ids = new Set(idsOf(pipeline));
  const owners = new Map<string, string>();
  const shared: Problem[] = [];
  for (const { id, members } of groups) {
    for (const member of members) {
      const message = `"${member}" is a member of both "${owners.get(member)}" and "${id}". List it once.`;
      if (owners.has(member)) shared.push({ severity: "error", message });
      owners.set(member, id);
    }
  }
  return [...shared, ...groups.flatMap((group) => problemsOf(pipeline, catalogue, group, ids))];
}
