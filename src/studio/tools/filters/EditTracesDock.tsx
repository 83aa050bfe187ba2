import { type ReactNode, useState } from "react";
import type { Section } from "../../../data/section.ts";
import { MARK_COLOUR, type Shape, segment } from "../../../figures/drawing.ts";
import type { PipelineNode } from "../../../graph/pipeline.ts";
import type { SectionTool } from "../../../viewers/sectionView.ts";
import { Pane } from "../../dock/Pane.tsx";
import { editTracesAfter, listed } from "./editTraces.ts";

const MODES = { mark: "Toggle a mark (M)", delete: "Delete a trace (Del)" };
const KEYS: Record<string, Mode | undefined> = {
  m: "mark",
  M: "mark",
  Delete: "delete",
  Backspace: "delete",
};
const DELETED_COLOUR = "#2f7bffd0";
const LEAST_WIDTH_PX = 2;

type Mode = keyof typeof MODES;

function editTool(node: PipelineNode, section: Section, mode: Mode): SectionTool {
  const { sourceTrace, mark } = section.columns;
  const [toggled, deleted] = (["toggledMarks", "deletedTraces"] as const).map(
    (list) => new Set(listed(node, list, section)),
  );
  const act = (chosen: Mode, at: number): void => {
    const trace = Math.min(section.traces - 1, Math.max(0, Math.round(at)));
    const action = chosen === "mark" ? "toggle-mark" : deleted.has(sourceTrace[trace]) ? "restore" : "delete";
    editTracesAfter(node.id, section, trace, action);
  };
  return {
    shapes: ({ toPixel }) =>
      Array.from(sourceTrace).flatMap((source, trace): Shape[] => {
        if (!deleted.has(source) && !toggled.has(source) && !mark[trace]) return [];
        const [x, top] = toPixel({ trace, sample: -0.5 });
        const [edge, bottom] = toPixel({ trace: trace + 0.5, sample: section.samplesPerTrace });
        if (deleted.has(source))
          return [segment(x, top, x, bottom, DELETED_COLOUR, Math.max(LEAST_WIDTH_PX, 2 * (edge - x)))];
        return Boolean(mark[trace]) === toggled.has(source)
          ? []
          : [segment(x, top, x, bottom, MARK_COLOUR, 1.5)];
      }),
    click: ({ trace }) => act(mode, trace),
    key({ key }, { trace }) {
      const chosen = KEYS[key];
      if (chosen) act(chosen, trace);
      return chosen !== undefined;
    },
  };
}

/** Shows the node's input with the edits drawn on it, so that a deleted trace can be clicked back and the zoom stays. */
export function EditTracesDock({ node }: { node: PipelineNode }): ReactNode {
  const [mode, setMode] = useState<Mode>("mark");
  return (
    <Pane
      node={node}
      reference={node.inputs.section ?? node.id}
      tool={(section) => editTool(node, section, mode)}
    >
      <div className="banner info">
        {(Object.keys(MODES) as Mode[]).map((each) => (
          <button
            key={each}
            type="button"
            className="toggle"
            aria-pressed={each === mode}
            onClick={() => setMode(each)}
          >
            {MODES[each]}
          </button>
        ))}
        <p>
          Click a trace, and again to take it back. Red lines are the marks after this node; blue traces are
          deleted.
        </p>
      </div>
    </Pane>
  );
}
