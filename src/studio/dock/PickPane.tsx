import type { ReactNode } from "react";
import { fileTieOf } from "../../data/marks.ts";
import { axisValue, type Section } from "../../data/section.ts";
import { roundTo } from "../../data/units.ts";
import { setParam } from "../../graph/edits.ts";
import { ownRows, rowsIn } from "../../graph/marks/ownRows.ts";
import type { MarksParam } from "../../graph/params.ts";
import { definitionOf, type Pipeline, type PipelineNode } from "../../graph/pipeline.ts";
import { catalogue } from "../../nodes/index.ts";
import { markAt } from "../../physics/velocity/markPlace.ts";
import type { Cursor } from "../../viewers/crosshair.ts";
import { edit } from "../state/document.ts";
import { useStatus } from "../state/engine.ts";
import { withMarks } from "../state/marks.ts";
import { useSession } from "../state/session.ts";
import { Pane } from "./Pane.tsx";

/** Shows a node's input, and sets one of its parameters to the time that is clicked. */
export function PickPane({ node, param }: { node: PipelineNode; param: string }): ReactNode {
  const open = useStatus(node.id).lines;
  const definition = definitionOf(node, catalogue);
  const spec = definition?.params[param];
  if (!definition || spec?.kind !== "number" || !spec.pick) return null;
  const { tie, rows: list } = spec.pick;
  const stop = (): void => useSession.setState({ picking: null });
  const set = (pipeline: Pipeline, name: string, value: unknown): Pipeline =>
    setParam(pipeline, catalogue, `${node.id}.${name}`, value);
  const picked = (pipeline: Pipeline, section: Section, at: Cursor): Pipeline => {
    const mark = markAt(section, at);
    if (!list || !mark)
      return set(
        set(pipeline, param, roundTo(axisValue(section.axis, at.sample), 5)),
        tie,
        fileTieOf(section),
      );
    // A number that was picked on this file gives way, or it would come back when the click is removed.
    const untied =
      node.params[tie] === fileTieOf(section)
        ? set(set(pipeline, param, spec.default), list, rowsIn(node.params, list))
        : pipeline;
    const own = ownRows(list, definition.params[list] as MarksParam, node.params, section, open);
    return withMarks(untied, node.id, list, section, { remove: [...own.keys()], add: [mark] });
  };
  const tool = (section: Section): { click(at: Cursor): void } => ({
    click(at) {
      edit((pipeline) => picked(pipeline, section, at));
      stop();
    },
  });
  return (
    <Pane node={node} reference={node.inputs[Object.keys(definition.inputs)[0]] ?? node.id} tool={tool}>
      <div className="banner info">
        <p>
          This is the node's input. Click where {spec.label.toLowerCase()} should be; scroll to zoom in first.
        </p>
        <button type="button" onClick={stop}>
          Cancel
        </button>
      </div>
    </Pane>
  );
}
