// What can be put on the canvas: the catalogue's nodes and the library's groups.
import { addNode } from "../../graph/edits.ts";
import { type Added, paste } from "../../graph/fragment.ts";
import { moveInto, type Scope } from "../../graph/groups.ts";
import { inputNames, levelOf } from "../../graph/level.ts";
import { filesPort, inputPort, type NodeDefinition } from "../../graph/node.ts";
import { defaultsOf } from "../../graph/params.ts";
import type { Pipeline, Position } from "../../graph/pipeline.ts";
import type { Port } from "../../graph/ports.ts";
import { catalogue } from "../../nodes/index.ts";
import { type LibraryEntry, useLibrary } from "../storage/library.ts";

export interface Addable {
  /** A node's type. No type has the form of a group's key. */
  readonly key: string;
  readonly title: string;
  readonly category: string;
  readonly summary: string;
  readonly keywords?: string;
  readonly inputs: readonly { readonly port?: Port }[];
  /** The inputs that it works on: not a parameter, nor what a source passes on while it has no file. */
  readonly takes: readonly (Port | undefined)[];
  readonly outputs: readonly { readonly port?: Port }[];
  readonly entry?: LibraryEntry;
  add(pipeline: Pipeline, scope: Scope, corner: Position): Added;
}

function fromNode(definition: NodeDefinition): Addable {
  const { type: key, title, category, summary, keywords, params, outputs } = definition;
  const inputs = inputNames({ params: defaultsOf(params), inputs: {} }, definition);
  return {
    key,
    title,
    category,
    summary,
    keywords,
    inputs: inputs.map((name) => ({ port: inputPort(definition, name) })),
    takes: Object.entries(definition.inputs).flatMap(([name, port]) =>
      name === definition.source?.fallbackInput ? [] : [port],
    ),
    outputs: Object.entries(outputs).flatMap(([name, port]) =>
      name === filesPort(definition) ? [] : [{ port }],
    ),
    add(pipeline, scope, [x, y]) {
      const added = addNode(pipeline, definition, [Math.round(x), Math.round(y)]);
      const ids = [added.nodes[added.nodes.length - 1].id];
      return { pipeline: moveInto(added, scope, ids), ids };
    },
  };
}

function fromLibrary(entry: LibraryEntry): Addable {
  const { title, fragment } = entry;
  const { inputs = [], outputs = [] } = [...levelOf(fragment, catalogue, null).cards.values()].at(0) ?? {};
  return {
    key: `library: ${title}`,
    title,
    category: "My groups",
    summary: fragment.description ?? "A group from your library.",
    inputs,
    takes: inputs.map(({ port }) => port),
    outputs,
    entry,
    add: (pipeline, scope, corner) => paste(pipeline, fragment, scope, corner),
  };
}

export function addables(library: readonly LibraryEntry[] = useLibrary.getState().entries): Addable[] {
  return [...library.map(fromLibrary), ...[...catalogue.values()].map(fromNode)];
}
