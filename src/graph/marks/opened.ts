import type { Catalogue } from "../node.ts";
import { definitionOf, findNode, type Pipeline, type PipelineNode, splitReference } from "../pipeline.ts";

/** The steps that a node's line has passed through, nearest first. */
function stepsBefore(pipeline: Pipeline, catalogue: Catalogue, node: PipelineNode): PipelineNode[] {
  const steps: PipelineNode[] = [];
  for (let at: PipelineNode | undefined = node; at; ) {
    const first: string = Object.keys(definitionOf(at, catalogue)?.inputs ?? at.inputs)[0];
    at = findNode(pipeline, splitReference(at.inputs[first] ?? "")[0]);
    if (at && !at.bypass) steps.push(at);
  }
  return steps;
}

/** A valid pipeline, after each node has had its `opened`. */
export function opened(pipeline: Pipeline, catalogue: Catalogue): Pipeline {
  const nodes = pipeline.nodes.map((node) => {
    const mend = definitionOf(node, catalogue)?.opened;
    return mend ? { ...node, params: mend(node.params, stepsBefore(pipeline, catalogue, node)) } : node;
  });
  return { ...pipeline, nodes };
}
