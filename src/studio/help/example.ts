import { InputError } from "../../data/errors.ts";
import type { InputFile } from "../../data/files.ts";
import { toInputFile } from "../../data/hash.ts";
import { addNode, updateNode } from "../../graph/edits.ts";
import { loadPipeline } from "../../graph/load.ts";
import type { NodeDefinition } from "../../graph/node.ts";
import type { ParamValues } from "../../graph/params.ts";
import { findNode, type Pipeline, slotsOf } from "../../graph/pipeline.ts";
import { port, portsFit } from "../../graph/ports.ts";
import { catalogue } from "../../nodes/index.ts";
import type { Bindings } from "../../runtime/planner.ts";

const BUNDLED = import.meta.glob<string>("./**/*.{json,csv}", {
  base: "../../../pipelines",
  query: "?raw",
  import: "default",
});

/** A pipeline of its own, with the node to show at work. It has nothing to do with the user's. */
export interface Example {
  readonly pipeline: Pipeline;
  readonly id: string;
  readonly bindings: Bindings;
  /** The line of a survey that is on show, if not the first. */
  readonly member?: number;
}

async function readRecipe(name: string): Promise<Pipeline> {
  const text = await BUNDLED[`./${name}.json`]?.();
  if (text === undefined) throw new InputError(`There is no bundled recipe named ${name}.`);
  return loadPipeline(text, catalogue, name);
}

/** A slot takes the table of its name in pipelines/examples, if there is one. */
async function tablesFor(pipeline: Pipeline): Promise<Bindings> {
  const bindings = new Map<string, InputFile[]>();
  for (const slot of slotsOf(pipeline, catalogue)) {
    const text = await BUNDLED[`./examples/${slot}.csv`]?.();
    if (text !== undefined)
      bindings.set(slot, [await toInputFile({ name: `${slot}.csv`, bytes: new TextEncoder().encode(text) })]);
  }
  return bindings;
}

async function inRecipe({ type, title }: NodeDefinition, name: string): Promise<Example> {
  const pipeline = await readRecipe(name);
  const held = pipeline.nodes.filter((node) => node.type === type);
  if (held.length === 0) throw new InputError(`The recipe ${name} has no ${title} node.`);
  const { id } = held.find((node) => node.id === type) ?? held[0];
  return { pipeline, id, bindings: await tablesFor(pipeline) };
}

async function onSyntheticLine(definition: NodeDefinition, given: ParamValues): Promise<Example> {
  const { pipeline: standard, id: lineId } = await inRecipe(
    catalogue.get("synthetic-line") as NodeDefinition,
    "standard-2d",
  );
  const nodes = standard.nodes.filter(({ id }) => id === lineId);
  const added = addNode({ title: "Synthetic line", exposed: {}, nodes }, definition, [0, 0]);
  const { id, params } = added.nodes[1];
  const inputs = Object.entries(definition.inputs)
    .filter(([, input]) => !input.optional && portsFit(port.section(), input))
    .map(([name]) => [name, `${lineId}.section`]);
  const change = { inputs: Object.fromEntries(inputs), params: { ...params, ...given } };
  return { pipeline: updateNode(added, id, change), id, bindings: new Map() };
}

export function exampleOf(definition: NodeDefinition): Promise<Example> {
  const example = definition.guide?.example ?? {};
  return typeof example === "string" ? inRecipe(definition, example) : onSyntheticLine(definition, example);
}

/** What the node is given: its first wired input. */
export function beforeIn({ pipeline, id }: Example, definition: NodeDefinition): string | undefined {
  const { inputs = {} } = findNode(pipeline, id) ?? {};
  return Object.keys(definition.inputs)
    .map((name) => inputs[name])
    .find(Boolean);
}
