import type { ReactNode } from "react";
import type { Section } from "../../../data/section.ts";
import type { Cell } from "../../../data/table.ts";
import type { PipelineNode } from "../../../graph/pipeline.ts";
import { markAt } from "../../../physics/velocity/markPlace.ts";
import type { SectionTool } from "../../../viewers/sectionView.ts";
import { Pane } from "../../dock/Pane.tsx";
import { useMarks } from "../../state/marks.ts";
import { cursorOf, useTableRows } from "../shared/gestures.ts";
import { useHandles } from "../shared/useHandles.ts";
import { Findings } from "./Findings.tsx";

const HEADINGS = [["Wave"], ["Velocity", "m/ns"], ["±", "95 %"], ["At 0 m", "ns"]] as const;

export function DirectWavesDock({ node }: { node: PipelineNode }): ReactNode {
  const rows = useTableRows<Record<string, Cell>>(node);
  const { choose, toolFor } = useHandles();
  const { rows: picks, edit } = useMarks(node, "picks");
  const tool = (section: Section): SectionTool =>
    toolFor({
      places: picks.map(({ trace, timeNs }) => cursorOf(section, trace, timeNs)),
      add(at) {
        const mark = markAt(section, at);
        if (mark) edit({ add: [mark] });
        choose(picks.length);
      },
      move(index, to) {
        const mark = markAt(section, to);
        if (mark) edit({ change: [index, mark], continuing: true });
      },
      remove: (index) => edit({ remove: [index] }),
    });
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
