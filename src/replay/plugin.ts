import { InputError } from "../data/errors.ts";
import { paramFault } from "../graph/checkParam.ts";
import type { Catalogue, NodeDefinition } from "../graph/node.ts";
import { NAME_PATTERN } from "../graph/schema.ts";
import { addReader } from "../io/reading/formats.ts";
import type { Reader } from "../io/reading/reader.ts";

export interface ServedPlugin {
  /** Of its file. */
  readonly name: string;
  readonly sha256: string;
}

/** Where the studio leaves the library for its plugins, in the page and in each worker. */
export const LIBRARY_GLOBAL = "groundwireLibrary";

/** Below the studio's address. */
export const pluginPath = ({ sha256 }: ServedPlugin): string => `plugins/${sha256}.js`;

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null;

const PARAM_KINDS: readonly unknown[] = ["number", "choice", "boolean", "text", "list", "entries"];

/** What is wrong with a declaration that no type checker has seen; null if nothing is. */
function declarationFault(node: Record<string, unknown>): string | null {
  if (!NAME_PATTERN.test(String(node.type))) return "needs a type of up to 64 letters, digits, - and _";
  if (!Number.isInteger(node.version) || Number(node.version) < 1) return "needs a version, such as 1";
  const text = ["title", "category", "summary"].find((name) => typeof node[name] !== "string");
  if (text) return `needs a ${text}`;
  if (typeof node.run !== "function") return "needs a run function";
  const record = ["inputs", "outputs", "params"].find((name) => !isRecord(node[name]));
  if (record) return `needs ${record}, even if that is {}`;
  const { inputs, outputs, params } = node as unknown as NodeDefinition;
  for (const [name, each] of [...Object.entries(inputs), ...Object.entries(outputs)])
    if (!isRecord(each) || !Array.isArray(each.kinds))
      return `needs a port for "${name}", such as port.section()`;
  for (const [name, spec] of Object.entries(params)) {
    if (!isRecord(spec) || !PARAM_KINDS.includes(spec.kind))
      return `needs a declaration for "${name}", such as param.number({…})`;
    const fault = paramFault(spec, spec.default);
    if (fault) return `has a default for "${name}" that ${fault}`;
  }
  return null;
}

/** What a module exports: under any name, alone or in a list. */
const exportsOf = (module: object): Record<string, unknown>[] =>
  [...new Set(Object.values(module).flat() as unknown[])].filter(isRecord);

const isReader = (each: Record<string, unknown>): boolean =>
  typeof each.format === "string" && ("read" in each || "extensions" in each);

/** Adds the file formats that a plugin's module exports to this thread's, and returns its nodes. */
export function installPlugin(module: object, name: string, catalogue: Catalogue): NodeDefinition[] {
  const nodes = pluginNodes(module, name, catalogue);
  for (const reader of exportsOf(module).filter(isReader)) addReader(reader as unknown as Reader, name);
  return nodes;
}

export function pluginNodes(module: object, name: string, catalogue: Catalogue): NodeDefinition[] {
  const exported = exportsOf(module);
  const nodes = exported.filter(
    (each) => typeof each.type === "string" && ("run" in each || "outputs" in each),
  );
  if (nodes.length === 0 && !exported.some(isReader))
    throw new InputError(
      `${name} exports no node and no reader. End it with \`export default defineNode({ … })\`, or with defineReader.`,
    );
  const types = new Set(catalogue.keys());
  for (const node of nodes) {
    const type = node.type as string;
    const fault = types.has(type) ? "has a type that is taken. Give it another" : declarationFault(node);
    if (fault) throw new InputError(`The node "${type}" in ${name} ${fault}.`);
    types.add(type);
  }
  return nodes as unknown as NodeDefinition[];
}
