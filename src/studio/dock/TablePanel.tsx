import { type ReactNode, useState } from "react";
import { rowCount, type Table } from "../../data/table.ts";
import { countOf } from "../../data/units.ts";
import type { ChartSpec } from "../../figures/chartFrame.ts";
import { viewOf } from "../../graph/kinds/index.ts";
import { ChartView } from "../../viewers/chartView.ts";
import { TableRows } from "./TableRows.tsx";
import { CROSSHAIR_KEYS, ViewHost } from "./ViewHost.tsx";

export function Charts({ charts }: { charts: readonly ChartSpec[] }): ReactNode {
  return charts.map((chart, index) => (
    <ViewHost
      key={index}
      view={ChartView}
      props={{ chart }}
      keys={CROSSHAIR_KEYS}
      label={`${chart.yTitle} against ${chart.xTitle}`}
    />
  ));
}

/** A table's picture if it has one, with its rows on demand, and otherwise its rows. The picture is by default its charts. */
export function TablePanel({ table, picture }: { table: Table; picture?: ReactNode }): ReactNode {
  const [withRows, setWithRows] = useState(false);
  const { charts } = viewOf(table);
  if (!picture && !charts) return <TableRows table={table} />;
  return (
    <div className="table-panel">
      <div className="side-by-side">
        {picture || <Charts charts={charts ?? []} />}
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
