import { type ReactNode, useState } from "react";
import {
  type Cell,
  type Chart,
  columnTitle,
  rowCount,
  type Table,
  type TableColumn,
} from "../../data/table.ts";
import { countOf, formatNumber } from "../../data/units.ts";
import { type ChartSpec, CURVE_COLOURS } from "../../figures/chartFrame.ts";
import { segment } from "../../figures/drawing.ts";
import { type ChartTool, ChartView } from "../../viewers/chartView.ts";
import { useFigureTheme } from "../state/theme.ts";
import { ViewHost } from "./ViewHost.tsx";

const MOST_ROWS = 500;

/** Coordinates keep their digits, since five of a degree are a hundred metres. */
function cellText(cell: Cell, column: string): string {
  if (typeof cell !== "number") return cell ?? "";
  return formatNumber(cell, Math.abs(cell) >= 1e4 ? 10 : /^(x|y|lat.*|lon.*)$/.test(column) ? 9 : 5);
}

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

export function TableRows({ table }: { table: Table }): ReactNode {
  const count = rowCount(table);
  return (
    <div className="table-rows nokey" tabIndex={0}>
      <table>
        <thead>
          <tr>
            {table.columns.map((column) => (
              <th key={column.name}>{columnTitle(column)}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {Array.from({ length: Math.min(count, MOST_ROWS) }, (_, row) => (
            <tr key={row}>
              {table.columns.map(({ name, values }) => (
                <td key={name}>{cellText(values[row], name)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {count > MOST_ROWS && (
        <p className="help">And {count - MOST_ROWS} more rows. Export the table to see them all.</p>
      )}
      {count === 0 && <p className="help">No rows.</p>}
    </div>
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
