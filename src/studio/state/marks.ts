// The marks of the line on show. Every gesture reads and edits its rows through this.
import type { Section } from "../../data/section.ts";
import type { Value } from "../../data/value.ts";
import { setParam, updateNode } from "../../graph/edits.ts";
import { editedRows, leansOnTie, type RowEdit, withoutStrays } from "../../graph/marks/editRows.ts";
import { markedInput, marksOf, ownRows, rowsIn } from "../../graph/marks/ownRows.ts";
import type { NodeDefinition } from "../../graph/node.ts";
import type { Mark, MarksParam, ParamValues } from "../../graph/params.ts";
import { definitionOf, findNode, type Pipeline, type PipelineNode } from "../../graph/pipeline.ts";
import { catalogue } from "../../nodes/index.ts";
import { edit } from "./document.ts";
import { useEngine, useShown, useStatus } from "./engine.ts";

export interface MarkEdit extends RowEdit {
  /** Other parameters to set in the same undo step. */
  readonly set?: ParamValues;
  /** It joins the undo step of the edit before, as in a drag. */
  readonly continuing?: boolean;
}

export interface Marks<Column extends string = string> {
  readonly spec: MarksParam<Column>;
  /** What they are made on, once it is computed. */
  readonly value: Value | undefined;
  readonly section: Section | undefined;
  /** Those of the line on show, in the recording's trace and time. */
  readonly rows: readonly Mark<Column>[];
  /** How many belong to other lines, and how many of those to none that is open. */
  readonly others: number;
  readonly strays: number;
  edit(this: void, change: MarkEdit): void;
  removeStrays(this: void): void;
}

/** Edits the rows that one of a node's lists has for a value. */
export function withMarks(
  pipeline: Pipeline,
  id: string,
  name: string,
  value: Value | undefined,
  change: MarkEdit,
): Pipeline {
  const node = findNode(pipeline, id) as PipelineNode;
  const definition = definitionOf(node, catalogue) as NodeDefinition;
  const spec = definition.params[name] as MarksParam;
  const open = useEngine.getState().statuses.get(id)?.lines;
  const rows = editedRows(node.params, { name, spec, value, open }, change);
  const edited = Object.entries({ ...change.set, [name]: rows }).reduce(
    (next, [param, each]) => setParam(next, catalogue, `${id}.${param}`, each),
    pipeline,
  );
  const { params } = findNode(edited, id) as PipelineNode;
  const lists = marksOf(definition).map(([list]) => list);
  if (!leansOnTie(node.params, lists) || leansOnTie(params, lists)) return edited;
  const untied = { pickedOn: "", ...("pickedIn" in params && { pickedIn: "" }) };
  return updateNode(edited, id, { params: { ...params, ...untied } });
}

export function useMarks<Column extends string = string>(node: PipelineNode, name: string): Marks<Column> {
  const definition = definitionOf(node, catalogue) as NodeDefinition;
  const spec = definition.params[name] as MarksParam;
  const { value } = useShown(node.inputs[markedInput(definition, spec)]);
  const open = useStatus(node.id).lines;
  const all = rowsIn(node.params, name);
  const rows = ownRows(name, spec, node.params, value, open);
  const usable =
    open?.every(({ pickedOn }) => pickedOn) && open.length > 0 ? withoutStrays(node.params, name, open) : all;
  return {
    spec: spec as MarksParam<Column>,
    value,
    section: value?.kind === "section" ? value : undefined,
    rows,
    others: all.length - rows.length,
    strays: all.length - usable.length,
    edit: (change) =>
      edit(
        (pipeline) => withMarks(pipeline, node.id, name, value, change),
        change.continuing ? `${node.id} marks` : null,
      ),
    removeStrays: () => edit((pipeline) => setParam(pipeline, catalogue, `${node.id}.${name}`, usable)),
  };
}
