import type { Table } from "../data/table.ts";
import type { Page } from "./page.ts";
import { framePolar, type PolarSpec } from "./polarFrame.ts";
import { tableChart } from "./tableChart.ts";

/** Undefined unless the table's first chart is polar. */
export function polarOf(table: Table): PolarSpec | undefined {
  const chart = table.charts?.[0];
  return (
    chart?.polar && { ...chart.polar, curves: tableChart(table, { ...chart, yTitle: "Amplitude" }).curves }
  );
}

export function polarPage(polar: PolarSpec): Page {
  return (area, _, theme) => [{ plot: area, inside: [], shapes: framePolar(polar, area, theme).shapes }];
}
