import type { ReactNode } from "react";
import type { ChartSpec } from "../../../figures/chartFrame.ts";
import type { Point, Shape } from "../../../figures/drawing.ts";
import { square } from "../../../figures/drawing.ts";
import { type ChartTool, ChartView } from "../../../viewers/chartView.ts";
import { ARROW_KEYS, ViewHost } from "../../dock/ViewHost.tsx";
import "./processing.css";

/** How near a press must be to take a handle. */
export const REACH_PX = 12;

export const handleShape = (at: Point, colour: string): Shape => square(at, 10, colour);

interface SideChartProps {
  title: string;
  hint: string;
  chart: ChartSpec;
  tool: ChartTool;
}

/** A chart to edit, beside a node's pane. */
export function SideChart({ title, hint, chart, tool }: SideChartProps): ReactNode {
  return (
    <div className="side-chart">
      <div className="pane-head">
        <h2>{title}</h2>
      </div>
      <ViewHost view={ChartView} props={{ chart, tool }} keys={ARROW_KEYS} label={`${title}. ${hint}`} />
      <div className="readout">{hint}</div>
    </div>
  );
}
