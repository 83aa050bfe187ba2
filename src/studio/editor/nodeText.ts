import type { InputFile } from "../../data/files.ts";
import { baseName } from "../../data/files.ts";
import { countOf, formatNumber } from "../../data/units.ts";
import { nodesIn } from "../../graph/groups.ts";
import { filesPort, type NodeDefinition } from "../../graph/node.ts";
import { applies, type Param, type ParamValue } from "../../graph/params.ts";
import {
  definitionOf,
  findNode,
  type Group,
  type Pipeline,
  type PipelineNode,
  splitReference,
} from "../../graph/pipeline.ts";
import { catalogue } from "../../nodes/index.ts";
import type { NodeStatus } from "../../runtime/status.ts";

/** What fits on a card beside its state. */
const MOST_CHARACTERS = 19;

/** The first text, and the second if there is room. */
function fitting(texts: readonly string[], room: number = MOST_CHARACTERS): string {
  const both = texts.slice(0, 2).join(" · ");
  return both.length <= room ? both : texts[0];
}

export function titleOf(node: PipelineNode): string {
  return node.title || (definitionOf(node, catalogue)?.title ?? node.type);
}

/** Long names differ at their end, so it is the middle that goes. */
export function shortName(name: string, room = 32): string {
  const half = Math.floor(room / 2);
  return name.length <= room ? name : `${name.slice(0, half - 1)}…${name.slice(-half)}`;
}

/** What shows a node. An export shows what it would write, without writing it. */
export function referenceOf(node: PipelineNode): string {
  const definition = definitionOf(node, catalogue);
  return (definition && filesPort(definition) && Object.values(node.inputs)[0]) || node.id;
}

/** What shows a group: one of its outputs, or failing that its last node. */
export function resultOf(
  pipeline: Pipeline,
  { id, outputs }: Group,
  port: string = Object.keys(outputs)[0],
): { node: PipelineNode; reference: string } | undefined {
  const output: string | undefined = outputs[port];
  const node = output ? findNode(pipeline, splitReference(output)[0]) : nodesIn(pipeline, [id]).at(-1);
  return node && { node, reference: output ?? referenceOf(node) };
}

function valueText(spec: Param, value: ParamValue): string | null {
  if (spec.kind === "number") {
    if (typeof value !== "number") return value === "auto" ? null : (value as string);
    return spec.unit ? `${formatNumber(value, 3)} ${spec.unit}` : null;
  }
  if (spec.kind === "choice") return spec.options[value as string];
  return spec.kind === "text" && value !== "" ? (value as string) : null;
}

/** The first few values of a node, as they were used. Quantities come before choices. */
export function keyValues(
  node: PipelineNode,
  definition: NodeDefinition,
  { derived, notes }: NodeStatus,
  files: readonly InputFile[] | undefined,
): string {
  if (definition.source) {
    const sets = definition.source.group(files ?? []);
    if (sets.length === 0) return "Drop a file here";
    return sets.length === 1 ? baseName(sets[0][0].name) : countOf(sets.length, "file");
  }
  const shown = Object.entries(definition.params).filter(
    ([, spec]) => !spec.hidden && applies(spec, node.params),
  );
  if (definition.face) {
    const specs = new Map(shown);
    const textOf = (name: string): string | null | undefined => {
      const spec = specs.get(name);
      return spec ? valueText(spec, derived[name] ?? node.params[name]) : notes[name];
    };
    return fitting(definition.face.flatMap((name) => textOf(name) ?? []));
  }
  const texts = (wanted: (spec: Param) => boolean): string[] =>
    shown.flatMap(([name, spec]) =>
      wanted(spec) ? (valueText(spec, derived[name] ?? node.params[name]) ?? []) : [],
    );
  const lead = shown[0]?.[1];
  // An export shows no state, so it has more room.
  if (lead?.kind === "text")
    return fitting(
      texts(({ kind }) => kind !== "number"),
      1.5 * MOST_CHARACTERS,
    );
  const quantities = [...new Set(texts(({ kind }) => kind === "number"))];
  return quantities.length > 0 ? fitting(quantities) : (texts(({ kind }) => kind === "choice")[0] ?? "");
}

export function stateText(bypass: boolean, { state, ms, cached, progress }: NodeStatus): string {
  if (bypass) return "bypassed";
  if (state === "running") return progress > 0 ? `${Math.round(100 * progress)} %` : "running";
  if (state === "passed" || state === "idle") return "";
  if (state !== "done") return state;
  return cached ? "cached" : ms < 1000 ? `${Math.max(1, Math.round(ms))} ms` : `${(ms / 1000).toFixed(1)} s`;
}
