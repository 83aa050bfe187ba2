import { type ReactNode, useState } from "react";
import { axisValue, type Section } from "../../../data/section.ts";
import { roundTo } from "../../../data/units.ts";
import type { PipelineNode } from "../../../graph/pipeline.ts";
import { zeroShift } from "../../../nodes/velocity/fileAxes.ts";
import { gatherOf } from "../../../nodes/velocity/gather.ts";
import type { Reflection } from "../../../physics/velocity/ground.ts";
import { snapReflection } from "../../../physics/velocity/semblance.ts";
import type { Cursor } from "../../../viewers/crosshair.ts";
import type { SectionTool } from "../../../viewers/sectionView.ts";
import { Pane } from "../../dock/Pane.tsx";
import { ownRows, savePicks, useSection, useTableRows } from "../shared/gestures.ts";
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
  const gather = useSection(node.inputs.gather);
  const { chosen, choose, toolFor } = useHandles();
  const [showGather, setShowGather] = useState(false);
  const shiftNs = gather ? zeroShift(gather) : 0;
  const own = ownRows<Reflection>(node, "picks", gather).map((pick) => ({
    ...pick,
    timeNs: pick.timeNs - shiftNs,
  }));
  const picks =
    own.length > 0 ? own : rows.map((row) => ({ timeNs: row.timeNs, velocityMPerNs: row.rmsVelocityMPerNs }));
  const inOrder = [...picks.keys()].sort((a, b) => picks[a].timeNs - picks[b].timeNs);
  const save = (next: readonly Reflection[], continuing = false): void => {
    const saved = next.map((pick) => ({
      timeNs: roundTo(pick.timeNs + shiftNs, 6),
      velocityMPerNs: roundTo(pick.velocityMPerNs, 4),
    }));
    if (gather) savePicks(node, gather, { picks: saved }, continuing);
  };
  const remove = (index: number): void => save(picks.toSpliced(index, 1));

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
        const others = picks.filter(({ timeNs }) => Math.abs(timeNs - pick.timeNs) > 500 / frequencyMhz);
        save([...others, pick]);
        choose(others.length);
      },
      move: (index, to) => save(picks.with(index, reflectionAt(to)), true),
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
