import { InputError } from "../../../data/errors.ts";
import type { Section } from "../../../data/section.ts";
import { addNode } from "../../../graph/edits.ts";
import { ownRows } from "../../../graph/marks/ownRows.ts";
import type { MarksParam } from "../../../graph/params.ts";
import {
  definitionOf,
  findNode,
  type Pipeline,
  type PipelineNode,
  splitReference,
  withAncestors,
} from "../../../graph/pipeline.ts";
import { catalogue } from "../../../nodes/index.ts";
import { builtIn, paramOf } from "../../dock/builtIn.ts";
import { freePlace } from "../../editor/actions.ts";
import { edit, select, useDocument } from "../../state/document.ts";
import { useEngine } from "../../state/engine.ts";
import { withMarks } from "../../state/marks.ts";

const EDITOR = "edit-traces";

export type TraceAction = "toggle-mark" | "delete" | "restore";

type List = "toggledMarks" | "deletedTraces";

/** The source traces that one of an Edit traces node's lists has for a section. */
export function listed(node: PipelineNode, list: List, section: Section): number[] {
  const spec = paramOf<MarksParam>(EDITOR, list);
  const open = useEngine.getState().statuses.get(node.id)?.lines;
  return ownRows(list, spec, node.params, section, open).map((row) => row.sourceTrace);
}

const isEditor = (node: PipelineNode): boolean =>
  definitionOf(node, catalogue) === builtIn(EDITOR) && !node.bypass;

/** The "node.port" that a pane shows: for a viewer, what feeds it. */
function sourceOf(pipeline: Pipeline, reference: string): string {
  const [id, port] = splitReference(reference);
  const node = findNode(pipeline, id);
  const definition = node && definitionOf(node, catalogue);
  if (!definition) return reference;
  if (definition.viewer) return sourceOf(pipeline, node.inputs[Object.keys(definition.inputs)[0]] ?? "");
  return `${id}.${port || Object.keys(definition.outputs)[0]}`;
}

/** The Edit traces node that makes `source`, or else one that it feeds. */
function findEditor(pipeline: Pipeline, source: string): PipelineNode | undefined {
  const editors = pipeline.nodes.filter(isEditor);
  return (
    editors.find(({ id }) => source === `${id}.section`) ??
    editors.find(({ inputs }) => inputs.section === source)
  );
}

/** Adds an Edit traces node, last, that feeds all that `source` fed. */
function insertEditor(pipeline: Pipeline, source: string): Pipeline {
  const [x, y] = findNode(pipeline, splitReference(source)[0])?.position ?? [0, 0];
  const { nodes } = addNode(pipeline, builtIn(EDITOR), freePlace(pipeline, [x + 100, y]));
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
 * edit goes into the Edit traces node next to it, which is inserted if there is none. If the pane lies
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
    if (section.panel)
      throw new InputError("This is a panel, so it has no traces to edit. Edit the line before it.");
    const found = findEditor(before, source);
    const pipeline = found ? before : insertEditor(before, source);
    const node = found ?? pipeline.nodes[pipeline.nodes.length - 1];
    const list = action === "toggle-mark" ? "toggledMarks" : "deletedTraces";
    const remove = listed(node, list, section).flatMap((each, index) =>
      each === sourceTrace ? [index] : [],
    );
    const isListed = remove.length > 0;
    editorId = node.id;
    if (action === "delete" ? isListed : action === "restore" && !isListed) return before;
    return withMarks(pipeline, node.id, list, section, isListed ? { remove } : { add: [{ sourceTrace }] });
  });
  const shown = withAncestors(useDocument.getState().pipeline, [splitReference(nodeReference)[0]]);
  if (editorId && !shown.has(editorId)) select([editorId]);
}
