import type { NodeDefinition } from "../../graph/node.ts";
import type { ChoiceParam, Param } from "../../graph/params.ts";
import { catalogue } from "../../nodes/index.ts";

/** A built-in node. The studio knows nodes only by their types and declarations. */
export function builtIn(type: string): NodeDefinition {
  const definition = catalogue.get(type);
  if (!definition) throw new Error(`There is no node of the type ${type}.`);
  return definition;
}

export function paramOf<Spec extends Param = ChoiceParam>(type: string, name: string): NoInfer<Spec> {
  const spec = builtIn(type).params[name];
  if (!spec) throw new Error(`${type} has no parameter ${name}.`);
  return spec as Spec;
}
