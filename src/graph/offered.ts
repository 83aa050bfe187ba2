// A choice whose options depend on what is wired into the node.
import type { Value, ValueKind } from "../data/value.ts";
import { type Catalogue, own } from "./node.ts";
import type { ChoiceParam, Param } from "./params.ts";
import { definitionOf, findNode, type Pipeline, type PipelineNode, splitReference } from "./pipeline.ts";

export interface WiredChoice extends ChoiceParam {
  /** The input that decides. */
  readonly by: string;
  /** What that input can take, the default first. The value is given where it is known. */
  offered(this: void, kind: ValueKind, value?: Value): string[];
}

export const isWiredChoice = (spec: Param): spec is WiredChoice => "offered" in spec;

/** Null while the input is not wired. */
export function offeredOptions(
  pipeline: Pipeline,
  catalogue: Catalogue,
  node: PipelineNode,
  { by, offered }: WiredChoice,
): string[] | null {
  const [id, port] = splitReference(node.inputs[by] ?? "");
  const source = findNode(pipeline, id);
  const output = own((source && definitionOf(source, catalogue)?.outputs) ?? {}, port);
  return output ? [...new Set(output.kinds.flatMap((kind) => offered(kind)))] : null;
}

/** The node, with the default in place of each choice that its input cannot take. Those in `stated` are left alone. */
export function withOfferedChoices(
  pipeline: Pipeline,
  catalogue: Catalogue,
  node: PipelineNode,
  stated: object = {},
): PipelineNode {
  const changes = Object.entries(definitionOf(node, catalogue)?.params ?? {}).flatMap(([name, spec]) => {
    const options =
      isWiredChoice(spec) && !(name in stated) && offeredOptions(pipeline, catalogue, node, spec);
    return options && options.length > 0 && !options.includes(node.params[name] as string)
      ? [[name, options[0]]]
      : [];
  });
  return changes.length > 0 ? { ...node, params: { ...node.params, ...Object.fromEntries(changes) } } : node;
}
