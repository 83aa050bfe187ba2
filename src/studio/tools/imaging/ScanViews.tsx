import { type ReactNode, useRef, useState } from "react";
import { axisValue, type Section } from "../../../data/section.ts";
import { CURVE_COLOURS } from "../../../figures/chartFrame.ts";
import type { ParamValues } from "../../../graph/params.ts";
import type { PipelineNode } from "../../../graph/pipeline.ts";
import { focusBoxOf, type ScanBox, WHOLE_LINE } from "../../../nodes/imaging/velocityScan.ts";
import { fileTieOf, tieHolds } from "../../../nodes/shared/fileTie.ts";
import type { Cursor } from "../../../viewers/crosshair.ts";
import type { SectionTool } from "../../../viewers/sectionView.ts";
import { Pane } from "../../dock/Pane.tsx";
import { TablePanel } from "../../dock/TablePanel.tsx";
import { ValueBody } from "../../dock/ValueBody.tsx";
import { useShown } from "../../state/engine.ts";
import { setParams } from "../shared/setParams.ts";

type Corners = readonly [Cursor, Cursor];

function boxBetween(section: Section, corners: Corners): ParamValues {
  const [fromM, toM] = corners
    .map(({ trace }) => section.columns.distanceM?.[Math.round(trace)] ?? 0)
    .sort((a, b) => a - b);
  const [fromNs, toNs] = corners
    .map(({ sample }) => axisValue(section.axis, Math.round(sample)))
    .sort((a, b) => a - b);
  const down = (value: number): number => Math.floor(1000 * value + 1e-6) / 1000;
  const up = (value: number): number => Math.ceil(1000 * value - 1e-6) / 1000;
  return { fromM: down(fromM), toM: up(toM), fromNs: down(fromNs), toNs: up(toNs) };
}

function savedCorners(section: Section, params: ParamValues): Corners | null {
  const isWhole = Object.keys(WHOLE_LINE).every((name) => params[name] === "auto");
  if (isWhole || !tieHolds(params.pickedOn as string, section)) return null;
  const { traces, samples } = focusBoxOf(section, params as ScanBox);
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

  const tool = (section: Section): SectionTool => ({
    grab(at) {
      anchor.current = at;
      return section.axis.domain === "time" && section.columns.distanceM !== null;
    },
    drag: (at) => setDraft([anchor.current ?? at, at]),
    // A scan is too slow to follow the drag.
    release() {
      if (draft) setParams(node.id, { ...boxBetween(section, draft), pickedOn: fileTieOf(section) });
      setDraft(null);
    },
    shapes({ toPixel }) {
      const corners = draft ?? savedCorners(section, node.params);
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
          <button type="button" onClick={() => setParams(node.id, { ...WHOLE_LINE, pickedOn: "" })}>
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

export function ScanThumbnail({ node }: { node: PipelineNode }): ReactNode {
  const { value } = useShown(`${node.id}.table`);
  return value && <ValueBody value={value} small />;
}
