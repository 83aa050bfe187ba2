import { describeParam } from "./checkParam.ts";
import type { NodeDefinition } from "./node.ts";
import type { Port } from "./ports.ts";

/** A node's declaration as JSON, for `groundwire nodes --json`. */
export function describeNode({
  type,
  version,
  title,
  category,
  summary,
  inputs,
  outputs,
  params,
}: NodeDefinition): object {
  const ports = (record: Readonly<Record<string, Port>>): object =>
    Object.fromEntries(
      Object.entries(record).map(([name, { kinds, optional = false, domain }]) => [
        name,
        { kinds, optional, domain },
      ]),
    );
  const described = Object.entries(params).map(([name, spec]) => [
    name,
    { ...spec, pattern: undefined, accepts: describeParam(spec) },
  ]);
  return {
    type,
    version,
    title,
    category,
    summary,
    inputs: ports(inputs),
    outputs: ports(outputs),
    params: Object.fromEntries(described),
  };
}
