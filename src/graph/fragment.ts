// A fragment is part of a pipeline as a pipeline of its own. It is what the clipboard and the personal library hold.
import { InputError } from "../data/errors.ts";
import { freeName, mapValues } from "./edits.ts";
import { tidyGroups } from "./groupPorts.ts";
import { idsOf, membersOf, moveInto, placeTogether, type Scope, withContents } from "./groups.ts";
import { type Pipeline, type Position, splitReference } from "./pipeline.ts";
import { MAX_NODES } from "./schema.ts";
import { removeItems } from "./wiring.ts";

/** Leaves room for a copy's number within the 64 characters of an id. */
const LONGEST_STEM = 58;

/** Some items and their contents. Their wires from the rest are still there, so it does not stand alone. */
function partOf(untidy: Pipeline, ids: readonly string[]): Pipeline {
  const { title, nodes, groups, annotations } = tidyGroups(untidy);
  const inside = withContents(untidy, ids);
  const kept = ({ id }: { id: string }): boolean => inside.has(id);
  return {
    title,
    exposed: {},
    nodes: nodes.filter(kept),
    groups: groups?.filter(kept),
    annotations: annotations?.filter(kept),
  };
}

export function fragmentOf(pipeline: Pipeline, ids: readonly string[]): Pipeline {
  const inside = withContents(pipeline, ids);
  return removeItems(
    partOf(pipeline, ids),
    idsOf(pipeline).filter((id) => !inside.has(id)),
  );
}

function withFreshIds(fragment: Pipeline, taken: readonly string[]): Pipeline {
  const fresh = new Map<string, string>();
  const used = [...taken, ...idsOf(fragment)];
  for (const id of idsOf(fragment).filter((each) => taken.includes(each))) {
    fresh.set(id, freeName(id.replace(/-\d+$/, "").slice(0, LONGEST_STEM), used));
    used.push(fresh.get(id) as string);
  }
  const renamed = (id: string): string => fresh.get(id) ?? id;
  const pointed = (reference: string): string => {
    const [id, name] = splitReference(reference);
    return `${renamed(id)}.${name}`;
  };
  return {
    ...fragment,
    nodes: fragment.nodes.map((node) => ({
      ...node,
      id: renamed(node.id),
      inputs: mapValues(node.inputs, pointed),
    })),
    groups: fragment.groups?.map((group) => ({
      ...group,
      id: renamed(group.id),
      members: group.members.map(renamed),
      inputs: mapValues(group.inputs, (targets) => targets.map(pointed)),
      outputs: mapValues(group.outputs, pointed),
      exposed: mapValues(group.exposed, pointed),
      bypassed: group.bypassed?.map(renamed),
    })),
    annotations: fragment.annotations?.map((each) => ({ ...each, id: renamed(each.id) })),
  };
}

/** A pipeline with items added to it, and the ids of those that lie directly in the scope. */
export interface Added {
  readonly pipeline: Pipeline;
  readonly ids: readonly string[];
}

function merge(pipeline: Pipeline, part: Pipeline, scope: Scope, corner: Position): Added {
  const fresh = withFreshIds(part, idsOf(pipeline));
  const ids = [...membersOf(fresh, null)];
  const merged = {
    ...pipeline,
    nodes: [...pipeline.nodes, ...fresh.nodes],
    groups: [...(pipeline.groups ?? []), ...(fresh.groups ?? [])],
    annotations: [...(pipeline.annotations ?? []), ...(fresh.annotations ?? [])],
  };
  if ([merged.nodes, merged.groups, merged.annotations].some(({ length }) => length > MAX_NODES))
    throw new InputError(`A pipeline holds at most ${MAX_NODES} nodes. Split it in two.`);
  return { pipeline: tidyGroups(placeTogether(moveInto(merged, scope, ids), ids, corner)), ids };
}

/** Adds a fragment, or a whole pipeline, with its top left corner at a place. Ids that are taken get a number. */
export function paste(pipeline: Pipeline, fragment: Pipeline, scope: Scope, corner: Position): Added {
  return merge(tidyGroups(pipeline), tidyGroups(fragment), scope, corner);
}

/** Copies items. The copies are fed by what feeds the originals. */
export function duplicate(pipeline: Pipeline, ids: readonly string[], scope: Scope, corner: Position): Added {
  return merge(tidyGroups(pipeline), partOf(pipeline, ids), scope, corner);
}
