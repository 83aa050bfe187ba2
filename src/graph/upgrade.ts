import type { Catalogue } from "./node.ts";
import type { Pipeline, PipelineNode } from "./pipeline.ts";

/** A node in its type's present version, as far as the upgrades reach. */
export function upgradedNode<Node extends Pick<PipelineNode, "type" | "version" | "params">>(
  node: Node,
  catalogue: Catalogue,
): Node {
  const current = catalogue.get(node.type);
  let { version, params } = node;
  for (; current?.upgrades?.[version] && version < current.version; version++)
    params = current.upgrades[version](params);
  return version === node.version ? node : { ...node, version, params };
}

/** A program may write a pipeline as an object, and never load it. One that is up to date is returned as it is. */
export function upgradedPipeline(pipeline: Pipeline, catalogue: Catalogue): Pipeline {
  const nodes = pipeline.nodes.map((node) => upgradedNode(node, catalogue));
  return nodes.every((node, index) => node === pipeline.nodes[index]) ? pipeline : { ...pipeline, nodes };
}
