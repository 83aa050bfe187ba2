import { type ReactNode, useState } from "react";
import { colourOf, horizonName } from "../../../data/picks.ts";
import type { Section } from "../../../data/section.ts";
import { mean } from "../../../dsp/statistics/statistics.ts";
import type { PipelineNode } from "../../../graph/pipeline.ts";
import { markAt } from "../../../physics/velocity/markPlace.ts";
import type { SectionTool } from "../../../viewers/sectionView.ts";
import { Pane } from "../../dock/Pane.tsx";
import { useShown } from "../../state/engine.ts";
import { useMarks } from "../../state/marks.ts";
import { cursorOf } from "../shared/gestures.ts";
import { useHandles } from "../shared/useHandles.ts";
import { Findings } from "../velocity/Findings.tsx";

const MODES = {
  Point: "Click to mark a point.",
  Draw: "Click along a horizon: the clicks are joined by straight lines.",
  Track: "Click a light or dark band to follow it, and again further on if it is lost.",
};
const HEADINGS = [["Name"], ["Traces"], ["Time", "mean, ns"], ["Depth", "mean, m"]] as const;

export function PicksDock({ node }: { node: PipelineNode }): ReactNode {
  const { rows: clicks, edit } = useMarks<"trace" | "level" | "horizon" | "tracked">(node, "points");
  const { value } = useShown(`${node.id}.picks`);
  const { chosen, choose, toolFor } = useHandles();
  const [mode, setMode] = useState<keyof typeof MODES>("Point");

  // A click extends the horizon of the chosen handle, if that is of the same kind.
  const tracked = Number(mode === "Track");
  const open = clicks[chosen]?.tracked === tracked ? clicks[chosen].horizon : 0;
  const horizon = mode === "Point" ? 0 : open || 1 + Math.max(0, ...clicks.map((click) => click.horizon));
  const tool = (section: Section): SectionTool =>
    toolFor({
      places: clicks.map(({ trace, level }) => cursorOf(section, trace, level)),
      colour: (index) => colourOf(clicks[index].horizon),
      add(at) {
        const mark = markAt(section, at);
        if (!mark) return;
        edit({ add: [{ trace: mark.trace, level: mark.timeNs, horizon, tracked }] });
        choose(clicks.length);
      },
      move(index, to) {
        const mark = markAt(section, to);
        if (mark) edit({ change: [index, { trace: mark.trace, level: mark.timeNs }], continuing: true });
      },
      remove: (index) => edit({ remove: [index] }),
    });

  const features = value?.kind === "picks" ? value.features : [];
  const clicksOf = (row: number): number[] => {
    const { name, type } = features[row];
    return [...clicks.keys()].filter((index) => {
      const { horizon: own, name: point } = clicks[index];
      return type === "point"
        ? own === 0 && point === name
        : own > 0 && horizonName(node.params.names as string, own) === name;
    });
  };
  const average = (values: (number | null)[]): number | null =>
    values.every((each) => each === null) ? null : mean(values.map((each) => each ?? NaN));
  return (
    <>
      <Pane node={node} reference={node.id} tool={tool} />
      <Findings
        headings={HEADINGS}
        rows={features.map(({ name, points }) => [
          name,
          points.length,
          average(points.map(({ timeNs }) => timeNs)),
          average(points.map(({ depthM }) => depthM)),
        ])}
        chosen={features.findIndex((_, row) => clicksOf(row).includes(chosen))}
        onChoose={(row) => choose(clicksOf(row)[0] ?? -1)}
        onRemove={(row) => edit({ remove: clicksOf(row) })}
        help={`${MODES[mode]} Drag a handle to move it; Delete removes it.`}
      >
        <div className="findings-tools">
          {(Object.keys(MODES) as (keyof typeof MODES)[]).map((name) => (
            <button
              key={name}
              type="button"
              className="toggle"
              aria-pressed={name === mode}
              onClick={() => setMode(name)}
            >
              {name}
            </button>
          ))}
          <button type="button" disabled={mode === "Point" || open === 0} onClick={() => choose(-1)}>
            New horizon
          </button>
        </div>
      </Findings>
    </>
  );
}
