import { type ReactNode, useState } from "react";
import type { Section } from "../../../data/section.ts";
import { mean } from "../../../dsp/statistics/statistics.ts";
import type { PipelineNode } from "../../../graph/pipeline.ts";
import { colourOf, horizonName } from "../../../nodes/interpretation/picks.ts";
import type { SectionTool } from "../../../viewers/sectionView.ts";
import { Pane } from "../../dock/Pane.tsx";
import { useShown } from "../../state/engine.ts";
import { fromFile, ownRows, savePicks, toFile, useSection } from "../shared/gestures.ts";
import { useHandles } from "../shared/useHandles.ts";
import { Findings } from "../velocity/Findings.tsx";

type Click = Record<"trace" | "level" | "horizon" | "tracked", number>;

const MODES = {
  Point: "Click to mark a point.",
  Draw: "Click along a horizon: the clicks are joined by straight lines.",
  Track: "Click a light or dark band to follow it, and again further on if it is lost.",
};
const HEADINGS = [["Name"], ["Traces"], ["Time", "mean, ns"], ["Depth", "mean, m"]] as const;

export function PicksDock({ node }: { node: PipelineNode }): ReactNode {
  const input = useSection(node.inputs.section);
  const { value } = useShown(`${node.id}.picks`);
  const { chosen, choose, toolFor } = useHandles();
  const [mode, setMode] = useState<keyof typeof MODES>("Point");
  const clicks = ["", input?.axis.domain].includes(node.params.pickedIn as string)
    ? ownRows<Click>(node, "points", input)
    : [];
  const save = (points: readonly Click[], continuing = false): void =>
    input && savePicks(node, input, { points, pickedIn: input.axis.domain }, continuing);

  // A click extends the horizon of the chosen handle, if that is of the same kind.
  const tracked = Number(mode === "Track");
  const open = clicks[chosen]?.tracked === tracked ? clicks[chosen].horizon : 0;
  const horizon = mode === "Point" ? 0 : open || 1 + Math.max(0, ...clicks.map((click) => click.horizon));
  const tool = (section: Section): SectionTool =>
    toolFor({
      places: clicks.map(({ trace, level }) => fromFile(section, trace, level)),
      colour: (index) => colourOf(clicks[index].horizon),
      add(at) {
        save([...clicks, { ...toFile(section, at), horizon, tracked }]);
        choose(clicks.length);
      },
      move: (index, to) => save(clicks.with(index, { ...clicks[index], ...toFile(section, to) }), true),
      remove: (index) => save(clicks.toSpliced(index, 1)),
    });

  const features = value?.kind === "picks" ? value.features : [];
  const lone = clicks.filter((click) => click.horizon === 0);
  const clicksOf = (row: number): Click[] => {
    const { name, type } = features[row];
    return type === "point"
      ? [lone[Number(name.slice(1)) - 1]]
      : clicks.filter(
          (click) => click.horizon > 0 && horizonName(node.params.names as string, click.horizon) === name,
        );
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
        chosen={features.findIndex((_, row) => chosen in clicks && clicksOf(row).includes(clicks[chosen]))}
        onChoose={(row) => choose(clicks.indexOf(clicksOf(row)[0]))}
        onRemove={(row) => save(clicks.filter((click) => !clicksOf(row).includes(click)))}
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
