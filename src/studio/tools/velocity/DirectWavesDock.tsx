import type { ReactNode } from "react";
import type { Section } from "../../../data/section.ts";
import type { Cell } from "../../../data/table.ts";
import type { PipelineNode } from "../../../graph/pipeline.ts";
import type { Cursor } from "../../../viewers/crosshair.ts";
import type { SectionTool } from "../../../viewers/sectionView.ts";
import { Pane } from "../../dock/Pane.tsx";
import { fromFile, ownRows, savePicks, toFile, useTableRows } from "../shared/gestures.ts";
import { useHandles } from "../shared/useHandles.ts";
import { Findings } from "./Findings.tsx";

type Click = Record<"trace" | "timeNs", number>;

const HEADINGS = [["Wave"], ["Velocity", "m/ns"], ["±", "95 %"], ["At 0 m", "ns"]] as const;

export function DirectWavesDock({ node }: { node: PipelineNode }): ReactNode {
  const rows = useTableRows<Record<string, Cell>>(node);
  const { choose, toolFor } = useHandles();
  const tool = (section: Section): SectionTool => {
    const picks = ownRows<Click>(node, "picks", section);
    const clickAt = (at: Cursor): Click => ({
      trace: toFile(section, at).trace,
      timeNs: toFile(section, at).level,
    });
    return toolFor({
      places: picks.map(({ trace, timeNs }) => fromFile(section, trace, timeNs)),
      add(at) {
        savePicks(node, section, { picks: [...picks, clickAt(at)] });
        choose(picks.length);
      },
      move: (index, to) => savePicks(node, section, { picks: picks.with(index, clickAt(to)) }, true),
      remove: (index) => savePicks(node, section, { picks: picks.toSpliced(index, 1) }),
    });
  };
  return (
    <>
      <Pane node={node} reference={node.id} tool={tool} />
      <Findings
        headings={HEADINGS}
        rows={rows.map((row) => [row.wave, row.velocityMPerNs, row.uncertaintyMPerNs, row.interceptNs])}
        help="The air wave should give 0.3 m/ns, and its time at 0 m is time zero. If a line is on the wrong wave, click the right one. Delete removes the click."
      />
    </>
  );
}
