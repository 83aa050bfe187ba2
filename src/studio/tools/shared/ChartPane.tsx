import { type ComponentProps, type ReactNode, useMemo } from "react";
import type { Table } from "../../../data/table.ts";
import { tableChart } from "../../../figures/tableChart.ts";
import type { PipelineNode } from "../../../graph/pipeline.ts";
import { exportNode } from "../../../nodes/output/export.ts";
import { CurvePanel } from "../../dock/CurvePanel.tsx";
import { Pane } from "../../dock/Pane.tsx";
import { probe } from "../../dock/probe.ts";

type Extras = Pick<ComponentProps<typeof CurvePanel>, "hint" | "onPick" | "remarkAt" | "children">;

interface ChartPaneProps extends Extras {
  node: PipelineNode;
  /** A table with charts. */
  reference: string;
  title?: string;
  controls?: ReactNode;
}

function TableCurves({
  table,
  ...rest
}: { table: Table } & Omit<ComponentProps<typeof CurvePanel>, "charts">): ReactNode {
  const charts = useMemo(() => (table.charts ?? []).map((chart) => tableChart(table, chart)), [table]);
  return charts.length > 0 && <CurvePanel {...rest} charts={charts} />;
}

/** A pane whose table is shown as curves that can be zoomed, read and saved as a figure. */
export function ChartPane({ node, reference, title, controls, ...extras }: ChartPaneProps): ReactNode {
  return (
    <Pane
      {...{ node, reference, title, controls }}
      body={(value, heading) =>
        value.kind === "table" && (
          <TableCurves
            {...extras}
            table={value}
            heading={heading}
            exportWith={(params) => probe(reference, [[exportNode, params]])}
          />
        )
      }
    />
  );
}
