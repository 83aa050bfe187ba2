import { leastIndex } from "d3-array";
import { type ReactNode, useMemo, useState } from "react";
import type { Response, UxoTarget, UxoTargets, UxoValues } from "../../../data/uxo.ts";
import type { Point } from "../../../figures/drawing.ts";
import { convergenceChart } from "../../../figures/uxo/charts.ts";
import {
  channelsIn,
  fitSheet,
  planSheet,
  RESPONSE_LABELS,
  responseSheet,
  responsesIn,
} from "../../../figures/uxo/sheet.ts";
import type { ParamValues } from "../../../graph/params.ts";
import { locate } from "../../../io/uxo/digList.ts";
import { valuesTable } from "../../../io/uxo/values.ts";
import { ChartView } from "../../../viewers/chartView.ts";
import type { MapTool } from "../../../viewers/mapView.ts";
import { builtIn, paramOf } from "../../dock/builtIn.ts";
import { SaveFigure } from "../../dock/FigureForm.tsx";
import { probe } from "../../dock/probe.ts";
import { TableRows } from "../../dock/TableRows.tsx";
import { Tabs } from "../../dock/Tabs.tsx";
import { CROSSHAIR_KEYS, ViewHost, ZOOM_HINT } from "../../dock/ViewHost.tsx";
import type { ValueProps } from "../shared/nodeViews.ts";
import { Chooser } from "./Chooser.tsx";
import { shownList, verdictOn } from "./findings.ts";
import { SheetBody } from "./SheetBody.tsx";
import "./uxo.css";

export type UxoView = "plan" | "maps" | "fit" | "convergence" | "table";

interface UxoPanelProps extends ValueProps<UxoValues | UxoTargets> {
  /** Without it the panel keeps its own. */
  view?: UxoView;
  /** A `view` without this has no tabs. */
  onView?(this: void, view: UxoView): void;
  truth?: readonly Point[];
  /** Edits windows on the plan. */
  drawing?: MapTool;
  /** A click on a response map. */
  onReading?(this: void, row: number): void;
  /** The response, channel and target, where a node's parameters set them. */
  fixed?: ParamValues;
}

const UXO_VIEWS = paramOf("uxo-viewer", "show").options;
const { fit: _, convergence: __, ...VALUE_VIEWS } = UXO_VIEWS;
const HINTS = {
  zoom: ZOOM_HINT,
  reading: "Click for a station's waveform. ",
  drawing: "Drag to draw a window, or to move a green one; Delete removes it. Shift-drag pans.",
  targets: "Arrow: rod, pointing down its dip. Oval: disk. Dot: ball. Diamond: no shape. ?: not confident.",
  truth: " Cross: true place.",
  clearance: "A shape or a match is not a clearance decision. Click a heading to sort.",
};

interface Contents {
  readonly values: UxoValues;
  readonly targets?: readonly UxoTarget[];
  readonly channels: readonly string[];
  readonly responses: readonly Response[];
}

function contentsOf(data: UxoValues | UxoTargets): Contents {
  const [values, targets] = data.kind === "uxo-targets" ? [data.survey, data.targets] : [data, undefined];
  return { values, targets, channels: channelsIn(values), responses: responsesIn(values) };
}

