import { type Chart, columnTitle, type Table, type TableColumn } from "../data/table.ts";
import type { ChartSpec, Curve } from "./chartFrame.ts";
import { CURVE_COLOURS } from "./chartFrame.ts";
import { segment } from "./drawing.ts";

/** What a table's chart may add to plain curves. */
export interface RichChart extends Chart {
  /** In place of the first curve's title. */
  readonly yTitle?: string;
  /** The stretch of x that is shown at first. */
  readonly xRange?: readonly [number, number];
  /** The columns between which the first curve is uncertain. */
  readonly band?: readonly [low: string, high: string];
  /** Rows that have text in this column are marked as doubtful. */
  readonly flags?: string;
}

export function tableChart({ columns }: Table, chart: RichChart): ChartSpec {
  const named = (name: string): TableColumn =>
    columns.find((column) => column.name === name) ?? { name, values: [] };
  const numbers = (name: string): Float64Array =>
    Float64Array.from(named(name).values, (cell) => (typeof cell === "number" ? cell : NaN));
  const x = numbers(chart.x);
  const curves = chart.y.map(
    (name, index): Curve => ({
      x,
      y: numbers(name),
      label: chart.y.length > 1 || chart.yTitle ? (named(name).label ?? name) : undefined,
      band: index === 0 && chart.band ? [numbers(chart.band[0]), numbers(chart.band[1])] : undefined,
    }),
  );
  const flags = chart.flags ? named(chart.flags).values : [];
  return {
    xTitle: columnTitle(named(chart.x)),
    yTitle: chart.yTitle ?? columnTitle(named(chart.y[0])),
    curves,
    logX: chart.logX,
    xRange: chart.xRange,
    legendAbove: true,
    flaggedX: Array.from(x).filter((_, row) => flags[row]),
    marks({ plot, toPixel }) {
      if (chart.markX === undefined) return [];
      const [at] = toPixel(chart.markX, 0);
      return [segment(at, plot.y, at, plot.y + plot.height, CURVE_COLOURS[1], 1.5)];
    },
  };
}
