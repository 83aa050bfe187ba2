import { type ReactNode, useRef, useState } from "react";
import { axisValue, type Section } from "../../../data/section.ts";
import { roundTo } from "../../../data/units.ts";
import type { GainPoint } from "../../../dsp/filters/gain.ts";
import { CURVE_COLOURS } from "../../../figures/chartFrame.ts";
import type { Point } from "../../../figures/drawing.ts";
import type { PipelineNode } from "../../../graph/pipeline.ts";
import type { ChartTool } from "../../../viewers/chartView.ts";
import { Pane } from "../../dock/Pane.tsx";
import { endGesture } from "../../state/document.ts";
import { useShown } from "../../state/engine.ts";
import { handleShape, REACH_PX, SideChart } from "../shared/SideChart.tsx";
import { setParams } from "../shared/setParams.ts";

/** A point dragged this share of the chart's height above or below it is removed. */
const DROP_MARGIN = 0.08;

const byTime = (a: GainPoint, b: GainPoint): number => a.timeNs - b.timeNs;

function CurveEditor({ node, section }: { node: PipelineNode; section: Section }): ReactNode {
  const points = (node.params.points as readonly GainPoint[]).toSorted(byTime);
  const levels = points.map(({ gainDb }) => gainDb);
  const undragged = useRef<GainPoint[]>([]);
  // The axis must not move under the pointer.
  const [heldRange, holdRange] = useState<Point>();
  const [low, high] = heldRange ?? [Math.min(-20, ...levels), Math.max(60, ...levels)];
  const [startNs, endNs] = [0, Math.max(1, section.samplesPerTrace - 1)].map((sample) =>
    axisValue(section.axis, sample),
  );

  const drag = ([ns, db]: Point): void => {
    const moved = {
      timeNs: roundTo(Math.min(endNs, Math.max(startNs, ns)), 4),
      gainDb: Math.round(10 * Math.min(high, Math.max(low, db))) / 10,
    };
    const dropped = Math.abs(db - moved.gainDb) > DROP_MARGIN * (high - low);
    const next = [...undragged.current, ...(dropped ? [] : [moved])].sort(byTime);
    setParams(node.id, { points: next }, `${node.id} curve`);
  };
  const tool: ChartTool = {
    shapes: ({ toPixel }) =>
      points.map(({ timeNs, gainDb }) => handleShape(toPixel(timeNs, gainDb), CURVE_COLOURS[1])),
    grab(at, [x, y], { toPixel }) {
      const taken = points.find(({ timeNs, gainDb }) => {
        const [px, py] = toPixel(timeNs, gainDb);
        return Math.hypot(px - x, py - y) <= REACH_PX;
      });
      if (!taken && (at[0] < startNs || at[0] > endNs || at[1] < low || at[1] > high)) return false;
      undragged.current = points.filter((point) => point !== taken);
      holdRange([low, high]);
      if (!taken) drag(at);
      return true;
    },
    drag,
    release() {
      holdRange(undefined);
      endGesture();
    },
  };
  const times = points.map(({ timeNs }) => timeNs);
  const curve = {
    x: [Math.min(startNs, ...times), ...times, Math.max(endNs, ...times)],
    y: [levels[0] ?? 0, ...levels, levels.at(-1) ?? 0],
    colour: CURVE_COLOURS[1],
  };
  return (
    <SideChart
      title="Gain curve"
      hint="Click to add a point. Drag it to move, or off the top to remove."
      chart={{
        xTitle: "Time (ns)",
        yTitle: "Gain (dB)",
        curves: [curve],
        xRange: [startNs, endNs],
        yRange: [low, high],
      }}
      tool={tool}
    />
  );
}

export function GainDock({ node }: { node: PipelineNode }): ReactNode {
  const { value } = useShown(node.params.method === "curve" ? node.inputs.section : undefined);
  return (
    <>
      <Pane node={node} reference={node.id} />
      {value?.kind === "section" && <CurveEditor node={node} section={value} />}
    </>
  );
}
