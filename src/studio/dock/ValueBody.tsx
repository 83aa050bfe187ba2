import { type ComponentType, type Context, createContext, type ReactNode, use } from "react";
import type { Value } from "../../data/value.ts";
import { formatsOf, viewOf } from "../../graph/kinds/index.ts";
import { ChartView } from "../../viewers/chartView.ts";
import { MapView } from "../../viewers/mapView.ts";
import { PolarView } from "../../viewers/polarView.ts";
import { SectionThumbnail } from "../../viewers/sectionThumbnail.ts";
import { PageView } from "../../viewers/view.ts";
import type { ValueProps, ValueViewsByKind } from "../tools/shared/nodeViews.ts";
import { useDisplay } from "./display.ts";
import { exportOf, SaveFigure } from "./FigureForm.tsx";
import { PolarPanel } from "./PolarPanel.tsx";
import { SectionHost } from "./SectionHost.tsx";
import { Charts, TablePanel } from "./TablePanel.tsx";
import { CROSSHAIR_KEYS, ViewHost } from "./ViewHost.tsx";

/** Handed down, since those panels are themselves built from the dock's parts. */
export const ValueViews: Context<ValueViewsByKind> = createContext({});

function Small({ value, node }: ValueProps): ReactNode {
  const [display] = useDisplay(node);
  const { section, charts, polar, map, page, summary } = viewOf(value);
  if (section) return <ViewHost key="section" view={SectionThumbnail} props={{ section, display }} />;
  if (polar) return <ViewHost key="polar" view={PolarView} props={{ polar, bare: true }} />;
  if (map) return <ViewHost key="map" view={MapView} props={{ scene: map, bare: true }} />;
  if (page) return <ViewHost key="page" view={PageView} props={{ page, bare: true }} />;
  if (charts?.length)
    return <ViewHost key="chart" view={ChartView} props={{ chart: charts[0], bare: true }} />;
  return <div className="empty">{summary}</div>;
}

function Large({ value, node }: ValueProps): ReactNode {
  const [display] = useDisplay(node);
  const { section, charts, polar, map, page, rows, summary } = viewOf(value);
  if (polar) return <PolarPanel polar={polar} />;
  const picture =
    (section && <SectionHost {...{ section, display }} />) ??
    (map && (
      <ViewHost
        key="map"
        view={MapView}
        props={{ scene: map }}
        label={map.title ? `Map of ${map.title}` : "Map"}
        keys={CROSSHAIR_KEYS}
      />
    )) ??
    (page && <ViewHost key="page" view={PageView} props={{ page }} label={summary ?? "Picture"} />) ??
    (charts && <Charts charts={charts} />);
  if (rows) return <TablePanel table={rows} picture={picture} />;
  return picture ? <div className="side-by-side">{picture}</div> : <div className="empty">{summary}</div>;
}

/** A value as its kind's entry describes it. */
export function PlainPanel({ value, node, reference, heading, children }: ValueProps): ReactNode {
  return (
    <>
      {heading && (
        <div className="pane-head">
          {heading}
          <span className="spacer" />
          {reference && formatsOf(value.kind, value).includes("png") && (
            <SaveFigure draw={exportOf(reference)} />
          )}
        </div>
      )}
      {children}
      <Large {...{ value, node }} />
    </>
  );
}

/** Any value, by its kind: large, or `small` on a card. */
export function ValueBody({ small, ...props }: ValueProps & { small?: boolean }): ReactNode {
  const own = use(ValueViews)[props.value.kind];
  const Shown = (small ? (own?.Thumbnail ?? Small) : (own?.Panel ?? PlainPanel)) as ComponentType<
    ValueProps<Value>
  >;
  return <Shown {...props} />;
}
