import { InputError } from "../../data/errors.ts";
import type { Section } from "../../data/section.ts";
import type { Table } from "../../data/table.ts";
import { isWaveform } from "../../data/waveform.ts";
import { chartPng, chartSvg } from "../../figures/chartFigure.ts";
import type { ChartSpec } from "../../figures/chartFrame.ts";
import type { Extent } from "../../figures/extent.ts";
import { pagePng, pageSvg } from "../../figures/page.ts";
import { polarOf, polarPage } from "../../figures/polarFigure.ts";
import { SCREEN_DPI, sectionPng, sectionSvg } from "../../figures/sectionFigure.ts";
import { tableChart } from "../../figures/tableChart.ts";
import { waveformChart } from "../../figures/waveformChart.ts";
import { param } from "../../graph/index.ts";
import type { ValuesOf } from "../../graph/node.ts";
import { encodeText } from "../../io/bytes/text.ts";
import { displayParams, withSettings } from "../shared/display.ts";

/** The Export node's figure formats, by extension. */
export const FIGURE_FORMATS: Record<string, string> = { png: "PNG figure", svg: "SVG figure" };

const EDGE = { min: 0, max: 1e9, default: 0 };

export const figureParams = withSettings(
  {
    title: param.text({ label: "Title", default: "", help: "Empty uses the name of the recording." }),
    ...displayParams,
    widthPx: param.number({
      label: "Width",
      unit: "px",
      default: 1400,
      min: 300,
      max: 8000,
      integer: true,
      help: "Of the whole figure.",
    }),
    heightPx: param.number({
      label: "Height",
      unit: "px",
      default: 700,
      min: 200,
      max: 8000,
      integer: true,
      help: "Of the whole figure.",
    }),
    dpi: param.number({
      label: "Resolution",
      unit: "dpi",
      default: SCREEN_DPI,
      min: 48,
      max: 1200,
      integer: true,
      help: "Sets the size on paper, on which the lettering is 10.5 pt. For print, try 2000 × 1000 px at 300 dpi.",
    }),
    window: param.list({
      label: "Window",
      default: [],
      hidden: true,
      columns: {
        left: { ...EDGE, label: "First trace" },
        right: { ...EDGE, label: "End trace" },
        top: { ...EDGE, label: "First sample" },
        bottom: { ...EDGE, label: "End sample" },
      },
      help: "One row, of the traces and samples to draw. Empty draws them all.",
    }),
  },
  { when: { format: Object.keys(FIGURE_FORMATS) } },
);

/** A window's samples, or a table's rows, as a stretch of the x axis. */
function within(chart: ChartSpec, extent: Extent | undefined): ChartSpec {
  const [{ x }] = chart.curves;
  const [first, last] = [extent?.top, extent && extent.bottom - 1].map(
    (row = NaN) => x[Math.min(x.length - 1, Math.round(row))],
  );
  return Math.abs(last - first) > 0
    ? { ...chart, xRange: [Math.min(first, last), Math.max(first, last)] }
    : chart;
}

function chartsOf(data: Section | Table): ChartSpec[] {
  if (data.kind === "section") return [waveformChart(data)];
  if (data.charts?.length) return data.charts.map((chart) => tableChart(data, chart));
  throw new InputError("This table has no chart to draw. Set format to csv or json.");
}

/** A section is a picture. A waveform, or a table's charts, is a line plot. */
export async function drawFigure(
  data: Section | Table,
  format: string,
  { title, window: [extent], ...figure }: ValuesOf<typeof figureParams>,
): Promise<Uint8Array> {
  if (data.kind === "section" && !isWaveform(data)) {
    const options = { ...figure, extent, title: title || undefined };
    return format === "svg" ? encodeText(sectionSvg(data, options)) : sectionPng(data, options);
  }
  const options = {
    ...figure,
    title: title || (data.kind === "section" ? (data.source?.name ?? data.line) : ""),
  };
  const polar = data.kind === "table" && polarOf(data);
  if (polar) {
    const page = polarPage(polar);
    return format === "svg" ? encodeText(pageSvg(page, options)) : pagePng(page, options);
  }
  const charts = chartsOf(data).map((chart) => within(chart, extent));
  return format === "svg" ? encodeText(chartSvg(charts, options)) : chartPng(charts, options);
}
