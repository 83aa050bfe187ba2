import { Maximize } from "lucide-react";
import { type ReactNode, useState } from "react";
import { formatNumber } from "../../data/units.ts";
import type { ChartSpec } from "../../figures/chartFrame.ts";
import type { ParamValues } from "../../graph/params.ts";
import { ChartView } from "../../viewers/chartView.ts";
import type { Reading } from "../../viewers/crosshair.ts";
import { IconButton } from "../shell/IconButton.tsx";
import { type DrawFigure, SaveFigure } from "./FigureForm.tsx";
import { Readings } from "./Readings.tsx";
import { CROSSHAIR_KEYS, ViewHost, ZOOM_HINT } from "./ViewHost.tsx";

interface CurvePanelProps {
  /** Side by side, with one crosshair. They share their x. */
  charts: readonly ChartSpec[];
  heading: ReactNode;
  /** Until there is a crosshair. */
  hint?: string;
  /** More to say about a point. */
  remarkAt?(this: void, index: number): string | null;
  onPick?(this: void, index: number): void;
  /** Runs an Export node on these charts. */
  exportWith?: DrawFigure;
  buttons?: ReactNode;
  children?: ReactNode;
}

/** "Time (ns)" and 3 give "Time" and "3 ns". */
function reading(title: string, text: string, name?: string): Reading {
  const [, label = title, unit = ""] = /^(.*) \((.*)\)$/.exec(title) ?? [];
  return { label: name ?? label, text: text === "no data" ? text : `${text} ${unit}`.trim() };
}

function readingsAt(charts: readonly ChartSpec[], index: number): Reading[] {
  const along = reading(charts[0].xTitle, formatNumber(charts[0].curves[0].x[index], 6));
  const values = charts.flatMap(({ curves, yTitle }) =>
    curves.map(({ y, label, band }) => {
      const value = reading(yTitle, formatNumber(y[index]), label);
      const ends = band?.map((side) => side[index]).filter(Number.isFinite) ?? [];
      const range = ends.length > 0 ? ` (${ends.map((end) => formatNumber(end, 3)).join(" to ")})` : "";
      return { ...value, text: value.text + range };
    }),
  );
  return [along, ...values];
}

/** Curves with a legend, a crosshair and its readout, filling a pane. */
export function CurvePanel(props: CurvePanelProps): ReactNode {
  const { charts, exportWith, onPick, hint = ZOOM_HINT } = props;

  const [view, setView] = useState<ChartView>();
  const [pointed, setPointed] = useState<{ index: number; along: string } | null>(null);
  const [{ xTitle, curves }] = charts;
  const cursor = pointed?.along === xTitle && pointed.index < curves[0].x.length ? pointed.index : null;
  const onCursor = (index: number): void => setPointed({ index, along: xTitle });
  const draw = (run: NonNullable<typeof exportWith>) => (params: ParamValues) => {
    const [top, last] = view?.shown ?? [0, 0];
    return run({ window: [{ left: 0, right: 1, top, bottom: last + 1 }], ...params });
  };
  return (
    <>
      <div className="pane-head">
        {props.heading}
        <span className="spacer" />
        {exportWith && <SaveFigure draw={draw(exportWith)} />}
      </div>
      {props.children}
      <div className="side-by-side">
        {charts.map((chart, index) => (
          <ViewHost
            key={index}
            view={ChartView}
            onCreate={index === 0 ? setView : undefined}
            props={{ chart, cursor, onCursor, onPick }}
            className="curve-view"
            label={`${chart.yTitle} against ${xTitle}`}
            keys={CROSSHAIR_KEYS}
          />
        ))}
        <div className="tool-strip">
          {charts.length === 1 && (
            <IconButton icon={Maximize} label="Undo the zoom" onClick={() => view?.fit()} />
          )}
          {props.buttons}
        </div>
      </div>
      <div className="readout">
        {cursor === null ? <span>{hint}</span> : <Readings of={readingsAt(charts, cursor)} />}
        {cursor !== null && props.remarkAt?.(cursor) && <span>{props.remarkAt(cursor)}</span>}
      </div>
    </>
  );
}
