import type { ReactNode } from "react";
import { countOf } from "../../data/units.ts";
import { setParam } from "../../graph/edits.ts";
import { clickedTimeNs, rowsIn } from "../../graph/marks/ownRows.ts";
import type { ParamValue } from "../../graph/params.ts";
import { findNode, type Pipeline, type PipelineNode } from "../../graph/pipeline.ts";
import { catalogue } from "../../nodes/index.ts";
import { edit } from "../state/document.ts";
import { type Marks, useMarks, withMarks } from "../state/marks.ts";
import { AddRow, RowsTable } from "./ListControl.tsx";

function OtherLines({
  marks: { others, strays, removeStrays },
  noun,
}: {
  marks: Marks;
  noun: string;
}): ReactNode {
  return (
    <>
      {others > 0 && <p className="help">And {countOf(others, noun)} on other lines.</p>}
      {strays > 0 && (
        <button type="button" onClick={removeStrays}>
          Remove the {strays} of lines that are not open
        </button>
      )}
    </>
  );
}

/** The rows of the line on show. */
export function MarksControl({
  id,
  node,
  name,
}: {
  id: string;
  node: PipelineNode;
  name: string;
}): ReactNode {
  const marks = useMarks(node, name);
  return (
    <>
      <RowsTable columns={marks.spec.columns} rows={marks.rows} onEdit={marks.edit} />
      <AddRow id={id} spec={marks.spec} onEdit={marks.edit} />
      <OtherLines marks={marks} noun="row" />
    </>
  );
}

interface ClickedProps {
  node: PipelineNode;
  name: string;
  /** The list that holds the clicks. */
  list: string;
  children(
    this: void,
    value: ParamValue,
    onChange: (value: ParamValue, dragging?: boolean) => void,
  ): ReactNode;
}

/** A number that each line can have a click for. Typing one takes back the click of the line on show only. */
export function ClickedNumber({ node, name, list, children }: ClickedProps): ReactNode {
  const marks = useMarks(node, list);
  const { section, rows } = marks;
  const clicked = section && clickedTimeNs(section, rows);
  const reference = `${node.id}.${name}`;
  const typed = (pipeline: Pipeline, value: ParamValue): Pipeline => {
    const rest = withMarks(pipeline, node.id, list, section, { remove: section ? [...rows.keys()] : [] });
    const kept = rowsIn(findNode(rest, node.id)?.params ?? {}, list);
    return setParam(setParam(rest, catalogue, reference, value), catalogue, `${node.id}.${list}`, kept);
  };
  return (
    <>
      {children(clicked ?? node.params[name], (value, dragging) =>
        edit((pipeline) => typed(pipeline, value), dragging ? reference : null),
      )}
      {clicked !== undefined && <p className="help">Clicked, for this line only.</p>}
      <OtherLines marks={marks} noun="click" />
    </>
  );
}
