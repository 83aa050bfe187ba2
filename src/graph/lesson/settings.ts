// A setting is "node.param", or "node.bypass", which a lesson treats as one more parameter.
import { InputError } from "../../data/errors.ts";
import { setParam, updateNode } from "../edits.ts";
import { type Catalogue, own } from "../node.ts";
import { type Param, type ParamValue, param } from "../params.ts";
import { definitionOf, findNode, type Pipeline, splitReference } from "../pipeline.ts";

export const BYPASS: Param = param.boolean({
  label: "Bypass",
  default: false,
  help: "Passes the data on untouched.",
});

export function specOf(pipeline: Pipeline, catalogue: Catalogue, setting: string): Param | undefined {
  const [id, name] = splitReference(setting);
  const node = findNode(pipeline, id);
  if (!node) return undefined;
  return name === "bypass" ? BYPASS : own(definitionOf(node, catalogue)?.params ?? {}, name);
}

export function settingOf(pipeline: Pipeline, setting: string): ParamValue | undefined {
  const [id, name] = splitReference(setting);
  const node = findNode(pipeline, id);
  return node && (name === "bypass" ? node.bypass === true : own(node.params, name));
}

export function withSetting(
  pipeline: Pipeline,
  catalogue: Catalogue,
  setting: string,
  value: unknown,
): Pipeline {
  const [id, name] = splitReference(setting);
  if (name !== "bypass") return setParam(pipeline, catalogue, setting, value);
  if (typeof value !== "boolean") throw new InputError(`${setting} must be true or false.`);
  return updateNode(pipeline, id, { bypass: value || undefined });
}
