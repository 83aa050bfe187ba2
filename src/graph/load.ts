import { InputError, messageOf } from "../data/errors.ts";
import { decodeText } from "../io/bytes/text.ts";
import { opened } from "./marks/opened.ts";
import type { Catalogue } from "./node.ts";
import { withOfferedChoices } from "./offered.ts";
import { defaultsOf, type ParamValues } from "./params.ts";
import {
  definitionOf,
  inFlowOrder,
  PIPELINE_FORMAT,
  PIPELINE_VERSION,
  type Pipeline,
  type PipelineNode,
  sourcesOf,
} from "./pipeline.ts";
import { pipelineSchema, type StoredNode } from "./schema.ts";
import { upgradedNode } from "./upgrade.ts";
import { formatProblem, validatePipeline } from "./validate.ts";

export const MAX_PIPELINE_BYTES = 16 << 20;
const MAX_DEPTH = 32;
const MOST_SHOWN = 8;

/** The distance between the columns and rows of nodes that are placed automatically. */
export const NODE_PITCH: readonly [x: number, y: number] = [208, 180];

function tooDeep(value: unknown, depth = 0): boolean {
  if (typeof value !== "object" || value === null) return false;
  return depth >= MAX_DEPTH || Object.values(value).some((part) => tooDeep(part, depth + 1));
}

function parseJson(text: string, name: string): unknown {
  if (text.trim() === "") throw new InputError(`${name} is empty. Open a pipeline saved by Groundwire.`);
  try {
    return JSON.parse(text);
  } catch (error) {
    const cause = messageOf(error).replace(/\s+/g, " ");
    const position = /position (\d+)/.exec(cause)?.[1];
    const line = position ? ` near line ${text.slice(0, Number(position)).split(/\r\n|\r|\n/).length}` : "";
    throw new InputError(`${name} is not valid JSON${line}: ${cause}. Correct it in a text editor.`);
  }
}

function upgraded(stored: StoredNode, catalogue: Catalogue): Omit<PipelineNode, "position"> {
  const {
    id,
    type,
    version: saved = 1,
    title,
    inputs = {},
    params: given = {},
    bypass,
    position: _,
    ...extra
  } = stored;
  const { version, params: own } = upgradedNode(
    { type, version: saved, params: given as ParamValues },
    catalogue,
  );
  const definition = definitionOf({ type, version }, catalogue);
  const params = definition ? { ...defaultsOf(definition.params), ...own } : own;
  return { id, type, version, title, inputs, params, bypass: bypass || undefined, extra };
}

/** Puts each node without a position one column right of its sources, in the first free row. */
function placed(stored: readonly StoredNode[], catalogue: Catalogue): PipelineNode[] {
  const nodes = stored.map((node) => upgraded(node, catalogue));
  const positions = new Map(
    stored.flatMap(({ id, position }) => (position ? [[id, position] as const] : [])),
  );
  const at = (id: string): readonly [number, number] => positions.get(id) ?? [0, 0];
  for (const node of inFlowOrder(nodes)) {
    if (positions.has(node.id)) continue;
    const x = Math.max(-NODE_PITCH[0], ...sourcesOf(node).map((source) => at(source)[0])) + NODE_PITCH[0];
    const taken = [...positions.values()].filter((other) => Math.abs(other[0] - x) < NODE_PITCH[0]);
    positions.set(node.id, [x, Math.max(-NODE_PITCH[1], ...taken.map((other) => other[1])) + NODE_PITCH[1]]);
  }
  return nodes.map((node) => ({ ...node, position: at(node.id) }));
}

/** Before these two fields had a meaning, a file was free to use their names. Such content stays an unknown field. */
function foreignFields(json: object): Record<string, unknown> {
  const isOurs = (value: unknown): boolean =>
    Array.isArray(value) && value.every((entry) => typeof entry === "object" && entry && "id" in entry);
  return Object.fromEntries(
    Object.entries(json).filter(
      ([field, value]) => ["groups", "annotations"].includes(field) && !isOurs(value),
    ),
  );
}

function refuse(name: string, faults: string[]): never {
  const more = faults.length > MOST_SHOWN ? [`… and ${faults.length - MOST_SHOWN} more.`] : [];
  throw new InputError(
    [`${name} is not a valid pipeline.`, ...faults.slice(0, MOST_SHOWN), ...more].join("\n"),
  );
}

/**
 * Reads a pipeline from its text, its bytes or its parsed JSON. Older nodes are upgraded, and missing parameters and
 * positions filled in. `name` is what errors call the file.
 */
export function loadPipeline(content: unknown, catalogue: Catalogue, name = "The pipeline"): Pipeline {
  if ((typeof content === "string" || content instanceof Uint8Array) && content.length > MAX_PIPELINE_BYTES) {
    throw new InputError(
      `${name} is over ${MAX_PIPELINE_BYTES >> 20} MB, too large to be a pipeline. Check that it is the right file.`,
    );
  }
  const text = content instanceof Uint8Array ? decodeText({ name, bytes: content }) : content;
  const json = typeof text === "string" ? parseJson(text.replace(/^\ufeff/, ""), name) : text;
  const head: { format?: unknown; version?: unknown } = typeof json === "object" && json !== null ? json : {};
  if (head.format !== PIPELINE_FORMAT) {
    throw new InputError(
      `${name} is not a Groundwire pipeline: it lacks "format": "${PIPELINE_FORMAT}". Open a pipeline saved by Groundwire.`,
    );
  }
  if (typeof head.version === "number" && head.version > PIPELINE_VERSION) {
    throw new InputError(
      `${name} was saved by a newer Groundwire (format version ${head.version}; this one reads up to ${PIPELINE_VERSION}). Update Groundwire.`,
    );
  }
  if (tooDeep(json)) refuse(name, [`It is nested more than ${MAX_DEPTH} levels deep.`]);
  const foreign = foreignFields(head);
  const parsed = pipelineSchema.safeParse({
    ...head,
    ...Object.fromEntries(Object.keys(foreign).map((field) => [field, undefined])),
  });
  if (!parsed.success)
    refuse(
      name,
      parsed.error.issues.map(({ path, message }) => `${path.join(".")}: ${message}.`),
    );

  const {
    format: _format,
    version: _version,
    title = "Untitled",
    description,
    exposed = {},
    nodes,
    groups,
    annotations,
    ...extra
  } = parsed.data;
  const pipeline = {
    title,
    description,
    exposed,
    nodes: placed(nodes, catalogue),
    ...(groups && { groups }),
    ...(annotations && { annotations }),
    extra: { ...extra, ...foreign },
  };
  const errors = validatePipeline(pipeline, catalogue).filter(({ severity }) => severity === "error");
  if (errors.length > 0) refuse(name, errors.map(formatProblem));
  const offered = pipeline.nodes.map((node, i) =>
    withOfferedChoices(pipeline, catalogue, node, nodes[i].params),
  );
  return opened({ ...pipeline, nodes: offered }, catalogue);
}
