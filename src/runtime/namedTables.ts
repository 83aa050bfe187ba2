import { type Named, namedByLine, namesakes } from "../data/namesakes.ts";
import { type Catalogue } from "../graph/node.ts";
import {
  definitionOf,
  findNode,
  type Pipeline,
  type PipelineNode,
  splitReference,
} from "../graph/pipeline.ts";
import { NodeFailure } from "./nodeRun.ts";
import type { Strand } from "./strands.ts";

/**
 * A slot's tables in the order of the lines that they are named after. A line without one fails by itself, on `node`.
 * If no table is named after a line, they stay as they are.
 */
function inOrderOfLines(
  tables: readonly Strand[],
  lines: readonly Strand[],
  node: string,
): readonly Strand[] {
  const named = ({ label }: Strand): Named => namedByLine(label?.line ?? "");
  const found = namesakes(lines.map(named), tables.map(named));
  if (found.every((index) => index < 0)) return tables;
  return lines.map(({ label }, member): Strand => {
    const message = `No table is named after ${label?.line}, as those of other lines are. Add one, or leave the line out.`;
    const lacking = { key: "no table", label, get: () => Promise.reject(new NodeFailure(node, { message })) };
    return tables[found[member]] ?? lacking;
  });
}

/** The wires into a node's inputs `names`, with those that come straight from a slot of tables paired with its lines. */
export function withTablesPaired(
  wires: readonly (readonly Strand[])[],
  names: readonly string[],
  node: PipelineNode,
  pipeline: Pipeline,
  catalogue: Catalogue,
): (readonly Strand[])[] {
  const { inputs = {} } = definitionOf(node, catalogue) ?? {};
  const lines = wires.find((_, index) => inputs[names[index]]?.kinds.includes("section"));
  return wires.map((wire, index) => {
    if (!lines || !inputs[names[index]]?.kinds.includes("table") || wire === lines) return wire;
    const giver = findNode(pipeline, splitReference(node.inputs[names[index]])[0]);
    const isSlot = giver && definitionOf(giver, catalogue)?.source?.holds === "tables";
    return isSlot ? inOrderOfLines(wire, lines, node.id) : wire;
  });
}
