import type { Catalogue, NodeDefinition } from "./node.ts";
import type { ParamValues } from "./params.ts";

export const PIPELINE_FORMAT = "groundwire-pipeline";
export const PIPELINE_VERSION = 1;

/** Fields that this version does not know. They are kept, and saved again. */
type Extra = Readonly<Record<string, unknown>>;

export type Position = readonly [x: number, y: number];

export interface PipelineNode {
  readonly id: string;
  readonly type: string;
  readonly version: number;
  /** Shown in place of the type's title. */
  readonly title?: string;
  /** From input or parameter name to "node.port". */
  readonly inputs: Readonly<Record<string, string>>;
  readonly params: ParamValues;
  readonly bypass?: boolean;
  readonly position: Position;
  readonly extra?: Extra;
}

/**
 * Nodes that the editor shows as one. They stay in the pipeline's own list, wired to each other directly, so a group
 * changes no result and nothing that runs a pipeline has to unfold it.
 */
export interface Group {
  readonly id: string;
  readonly title: string;
  readonly description?: string;
  /** The ids of the nodes, groups and annotations directly inside it. */
  readonly members: readonly string[];
  /** From a port's name to each "node.input" that it feeds. */
  readonly inputs: Readonly<Record<string, readonly string[]>>;
  /** From a port's name to "node.port". */
  readonly outputs: Readonly<Record<string, string>>;
  /** From a parameter's name to "node.param". */
  readonly exposed: Readonly<Record<string, string>>;
  /** While the group is bypassed: the nodes to turn back on afterwards. */
  readonly bypassed?: readonly string[];
  readonly position: Position;
}

/** A titled frame behind nodes, or a note in Markdown. */
export interface Annotation {
  readonly id: string;
  /** "frame" or "note". A kind from a later version is shown as a note. */
  readonly kind: string;
  readonly text: string;
  readonly colour?: string;
  readonly position: Position;
  readonly size: readonly [width: number, height: number];
}

export interface Pipeline {
  readonly title: string;
  readonly description?: string;
  /** From a public name to "node.param". */
  readonly exposed: Readonly<Record<string, string>>;
  readonly nodes: readonly PipelineNode[];
  readonly groups?: readonly Group[];
  readonly annotations?: readonly Annotation[];
  readonly extra?: Extra;
}

/** Splits "node.port" or "node.param". Ids hold no dot. */
export function splitReference(reference: string): [id: string, name: string] {
  const dot = reference.indexOf(".");
  return dot < 0 ? [reference, ""] : [reference.slice(0, dot), reference.slice(dot + 1)];
}

export function findNode(pipeline: Pipeline, id: string): PipelineNode | undefined {
  return pipeline.nodes.find((node) => node.id === id);
}

/** Undefined for a type that the catalogue lacks, or has only in another version. */
export function definitionOf(
  node: Pick<PipelineNode, "type" | "version">,
  catalogue: Catalogue,
): NodeDefinition | undefined {
  const definition = catalogue.get(node.type);
  return definition?.version === node.version ? definition : undefined;
}

export function sourcesOf(node: Pick<PipelineNode, "inputs">): string[] {
  return Object.values(node.inputs).map((reference) => splitReference(reference)[0]);
}

/** Each node after those that feed it, and otherwise as listed. Nodes on or below a cycle are left out. */
export function inFlowOrder<Node extends Pick<PipelineNode, "id" | "inputs">>(
  nodes: readonly Node[],
): Node[] {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const [seen, done] = [new Set<string>(), new Map<string, Node>()];
  for (const stack = nodes.toReversed(); stack.length > 0; ) {
    const node = stack[stack.length - 1];
    seen.add(node.id);
    const waiting = sourcesOf(node).flatMap((id) => (done.has(id) ? [] : (byId.get(id) ?? [])));
    const next = waiting.find(({ id }) => !seen.has(id));
    if (next) stack.push(next);
    else if (stack.pop() && waiting.length === 0) done.set(node.id, done.get(node.id) ?? node);
  }
  return [...done.values()];
}

/** The ids of these nodes and of everything that feeds them. */
export function withAncestors(pipeline: Pipeline, ids: readonly string[]): Set<string> {
  const byId = new Map(pipeline.nodes.map((node) => [node.id, node]));
  const found = new Set(ids);
  for (const id of found) for (const source of sourcesOf(byId.get(id) ?? { inputs: {} })) found.add(source);
  return found;
}

/** The slots that files can be bound to, in the order of their nodes. */
export function slotsOf(pipeline: Pipeline, catalogue: Catalogue): string[] {
  const slots = pipeline.nodes.flatMap((node) => {
    const source = definitionOf(node, catalogue)?.source;
    return source ? [node.params[source.slotParam] as string] : [];
  });
  return [...new Set(slots)];
}

/** Exposed parameters by node, and within a node as it declares them. A file holds them by name. */
export function inReadingOrder(
  exposed: Pipeline["exposed"],
  { nodes }: Pipeline,
  catalogue: Catalogue,
): [name: string, reference: string][] {
  const references = nodes.flatMap((node) =>
    Object.keys(definitionOf(node, catalogue)?.params ?? {}).map((name) => `${node.id}.${name}`),
  );
  return Object.entries(exposed).sort(([, a], [, b]) => references.indexOf(a) - references.indexOf(b));
}
