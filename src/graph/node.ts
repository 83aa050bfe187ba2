import type { InputFile } from "../data/files.ts";
import type { Section } from "../data/section.ts";
import type { NumberValue, Value } from "../data/value.ts";
import type { Split } from "../dsp/parallel/blocks.ts";
import type { Outlook } from "./outlook.ts";
import type { Param, ParamValue, ParamValues } from "./params.ts";
import type { Port } from "./ports.ts";
import type { Source } from "./source.ts";

type Ports = Readonly<Record<string, Port>>;
type Params = Readonly<Record<string, Param>>;
type Carried<Of extends Ports> = { [Name in keyof Of]: Of[Name] extends Port<infer Type> ? Type : never };
export type ValuesOf<Of extends Params> = { [Name in keyof Of]: Of[Name]["default"] };

/** What a node can do besides returning its outputs. */
export interface RunContext {
  /** Shown on the node and written to run.json. Use it for everything that is assumed. */
  warn(this: void, message: string): void;
  /** Records the value that an `"auto"` parameter took, and returns it. */
  derive<Taken extends ParamValue>(this: void, name: string, value: Taken): Taken;
  /** A finding to show beside the parameters. */
  note(this: void, label: string, text: string): void;
  /** Reports a share from 0 to 1. It throws once the run is cancelled, so call it inside long loops. */
  progress(this: void, share: number): void;
  readonly split: Split;
  /** For a node with a slot: one recording's files. */
  readonly files: readonly InputFile[];
  /** The values on the wires into number parameters, which can say more than their number. */
  readonly wired: Readonly<Record<string, NumberValue | undefined>>;
  /** For a node with `peers`: the survey's first lines on this channel. None for a line on its own. */
  readonly peers: readonly Section[];
}

/** How a node explains itself, in plain sentences, beyond its `summary`. */
export interface Guide {
  /** TeX. Left out only where the node computes nothing that a formula would make clearer. */
  readonly formula?: string;
  /** What the formula's symbols stand for. */
  readonly symbols?: string;
  /** When to use it. */
  readonly use: string;
  /** What it can ruin, or how it can mislead. */
  readonly risk: string;
  /**
   * A live example: the name of a bundled recipe that holds this node, or the parameters that show its effect on
   * the synthetic line. Left out, it is that line with the defaults.
   */
  readonly example?: string | ParamValues;
}

export interface EarlierStep {
  readonly type: string;
  readonly params: ParamValues;
  readonly inputs: Readonly<Record<string, string>>;
}

export interface NodeDefinition<
  Inputs extends Ports = Ports,
  Outputs extends Ports = Ports,
  Own extends Params = Params,
  Type extends string = string,
> {
  /** Saved in pipelines, so it never changes. */
  readonly type: Type;
  /** Raise it, and add an upgrade, when saved parameters change their name or meaning. */
  readonly version: number;
  readonly title: string;
  readonly category: string;
  readonly summary: string;
  readonly guide?: Guide;
  /** More words that the palette's search should find it by. */
  readonly keywords?: string;
  readonly inputs: Inputs;
  readonly outputs: Outputs;
  readonly params: Own;
  /** Parameters or notes for its card to show, where its first quantities would say little. */
  readonly face?: readonly string[];
  readonly source?: Source;
  /** It shows its first input and computes nothing. */
  readonly viewer?: boolean;
  /** It stays on show in the dock as a viewer does, but computes what it shows. */
  readonly onShow?: boolean;
  /** It treats all lines of a survey alike, and for that sees the first `count` lines on this input. */
  readonly peers?: { readonly input: string; readonly count: number };
  /** Gives one output to wires in place of `run`, so that it is there even when that fails. `runNode` leaves it out. */
  readonly early?: {
    readonly output: string;
    run(inputs: Carried<Inputs>, params: ValuesOf<Own>, context: RunContext): Value;
  };
  /** `upgrades[n]` turns the parameters of version n into those of version n + 1. */
  readonly upgrades?: Readonly<Record<number, (params: ParamValues) => ParamValues>>;
  /** What `run` would do, quickly enough for the studio to show it during a drag. */
  outlook?(inputs: Carried<Inputs>, params: ValuesOf<Own>, context: RunContext): Outlook;
  /** Mends saved parameters whose meaning rests on the steps `before` the node, which are given nearest first. */
  opened?(this: void, params: ParamValues, before: readonly EarlierStep[]): ParamValues;
  /** Pure: the same inputs and parameters give the same outputs, and the inputs are left untouched. */
  run(
    inputs: Carried<Inputs>,
    params: ValuesOf<Own>,
    context: RunContext,
  ): Carried<Outputs> | Promise<Carried<Outputs>>;
}

export type Outputs = Readonly<Record<string, Value>>;
export type InputsOf<Definition extends NodeDefinition> = Carried<Definition["inputs"]>;
export type OutputsOf<Definition extends NodeDefinition> = Carried<Definition["outputs"]>;

/** The node types on offer, by type. */
export type Catalogue = ReadonlyMap<string, NodeDefinition>;

/** A catalogue whose nodes the compiler knows, with their ports and parameters. */
export interface TypedCatalogue<Known extends NodeDefinition> extends Catalogue {
  get<Type extends Known["type"]>(type: Type): Extract<Known, { type: Type }>;
  get(type: string): NodeDefinition | undefined;
}

export function defineNode<
  Inputs extends Ports,
  Outputs extends Ports,
  Own extends Params,
  const Type extends string = string,
>(definition: NodeDefinition<Inputs, Outputs, Own, Type>): NodeDefinition<Inputs, Outputs, Own, Type> {
  const clash = Object.keys(definition.inputs).find((name) => name in definition.params);
  if (clash) throw new Error(`Node ${definition.type} has both an input and a parameter named ${clash}.`);
  return definition;
}

export function createCatalogue(definitions: readonly NodeDefinition[]): Catalogue {
  const catalogue = new Map<string, NodeDefinition>();
  for (const definition of definitions) {
    if (catalogue.has(definition.type)) throw new Error(`Two nodes have the type ${definition.type}.`);
    catalogue.set(definition.type, definition);
  }
  return catalogue;
}

/** Looks up a name that came from a file, so that "constructor" finds nothing. */
export function own<Entry>(record: Readonly<Record<string, Entry>>, name: string): Entry | undefined {
  return Object.hasOwn(record, name) ? record[name] : undefined;
}

/** The port that a wire into `name` must fit: an input, or a number parameter. */
export function inputPort(definition: NodeDefinition, name: string): Port | undefined {
  const spec = own(definition.params, name);
  return spec?.kind === "number"
    ? { kinds: ["number"], label: spec.label, optional: true }
    : own(definition.inputs, name);
}

/** The output on which an export node gives its files. */
export function filesPort(definition: NodeDefinition): string | undefined {
  return Object.keys(definition.outputs).find((name) => definition.outputs[name].kinds.includes("files"));
}
