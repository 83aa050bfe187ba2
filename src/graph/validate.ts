import { paramFault } from "./checkParam.ts";
import { idsOf } from "./groups.ts";
import { type Catalogue, inputPort, own } from "./node.ts";
import {
  definitionOf,
  findNode,
  inFlowOrder,
  type Pipeline,
  type PipelineNode,
  sourcesOf,
  splitReference,
} from "./pipeline.ts";
import { describePort, portsFit } from "./ports.ts";
import type { Problem } from "./problem.ts";
import { upgradedPipeline } from "./upgrade.ts";
import { groupProblems } from "./validateGroups.ts";

export type { Problem };

const listed = (record: object): string => Object.keys(record).join(", ") || "none";

/** Why `from` ("node.port") cannot feed a node's input, loops aside; null if it can. */
export function wireFault(
  pipeline: Pipeline,
  catalogue: Catalogue,
  from: string,
  node: PipelineNode,
  name: string,
): string | null {
  const [sourceId, portName] = splitReference(from);
  const sourceNode = findNode(pipeline, sourceId);
  if (!sourceNode) return `Input "${name}" is wired to "${from}", but there is no node "${sourceId}".`;
  const [source, target] = [definitionOf(sourceNode, catalogue), definitionOf(node, catalogue)];
  const output = source && own(source.outputs, portName);
  const input = target && inputPort(target, name);
  if (source && !output) {
    return `Input "${name}" is wired to "${from}", but ${source.title} has no such output (it has: ${listed(source.outputs)}).`;
  }
  if (target && !input) return `${target.title} has no input "${name}" (it has: ${listed(target.inputs)}).`;
  if (!output || !input || portsFit(output, input)) return null;
  return `${source.title} gives ${describePort(output)}, but "${input.label ?? name}" on ${target.title} takes ${describePort(input)}.`;
}

function findCycle(pipeline: Pipeline): string[] | null {
  const byId = new Map(pipeline.nodes.map((node) => [node.id, node]));
  const stuck = new Set(byId.keys());
  for (const { id } of inFlowOrder(pipeline.nodes)) stuck.delete(id);
  // Every node that is left has a source that is left, so going upstream must come round.
  const path: string[] = [];
  for (let [id]: (string | undefined)[] = [...stuck]; id !== undefined; ) {
    if (path.includes(id)) return [...path.slice(path.indexOf(id)), id].reverse();
    path.push(id);
    id = sourcesOf(byId.get(id) ?? { inputs: {} }).find((source) => stuck.has(source));
  }
  return null;
}

export function unknownTypeMessage({ type, version }: PipelineNode, catalogue: Catalogue): string {
  return catalogue.has(type)
    ? `Version ${version} of "${type}" is not known to this Groundwire. Update Groundwire to run it.`
    : `The node type "${type}" is unknown. Check its spelling with \`groundwire nodes\`, load its plugin with --plugin, or update Groundwire.`;
}

function nodeProblems(pipeline: Pipeline, catalogue: Catalogue, node: PipelineNode): Problem[] {
  const errors = Object.entries(node.inputs).map(([name, from]) =>
    wireFault(pipeline, catalogue, from, node, name),
  );
  const gaps: string[] = [];
  const definition = definitionOf(node, catalogue);
  if (!definition) gaps.push(unknownTypeMessage(node, catalogue));
  else {
    for (const [name, value] of Object.entries(node.params)) {
      const spec = own(definition.params, name);
      const fault = spec
        ? paramFault(spec, value)
        : `is not a parameter of ${definition.title} (it has: ${listed(definition.params)})`;
      errors.push(fault && `${name} ${fault}.`);
    }
    for (const [name, { optional }] of Object.entries(definition.inputs)) {
      if (!optional && !node.inputs[name])
        gaps.push(`Input "${name}" is not wired. Connect an output to it.`);
    }
  }
  return [
    ...errors
      .filter((message) => message !== null)
      .map((message): Problem => ({ severity: "error", node: node.id, message })),
    ...gaps.map((message): Problem => ({ severity: "incomplete", node: node.id, message })),
  ];
}

/** Everything that can be found wrong without data. */
export function validatePipeline(given: Pipeline, catalogue: Catalogue): Problem[] {
  const pipeline = upgradedPipeline(given, catalogue);
  const errors: string[] = [];
  const seen = new Set<string>();
  for (const id of idsOf(pipeline)) {
    if (seen.has(id)) errors.push(`Two nodes have the id "${id}". Rename one.`);
    seen.add(id);
  }
  const cycle = findCycle(pipeline);
  if (cycle) errors.push(`The wires form a cycle: ${cycle.join(" → ")}. Remove one of them.`);
  for (const [name, reference] of Object.entries(pipeline.exposed)) {
    const [id, paramName] = splitReference(reference);
    const node = findNode(pipeline, id);
    const definition = node && definitionOf(node, catalogue);
    if (!node || (definition && !own(definition.params, paramName))) {
      errors.push(`The exposed parameter "${name}" points at "${reference}", which does not exist.`);
    }
  }
  return [
    ...errors.map((message): Problem => ({ severity: "error", message })),
    ...pipeline.nodes.flatMap((node) => nodeProblems(pipeline, catalogue, node)),
    ...groupProblems(pipeline, catalogue),
  ];
}

export function formatProblem({ node, message }: Problem): string {
  return node ? `Node "${node}": ${message}` : message;
}
