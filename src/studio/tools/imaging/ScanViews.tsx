import { type ReactNode, useRef, useState } from "react";
import { tieHolds } from "../../../data/marks.ts";
import type { Section } from "../../../data/section.ts";
import { CURVE_COLOURS } from "../../../figures/chartFrame.ts";
import type { ParamValues } from "../../../graph/params.ts";
import type { PipelineNode } from "../../../graph/pipeline.ts";
import { focusBoxOf, type ScanBox, scanBoxOf, WHOLE_LINE } from "../../../physics/migration/scanBox.ts";
import { type FilePlace, markAt } from "../../../physics/velocity/markPlace.ts";
import type { Cursor } from "../../../viewers/crosshair.ts";
import type { SectionTool } from "../../../viewers/sectionView.ts";
import { Pane } from "../../dock/Pane.tsx";
import { TablePanel } from "../../dock/TablePanel.tsx";
import { useShown } from "../../state/engine.ts";
import { useMarks } from "../../state/marks.ts";

type Corners = readonly [Cursor, Cursor];

function savedCorners(section: Section, params: ParamValues, rows: readonly FilePlace[]): Corners | null {
  const typed = tieHolds(params.pickedOn as string, section) ? (params as ScanBox) : WHOLE_LINE;
  const box = scanBoxOf(section, typed, rows);
  if (Object.values(box).every((edge) => edge === "auto")) return null;
  const { traces, samples } = focusBoxOf(section, box);
  const corner = (end: number): Cursor => ({
    trace: traces[end] - 0.5,
    sample: samples[end] - 0.5 - section.axis.start / section.axis.step,
  });
  return [corner(0), corner(1)];
}

/** The line, on which a drag draws the box, beside the focus curve. */
export function ScanDock({ node }: { node: PipelineNode }): ReactNode {
  const { value: curve, failure, stale } = useShown(`${node.id}.table`);
  const anchor = useRef<Cursor>(null);
  const [draft, setDraft] = useState<Corners | null>(null);
  const { section: input, rows, edit } = useMarks<"trace" | "timeNs">(node, "box");
  const draw = (corners: readonly Cursor[]): void => {
    if (!input) return;
    const add = corners.flatMap(
      ({ trace, sample }) => markAt(input, { trace: Math.round(trace), sample: Math.round(sample) }) ?? [],
    );
    // Typed edges would overrule the drawn ones.
    const set = tieHolds(node.params.pickedOn as string, input) ? { ...WHOLE_LINE, pickedOn: "" } : {};
    edit({ remove: [...rows.keys()], add, set });
  };

  const tool = (section: Section): SectionTool => ({
    grab(at) {
      anchor.current = at;
      return section.axis.domain === "time" && section.columns.distanceM !== null;
    },
    drag: (at) => setDraft([anchor.current ?? at, at]),
    // A scan is too slow to follow the drag.
    release() {
      if (draft) draw(draft);
      setDraft(null);
    },
    shapes({ toPixel }) {
      const corners = draft ?? savedCorners(section, node.params, rows);
      if (!corners) return [];
      const [[x1, y1], [x2, y2]] = corners.map(toPixel);
      const points = [
        [x1, y1],
        [x2, y1],
        [x2, y2],
        [x1, y2],
        [x1, y1],
      ] as const;
      return [{ kind: "line", points, colour: CURVE_COLOURS[1], width: 2 }];
    },
  });
  return (
    <>
      <Pane node={node} reference={failure ? node.id : (node.inputs.section ?? node.id)} tool={tool}>
        <div className="banner info">
          <p>Drag a box round the apex of a hyperbola.</p>
          <button type="button" onClick={() => draw([])}>
            Whole line
          </button>
        </div>
      </Pane>
      {!failure && (
        <div className="pane" data-pane={`${node.id}.table`} data-stale={stale && curve !== undefined}>
          <div className="pane-head">
            {curve?.kind === "table" && <h2>Best focus at {curve.summary?.velocityMPerNs} m/ns</h2>}
          </div>
          {curve?.kind === "table" ? <TablePanel table={curve} /> : <div className="empty">Computing…</div>}
        </div>
      )}
    </>
  );
}
