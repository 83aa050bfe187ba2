// What lies in which group. An item is a node, a group or an annotation.
import { own } from "./node.ts";
import {
  type Annotation,
  type Group,
  type Pipeline,
  type PipelineNode,
  type Position,
  splitReference,
} from "./pipeline.ts";

/** The group that is open, by id; null for the pipeline itself. */
export type Scope = string | null;

export function itemsOf({
  nodes,
  groups = [],
  annotations = [],
}: Pipeline): (PipelineNode | Group | Annotation)[] {
  return [...nodes, ...groups, ...annotations];
}

export function idsOf(pipeline: Pipeline): string[] {
  return itemsOf(pipeline).map(({ id }) => id);
}

export function findGroup({ groups }: Pipeline, id: Scope): Group | undefined {
  return groups?.find((group) => group.id === id);
}

export function findAnnotation({ annotations }: Pipeline, id: string): Annotation | undefined {
  return annotations?.find((annotation) => annotation.id === id);
}

export function parentOf({ groups }: Pipeline, id: string): Group | undefined {
  return groups?.find(({ members }) => members.includes(id));
}

/** The groups from the outermost down to `scope`. */
export function pathTo(pipeline: Pipeline, scope: Scope): Group[] {
  const path: Group[] = [];
  for (let group = findGroup(pipeline, scope); group; group = parentOf(pipeline, group.id))
    path.unshift(group);
  return path;
}

/** The ids directly in a scope. */
export function membersOf(pipeline: Pipeline, scope: Scope): Set<string> {
  const group = findGroup(pipeline, scope);
  const listed = new Set(group?.members ?? pipeline.groups?.flatMap(({ members }) => members));
  return new Set(idsOf(pipeline).filter((id) => listed.has(id) === (group !== undefined)));
}

/** These ids, and those of everything inside them. */
export function withContents(pipeline: Pipeline, ids: readonly string[]): Set<string> {
  const found = new Set(ids);
  for (const id of found) for (const member of findGroup(pipeline, id)?.members ?? []) found.add(member);
  return found;
}

export function nodesIn(pipeline: Pipeline, ids: readonly string[]): PipelineNode[] {
  const inside = withContents(pipeline, ids);
  return pipeline.nodes.filter(({ id }) => inside.has(id));
}

/** The "node.port" behind "group.port", or behind a group's first output. Any other reference is returned as it is. */
export function outputBehind(pipeline: Pipeline, reference: string): string {
  const [id, port] = splitReference(reference);
  const outputs = findGroup(pipeline, id)?.outputs ?? {};
  return own(outputs, port || Object.keys(outputs)[0]) ?? reference;
}

export function updateGroup(pipeline: Pipeline, id: string, change: Partial<Group>): Pipeline {
  const groups = pipeline.groups?.map((group) => (group.id === id ? { ...group, ...change } : group));
  return { ...pipeline, groups };
}

export function updateAnnotation(pipeline: Pipeline, id: string, change: Partial<Annotation>): Pipeline {
  const annotations = pipeline.annotations?.map((each) => (each.id === id ? { ...each, ...change } : each));
  return { ...pipeline, annotations };
}

/** Takes items out of their groups, and puts them in `scope`. */
export function moveInto(pipeline: Pipeline, scope: Scope, ids: readonly string[]): Pipeline {
  if (!pipeline.groups || ids.length === 0) return pipeline;
  const groups = pipeline.groups.map((group) => {
    const others = group.members.filter((id) => !ids.includes(id));
    return { ...group, members: group.id === scope ? [...others, ...ids] : others };
  });
  return { ...pipeline, groups };
}

/** Moves items on the canvas, to whole pixels. */
export function placeItems(pipeline: Pipeline, places: ReadonlyMap<string, Position>): Pipeline {
  const placed = <Item extends { id: string; position: Position }>(item: Item): Item => {
    const place = places.get(item.id);
    return place ? { ...item, position: [Math.round(place[0]), Math.round(place[1])] } : item;
  };
  return {
    ...pipeline,
    nodes: pipeline.nodes.map(placed),
    groups: pipeline.groups?.map(placed),
    annotations: pipeline.annotations?.map(placed),
  };
}

/** The top left corner of some items. */
export function cornerOf(pipeline: Pipeline, ids: readonly string[]): Position {
  const places = itemsOf(pipeline).flatMap(({ id, position }) => (ids.includes(id) ? [position] : []));
  if (places.length === 0) return [0, 0];
  return [Math.min(...places.map(([x]) => x)), Math.min(...places.map(([, y]) => y))];
}

/** Moves items together, so that their top left corner is at `[x, y]`. */
export function placeTogether(pipeline: Pipeline, ids: readonly string[], [x, y]: Position): Pipeline {
  const [left, top] = cornerOf(pipeline, ids);
  const moved = itemsOf(pipeline).filter(({ id }) => ids.includes(id));
  return placeItems(
    pipeline,
    new Map(moved.map(({ id, position }) => [id, [position[0] - left + x, position[1] - top + y]])),
  );
}
