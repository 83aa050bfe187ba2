// Builds a pipeline in code. The compiler checks names, values and wires; `build` checks the rest.
import { InputError } from "../data/errors.ts";
import type { Section } from "../data/section.ts";
import type { NumberValue, Survey, Value } from "../data/value.ts";
import { freeName } from "./edits.ts";
import { loadPipeline } from "./load.ts";
import {
  createCatalogue,
  type InputsOf,
  type NodeDefinition,
  type OutputsOf,
  type TypedCatalogue,
} from "./node.ts";
import { PIPELINE_FORMAT, PIPELINE_VERSION, type Pipeline } from "./pipeline.ts";
import type { Wire } from "./ports.ts";

/** Sections and surveys can be wired to each other. */
type WireOf<Carried> = Wire<
  Extract<Carried, Value> | (Extract<Carried, Section | Survey> extends never ? never : Section | Survey)
>;

type Inputs<Of extends NodeDefinition, All = InputsOf<Of>> = {
  readonly [Name in keyof All as undefined extends All[Name] ? never : Name]: WireOf<All[Name]>;
} & { readonly [Name in keyof All]?: WireOf<All[Name]> };

/** A node's wires and parameters, by name. A number can be wired too. */
export type Settings<Of extends NodeDefinition> = Inputs<Of> & {
  readonly [Name in keyof Of["params"]]?:
    | Of["params"][Name]["default"]
    | (Of["params"][Name] extends { kind: "number" } ? Wire<NumberValue> : never);
};

/** A node that has been added: its id, and a wire for each output. */
export type Added<Of extends NodeDefinition> = {
  readonly id: string;
  /** Gives a parameter a public name, for `--set` and the Run view. */
  expose(param: keyof Of["params"] & string, name?: string): void;
} & { readonly [Name in keyof OutputsOf<Of>]: WireOf<OutputsOf<Of>[Name]> };

export interface PipelineBuilder<Known extends NodeDefinition> {
  add<Type extends Known["type"]>(
    type: Type,
    settings: Settings<Extract<Known, { type: Type }>>,
    id?: string,
  ): Added<Extract<Known, { type: Type }>>;
  /** A node of your own, or of a plugin. */
  addNode<Of extends NodeDefinition>(definition: Of, settings: Settings<NoInfer<Of>>, id?: string): Added<Of>;
  /** Throws an `InputError` that lists what is wrong. */
  build(): Pipeline;
}

const isWire = (value: unknown): value is Wire => typeof Object(value).reference === "string";

export function pipelineBuilder<Known extends NodeDefinition>(
  catalogue: TypedCatalogue<Known>,
  title = "Untitled",
): PipelineBuilder<Known> {
  const nodes: { id: string; [field: string]: unknown }[] = [];
  const exposed: Record<string, string> = {};
  const used = new Set<NodeDefinition>();
  function addNode<Of extends NodeDefinition>(definition: Of, settings: object, wanted?: string): Added<Of> {
    const { type, version } = definition;
    const id =
      wanted ??
      freeName(
        type,
        nodes.map((node) => node.id),
      );
    const given = Object.entries(settings).filter(([, value]) => value !== undefined);
    const inputs = given.flatMap(([name, value]) => (isWire(value) ? [[name, value.reference]] : []));
    const params = given.filter(([, value]) => !isWire(value));
    nodes.push({ id, type, version, inputs: Object.fromEntries(inputs), params: Object.fromEntries(params) });
    used.add(definition);
    const wires = Object.keys(definition.outputs).map((name) => [name, { reference: `${id}.${name}` }]);
    const expose = (param: string, name = param): void => {
      exposed[name] = `${id}.${param}`;
    };
    return { ...Object.fromEntries(wires), id, expose };
  }
  return {
    addNode,
    add(type, settings, id) {
      if (catalogue.has(type)) return addNode(catalogue.get(type), settings, id);
      throw new InputError(`There is no node of the type "${type}". \`groundwire nodes\` lists them.`);
    },
    build: () =>
      loadPipeline(
        { format: PIPELINE_FORMAT, version: PIPELINE_VERSION, title, exposed, nodes },
        createCatalogue([...used]),
      ),
  };
}
