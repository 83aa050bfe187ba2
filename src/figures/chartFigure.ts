import { type ChartSpec, frameChart } from "./chartFrame.ts";
import { PRINT_THEME } from "./drawing.ts";
import { type Page, pagePng, pageSvg } from "./page.ts";
import type { FigureOptions } from "./sectionFigure.ts";

/** Charts one above the other. */
function pageOf(charts: readonly ChartSpec[]): Page {
  return (area) =>
    charts.map((chart, index) => {
      const height = area.height / charts.length;
      const { plot, curves, axes } = frameChart(
        chart,
        { ...area, y: area.y + index * height, height },
        PRINT_THEME,
      );
      return { plot, inside: curves, shapes: axes };
    });
}

export function chartSvg(charts: readonly ChartSpec[], options: FigureOptions = {}): string {
  return pageSvg(pageOf(charts), options);
}

export function chartPng(charts: readonly ChartSpec[], options: FigureOptions = {}): Promise<Uint8Array> {
  return pagePng(pageOf(charts), options);
}
