// The tool of any node, a plugin's too, that declares `param.points` or `param.curve`.
import { type ReactNode, useState } from "react";
import type { Section } from "../../../data/section.ts";
import { peakNear } from "../../../dsp/picking/peakNear.ts";
import type { Shape } from "../../../figures/drawing.ts";
import { markedInput, marksOf, ownRows } from "../../../graph/marks/ownRows.ts";
import type { NodeDefinition } from "../../../graph/node.ts";
import type { MarksParam } from "../../../graph/params.ts";
import { definitionOf, type PipelineNode } from "../../../graph/pipeline.ts";
import { catalogue } from "../../../nodes/index.ts";
import { markAt } from "../../../physics/velocity/markPlace.ts";
import type { Cursor } from "../../../viewers/crosshair.ts";
import type { SectionTool } from "../../../viewers/sectionView.ts";
import { Pane } from "../../dock/Pane.tsx";
import { useOutputTabs } from "../../dock/useOutputTabs.tsx";
import { RowsTable } from "../../inspector/ListControl.tsx";
import { useStatus } from "../../state/engine.ts";
import { useMarks } from "../../state/marks.ts";
import { cursorOf, useSection } from "./gestures.ts";
import { HANDLE_COLOUR, useHandles } from "./useHandles.ts";
import "./interpretation.css";

const HOW = { point: "Click to add a point.", curve: "Click along the curve." };

function gesturesOf(node: PipelineNode): [name: string, spec: MarksParam][] {
  const definition = definitionOf(node, catalogue);
  return definition ? marksOf(definition).filter(([, { marks }]) => marks.gesture) : [];
}

const liesOver = (a: Section, b: Section): boolean =>
  a.traces === b.traces && a.samplesPerTrace === b.samplesPerTrace && a.axis.domain === b.axis.domain;

export function GestureDock({ node }: { node: PipelineNode }): ReactNode {
  const definition = definitionOf(node, catalogue) as NodeDefinition;
  const gestures = gesturesOf(node);
  const [list, setList] = useState(gestures[0][0]);
  const [focused, focus] = useState<number>();
  const { spec, section: input, rows, edit } = useMarks(node, list);
  const { choose, toolFor } = useHandles();
  const { notes, lines } = useStatus(node.id);
  const output = useSection(node.id);
  const { gesture = "point", snap } = spec.marks;
  const further = Object.entries(spec.columns).filter(([name]) => name !== "trace" && name !== "timeNs");

  const tool = (): SectionTool => {
    if (!input) return {};
    const snapped = (at: Cursor): Cursor => (snap && peakNear(input, at)) || at;
    const places = rows.map(({ trace, timeNs }) => cursorOf(input, trace, timeNs));
    const handles = toolFor({
      places,
      add(at) {
        const mark = markAt(input, snapped(at));
        if (!mark) return;
        edit({
          add: [{ ...mark, ...Object.fromEntries(further.map(([name, each]) => [name, each.default])) }],
        });
        choose(rows.length);
        if (further.length > 0 && gesture === "point") focus(rows.length);
      },
      move(index, to) {
        const mark = markAt(input, snapped(to));
        if (mark) edit({ change: [index, mark], continuing: true });
      },
      remove: (index) => edit({ remove: [index] }),
    });
    // Every curve is drawn, whichever gesture is in hand.
    const curves = gestures
      .filter(([, { marks }]) => marks.gesture === "curve" && marks.input === spec.marks.input)
      .map(([name, each]) =>
        ownRows(name, each, node.params, input, lines)
          .map(({ trace, timeNs }) => cursorOf(input, trace, timeNs))
          .filter(({ trace }) => !Number.isNaN(trace))
          .sort((a, b) => a.trace - b.trace),
      )
      .filter(({ length }) => length > 1);
    return {
      ...handles,
      shapes: (frame) => [
        ...curves.map(
          (curve): Shape => ({
            kind: "line",
            points: curve.map(frame.toPixel),
            colour: HANDLE_COLOUR,
            width: 1.5,
          }),
        ),
        ...handles.shapes(frame),
      ],
    };
  };
  // The result is shown where the marks fit it, and otherwise what they are made on.
  const showsInput = !output || (input && !liesOver(input, output));
  const isApart = output ? showsInput : !Object.values(definition.outputs)[0]?.kinds.includes("section");
  const { tabs, reference, isFirst } = useOutputTabs(node, isApart ? "Marks" : undefined);
  const marked = (showsInput && node.inputs[markedInput(definition, spec)]) || node.id;
  return (
    <>
      <Pane
        node={node}
        reference={isFirst ? marked : reference}
        controls={tabs}
        tool={isFirst ? tool : undefined}
      />
      <aside className="findings nokey" aria-label="Findings">
        {gestures.length > 1 && (
          <div className="findings-tools">
            {gestures.map(([name, { label }]) => (
              <button
                key={name}
                type="button"
                className="toggle"
                aria-pressed={name === list}
                onClick={() => {
                  setList(name);
                  choose(-1);
                }}
              >
                {label}
              </button>
            ))}
          </div>
        )}
        <div className="findings-rows" onBlur={() => focus(undefined)}>
          <RowsTable columns={spec.columns} rows={rows} focused={focused} onEdit={edit} />
          {Object.entries(notes).map(([label, text]) => (
            <p key={label} data-note={label}>
              <b>{label}:</b> {text}
            </p>
          ))}
        </div>
        <p className="findings-help">
          {HOW[gesture]} {further.length > 0 && `Then type its ${further[0][1].label.toLowerCase()}.`} Drag a
          handle to move it; Delete removes it.
        </p>
      </aside>
    </>
  );
}

export const hasGesture = (node: PipelineNode): boolean => gesturesOf(node).length > 0;
