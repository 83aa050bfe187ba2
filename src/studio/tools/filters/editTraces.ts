import type { Section } from "../../../data/section.ts";
import { addNode, updateNode } from "../../../graph/edits.ts";
import type { Row } from "../../../graph/params.ts";
import {
  definitionOf,
  findNode,
  type Pipeline,
  type PipelineNode,
  splitReference,
  withAncestors,
} from "../../../graph/pipeline.ts";
import { editTraces } from "../../../nodes/filters/editTraces.ts";
import { catalogue } from "../../../nodes/index.ts";
import { fileTieOf, tieHolds } from "../../../nodes/shared/fileTie.ts";
import { requireLine } from "../../../nodes/shared/span.ts";
import { freePlace } from "../../editor/actions.ts";
import { edit, select, useDocument } from "../../state/document.ts";

export type TraceAction = "toggle-mark" | "delete" | "restore";

/** The source traces in one of an Edit traces node's lists. */
export function listed({ params }: PipelineNode, list: "toggledMarks" | "deletedTraces"): number[] {
  return (params[list] as readonly Row[]).map((row) => row.sourceTrace);
}

const isEmpty = (node: PipelineNode): boolean =>
  listed(node, "toggledMarks").length + listed(node, "deletedTraces").length === 0;

/** Whether a node's edits are this section's. It never takes over those made on another file. */
export function holdsEditsOf(node: PipelineNode, section: Section): boolean {
  return (
    definitionOf(node, catalogue) === editTraces &&
    !node.bypass &&
    (isEmpty(node) || tieHolds(node.params.pickedOn as string, section))
  );
}

/** The "node.port" that a pane shows: for a viewer, what feeds it. */
function sourceOf(pipeline: Pipeline, reference: string): string {
  const [id, port] = splitReference(reference);
  const node = findNode(pipeline, id);
  const definition = node && definitionOf(node, catalogue);
  if (!definition) return reference;
  if (definition.viewer) return sourceOf(pipeline, node.inputs[Object.keys(definition.inputs)[0]] ?? "");
  return `${id}.${port || Object.keys(definition.outputs)[0]}`;
}

/** Looks through the unbroken run of Edit traces nodes on each side of `source`. */
function findEditor(pipeline: Pipeline, source: string, section: Section): PipelineNode | undefined {
  const own = findNode(pipeline, splitReference(source)[0]);
  if (own && holdsEditsOf(own, section)) return own;
  const editors = pipeline.nodes.filter(({ type }) => type === editTraces.type);
  const wires = new Set([source]);
  for (const wire of wires) {
    for (const node of editors) {
      const ends = [node.inputs.section, `${node.id}.section`];
      if (!ends.includes(wire)) continue;
      if (holdsEditsOf(node, section)) return node;
      for (const end of ends) if (end) wires.add(end);
    }
  }
  return undefined;
}

/** Adds an Edit traces node, last, that feeds all that `source` fed. */
function insertEditor(pipeline: Pipeline, source: string): Pipeline {
  const [x, y] = findNode(pipeline, splitReference(source)[0])?.position ?? [0, 0];
  const { nodes } = addNode(pipeline, editTraces, freePlace(pipeline, [x + 100, y]));
  const added = { ...nodes[nodes.length - 1], inputs: { section: source } };
  const rewired = pipeline.nodes.map((node) => {
    const inputs = Object.entries(node.inputs).map(([name, from]) => [
      name,
      from === source ? `${added.id}.section` : from,
    ]);
    return { ...node, inputs: Object.fromEntries(inputs) };
  });
  return { ...pipeline, nodes: [...rewired, added] };
}

/**
 * Edits a trace of the section that a pane shows for `nodeReference` ("node" or "node.port"), as one undo step. The
 * edit goes into the Edit traces node next to it, which is inserted if there is none for this file. If the pane lies
 * before that node, and so would not show the change, the node is selected.
 */
export function editTracesAfter(
  nodeReference: string,
  section: Section,
  trace: number,
  action: TraceAction,
): void {
  const sourceTrace =
    section.columns.sourceTrace[Math.min(section.traces - 1, Math.max(0, Math.round(trace)))];
  const source = sourceOf(useDocument.getState().pipeline, nodeReference);
  let editorId: string | undefined;
  edit((before) => {
    requireLine(section, "Editing a trace");
    const found = findEditor(before, source, section);
    const pipeline = found ? before : insertEditor(before, source);
    const node = found ?? pipeline.nodes[pipeline.nodes.length - 1];
    const list = action === "toggle-mark" ? "toggledMarks" : "deletedTraces";
    const traces = listed(node, list);
    const others = traces.filter((each) => each !== sourceTrace);
    const adds = action === "delete" || (action === "toggle-mark" && others.length === traces.length);
    const rows = (adds ? [...others, sourceTrace] : others)
      .sort((a, b) => a - b)
      .map((each) => ({ sourceTrace: each }));
    editorId = node.id;
    const pickedOn = isEmpty(node) ? fileTieOf(section) : node.params.pickedOn;
    return updateNode(pipeline, node.id, { params: { ...node.params, [list]: rows, pickedOn } });
  });
  const shown = withAncestors(useDocument.getState().pipeline, [splitReference(nodeReference)[0]]);
  if (editorId && !shown.has(editorId)) select([editorId]);
}
