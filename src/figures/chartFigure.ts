import { type ChartSpec, frameChart } from "./chartFrame.ts";
import type { Page } from "./page.ts";

/** Charts one above the other. */
export function chartsPage(charts: readonly ChartSpec[]): Page {
  return (area, _, theme) =>
    charts.map((chart, index) => {
      const height = area.height / charts.length;
      const { plot, curves, axes } = frameChart(
        chart,
        { ...area, y: area.y + index * height, height },
        theme,
      );
      return { plot, inside: curves, shapes: axes };
    });
}
