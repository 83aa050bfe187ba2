import { type ReactNode, useState } from "react";
import { fromFileTimeNs, toFileTimeNs } from "../../../data/fileAxes.ts";
import { axisValue, type Section } from "../../../data/section.ts";
import { roundTo } from "../../../data/units.ts";
import { afterEdit } from "../../../graph/marks/editRows.ts";
import type { PipelineNode } from "../../../graph/pipeline.ts";
import type { Reflection } from "../../../physics/velocity/ground.ts";
import { gatherOf, snapReflection } from "../../../physics/velocity/semblance.ts";
import type { Cursor } from "../../../viewers/crosshair.ts";
import type { SectionTool } from "../../../viewers/sectionView.ts";
import { Pane } from "../../dock/Pane.tsx";
import { type MarkEdit, useMarks } from "../../state/marks.ts";
import { useTableRows } from "../shared/gestures.ts";
import { useHandles } from "../shared/useHandles.ts";
import { Findings } from "./Findings.tsx";

type Row = Record<"timeNs" | "rmsVelocityMPerNs", number> &
  Record<"velocityMPerNs" | "depthM", number | null>;

const HEADINGS = [
  ["Time", "ns"],
  ["RMS", "m/ns"],
  ["Layer", "m/ns"],
  ["Base", "m"],
] as const;

export function DixDock({ node }: { node: PipelineNode }): ReactNode {
  const rows = useTableRows<Row>(node);
  const { section: gather, rows: clicked, edit } = useMarks<keyof Reflection>(node, "picks");
  const { chosen, choose, toolFor } = useHandles();
  const [showGather, setShowGather] = useState(false);
  const own = gather
    ? clicked.map(({ timeNs, velocityMPerNs }) => ({
        timeNs: fromFileTimeNs(gather, 0, timeNs),
        velocityMPerNs,
      }))
    : [];
  const picks =
    own.length > 0 ? own : rows.map((row) => ({ timeNs: row.timeNs, velocityMPerNs: row.rmsVelocityMPerNs }));
  const inOrder = [...picks.keys()].sort((a, b) => picks[a].timeNs - picks[b].timeNs);
  const rowOf = ({ timeNs, velocityMPerNs }: Reflection): Record<keyof Reflection, number> => ({
    timeNs: roundTo(gather ? toFileTimeNs(gather, 0, timeNs) : timeNs, 6),
    velocityMPerNs: roundTo(velocityMPerNs, 4),
  });
  // Editing a reflection that was found turns them all into picked ones.
  const change = (edited: MarkEdit): void => {
    if (gather)
      edit(
        own.length > 0 ? edited : { add: afterEdit(picks.map(rowOf), edited), continuing: edited.continuing },
      );
  };
  const remove = (index: number): void => change({ remove: [index] });

  const tool = ({ panel, axis }: Section): SectionTool => {
    const frequencyMhz = gather?.acquisition.antennaMhz;
    if (!panel || !frequencyMhz) return {};
    const { start, step } = panel.across;
    const reflectionAt = ({ trace, sample }: Cursor): Reflection => ({
      timeNs: axisValue(axis, sample),
      velocityMPerNs: start + trace * step,
    });
    return toolFor({
      places: picks.map((pick) => ({
        trace: (pick.velocityMPerNs - start) / step,
        sample: pick.timeNs / axis.step,
      })),
      add(at) {
        const pick = snapReflection(gatherOf(gather, frequencyMhz), reflectionAt(at));
        const near = [...picks.keys()].filter(
          (index) => Math.abs(picks[index].timeNs - pick.timeNs) <= 500 / frequencyMhz,
        );
        change({ remove: near, add: [rowOf(pick)] });
        choose(picks.length - near.length);
      },
      move: (index, to) => change({ change: [index, rowOf(reflectionAt(to))], continuing: true }),
      remove,
    });
  };
  return (
    <>
      <Pane
        key={String(showGather)}
        node={node}
        reference={showGather ? `${node.id}.gather` : node.id}
        tool={tool}
      />
      <Findings
        headings={HEADINGS}
        rows={rows.map((row) => [
          row.timeNs,
          row.rmsVelocityMPerNs,
          row.velocityMPerNs ?? "impossible",
          row.depthM,
        ])}
        chosen={inOrder.indexOf(chosen)}
        onChoose={(row) => choose(inOrder[row])}
        onRemove={(row) => remove(inOrder[row])}
        help="Click a peak of the semblance to pick it, and drag a pick to move it."
      >
        <button
          type="button"
          className="toggle"
          aria-pressed={showGather}
          onClick={() => setShowGather(!showGather)}
        >
          Show the curves on the gather
        </button>
      </Findings>
    </>
  );
}
