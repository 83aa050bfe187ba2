import { type ReactNode, useState } from "react";
import { type Chart, columnTitle, rowCount, type Table, type TableColumn } from "../../data/table.ts";
import { countOf } from "../../data/units.ts";
import { type ChartSpec, CURVE_COLOURS } from "../../figures/chartFrame.ts";
import { segment } from "../../figures/drawing.ts";
import { type ChartTool, ChartView } from "../../viewers/chartView.ts";
import { useFigureTheme } from "../state/theme.ts";
import { TableRows } from "./TableRows.tsx";
import { ViewHost } from "./ViewHost.tsx";

function chartSpec({ columns }: Table, { x, y, logX }: Chart): ChartSpec {
  const named = (name: string): TableColumn =>
    columns.find((column) => column.name === name) ?? { name, values: [] };
  const numbers = (name: string): number[] =>
    named(name).values.map((cell) => (typeof cell === "number" ? cell : NaN));
  const curves = y.map((name) => ({
    x: numbers(x),
    y: numbers(name),
    label: y.length > 1 ? named(name).label : undefined,
  }));
  return { xTitle: columnTitle(named(x)), yTitle: columnTitle(named(y[0])), curves, logX };
}

export function TableChart({
  table,
  chart,
  bare,
}: {
  table: Table;
  chart: Chart;
  bare?: boolean;
}): ReactNode {
  const theme = useFigureTheme();
  const { markX } = chart;
  const tool: ChartTool = {
    shapes({ plot, toPixel }) {
      if (markX === undefined) return [];
      const [x] = toPixel(markX, 0);
      return [segment(x, plot.y, x, plot.y + plot.height, CURVE_COLOURS[1], 1.5)];
    },
  };
  const spec = chartSpec(table, chart);
  return (
    <ViewHost
      view={ChartView}
      props={{ chart: spec, theme, tool, bare }}
      role="img"
      aria-label={`${spec.yTitle} against ${spec.xTitle}`}
    />
  );
}

/** A table's charts if it has any, with its rows on demand, and otherwise its rows. */
export function TablePanel({ table }: { table: Table }): ReactNode {
  const [withRows, setWithRows] = useState(false);
  if (!table.charts?.length) return <TableRows table={table} />;
  return (
    <div className="table-panel">
      <div className="side-by-side">
        {table.charts.map((chart) => (
          <TableChart key={chart.y.join()} table={table} chart={chart} />
        ))}
        {withRows && <TableRows table={table} />}
      </div>
      <div className="table-foot">
        <button
          type="button"
          className="link"
          aria-expanded={withRows}
          onClick={() => setWithRows(!withRows)}
        >
          {withRows ? "Hide" : "Show"} {countOf(rowCount(table), "row")}
        </button>
      </div>
    </div>
  );
}
