// What a lesson can point at in a pipeline, labelled for the editor's lists.
import { BYPASS } from "../../../graph/lesson/settings.ts";
import type { Param } from "../../../graph/params.ts";
import { definitionOf, type Pipeline, type PipelineNode } from "../../../graph/pipeline.ts";
import { catalogue } from "../../../nodes/index.ts";
import { titleOf } from "../../editor/nodeText.ts";
import type { Options } from "./fields.tsx";

function nameOf(node: PipelineNode, { nodes }: Pipeline): string {
  const title = titleOf(node);
  return nodes.some((other) => other !== node && titleOf(other) === title) ? `${title} (${node.id})` : title;
}

function partsOf(
  pipeline: Pipeline,
  labelled: (node: PipelineNode) => (readonly [string, string])[],
): Options {
  return Object.fromEntries(
    pipeline.nodes.flatMap((node) =>
      labelled(node).map(([name, label]) => [`${node.id}.${name}`, `${nameOf(node, pipeline)}: ${label}`]),
    ),
  );
}

export const nodeOptions = (pipeline: Pipeline): Options =>
  Object.fromEntries(pipeline.nodes.map((node) => [node.id, nameOf(node, pipeline)]));

export function settingOptions(pipeline: Pipeline, wanted: (spec: Param, name: string) => boolean): Options {
  return partsOf(pipeline, (node) =>
    Object.entries({ ...definitionOf(node, catalogue)?.params, bypass: BYPASS })
      .filter(([name, spec]) => wanted(spec, name))
      .map(([name, { label }]) => [name, label]),
  );
}

/** The outputs of these kinds. */
export function outputOptions(pipeline: Pipeline, wanted: readonly string[]): Options {
  return partsOf(pipeline, (node) =>
    Object.entries(definitionOf(node, catalogue)?.outputs ?? {})
      .filter(([, { kinds }]) => kinds.some((kind) => wanted.includes(kind)))
      .map(([name, { label = name }]) => [name, `${label} (output)`]),
  );
}