/** A survey's values, and its targets if it has been inverted, in each of the ways that they can be seen. */
export function UxoPanel({
  value: data,
  heading,
  reference,
  truth,
  drawing,
  fixed,
  ...props
}: UxoPanelProps): ReactNode {
  const [own, setOwn] = useState<ParamValues>({ response: "static", channel: "", target: 1 });
  const wanted = fixed ?? own;
  const set = (values: ParamValues): void => setOwn({ ...own, ...values });
  const { values, targets, channels, responses } = useMemo(() => contentsOf(data), [data]);
  const response = responses.find((each) => each === wanted.response) ?? responses.at(0);
  const channel = channels.find((each) => each === wanted.channel) ?? "";
  const index = Math.min(Number(wanted.target), targets?.length ?? 0) - 1;
  const target = targets?.[index];
  const views = target ? UXO_VIEWS : VALUE_VIEWS;
  const asked =
    props.view ?? (own.view as UxoView | undefined) ?? (targets || values.windows ? "plan" : "maps");
  const view = asked in views ? asked : "plan";
  const onView = props.view ? props.onView : (next: UxoView) => set({ view: next });
  const listed = view === "table" || (view === "plan" && targets !== undefined);
  const table = useMemo(
    () => listed && (data.kind === "uxo-targets" ? shownList(data) : valuesTable(data)),
    [data, listed],
  );
  const fitted = view === "fit" ? target : undefined;
  const sheet = useMemo(() => {
    if (!response) return null;
    if (view === "plan") return planSheet(values, response, channel);
    return view === "maps" ? responseSheet(values, channel) : fitted && fitSheet(fitted, response, channel);
  }, [view, values, fitted, response, channel]);

  const rows = table && (
    <TableRows
      table={table}
      chosen={target && index}
      onChoose={target && ((row) => set({ target: row + 1 }))}
    />
  );
  const marks = useMemo(
    () => ({ windows: values.windows, targets, chosen: target, truth }),
    [values, targets, target, truth],
  );
  const plan: MapTool = {
    click([x, y]) {
      const nearest =
        leastIndex(targets?.map(locate) ?? [], ({ xM, yM }) => Math.hypot(xM - x, yM - y)) ?? -1;
      if (nearest >= 0) set({ target: nearest + 1 });
    },
    ...drawing,
  };
  const verdict = target && response ? verdictOn(target, response) : "There are no values to show.";
  const fit = response && target?.[response];
  const footed = (body: ReactNode, text: string): ReactNode => (
    <>
      {body}
      <div className="readout">
        <span title={text}>{text}</span>
      </div>
    </>
  );
  const body = (): ReactNode => {
    if (view === "table") return targets ? footed(rows, HINTS.clearance) : rows;
    if (view === "convergence" && fit) {
      const chart = convergenceChart(fit);
      const label = "The residual at each iteration of each start";
      return footed(
        <ViewHost view={ChartView} props={{ chart }} keys={CROSSHAIR_KEYS} label={label} />,
        verdict,
      );
    }
    if (!sheet) return <div className="empty">{verdict}</div>;
    if (view === "maps")
      return (
        <SheetBody
          sheet={sheet}
          label="Response maps"
          hint={(props.onReading ? HINTS.reading : "") + HINTS.zoom}
          onReading={props.onReading}
        />
      );
    if (view === "fit")
      return <SheetBody sheet={sheet} label="Observed, predicted and residual" hint={verdict} />;
    const key = target ? HINTS.targets + (truth?.length ? HINTS.truth : "") : HINTS.zoom;
    return (
      <SheetBody
        sheet={sheet}
        marks={marks}
        label="Plan of the survey"
        tool={plan}
        hint={drawing ? HINTS.drawing : key}
      >
        {rows}
      </SheetBody>
    );
  };
  const named = channels.map((name) => [name, name] as const);
  const figure = { show: view, response: response ?? "static", channel, target: Math.max(1, index + 1) };
  return (
    <>
      <div className="pane-head uxo-head">
        {heading}
        {onView && (
          <Tabs label="Show as" options={views} value={view} onChange={(next) => onView(next as UxoView)} />
        )}
        <span className="spacer" />
        {!fixed && view !== "table" && (
          <>
            {view !== "maps" && (
              <Chooser
                label="Target"
                options={targets?.map(({ name }, i) => [`${i + 1}`, name]) ?? []}
                value={`${index + 1}`}
                onChange={(number) => set({ target: Number(number) })}
              />
            )}
            {view !== "maps" && (
              <Chooser
                label="Response"
                options={responses.map((each) => [each, RESPONSE_LABELS[each]])}
                value={response ?? ""}
                onChange={(next) => set({ response: next })}
              />
            )}
            {sheet && (
              <Chooser
                label="Channel"
                options={view === "plan" ? named : [["", "All channels"], ...named]}
                value={view === "plan" ? sheet.rows[0][0].channel : channel}
                onChange={(next) => set({ channel: next })}
              />
            )}
          </>
        )}
        {reference && view !== "table" && (
          <SaveFigure
            draw={(params) => probe(reference, [[builtIn("uxo-export-figure"), { ...figure, ...params }]])}
          />
        )}
      </div>
      {props.children}
      {body()}
    </>
  );
}
