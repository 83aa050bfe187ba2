import { isWaveform } from "../../data/waveform.ts";
import { chartsPage } from "../../figures/chartFigure.ts";
import type { ChartSpec } from "../../figures/chartFrame.ts";
import type { Extent } from "../../figures/extent.ts";
import { mapPage } from "../../figures/map/groundMap.ts";
import { pageFile } from "../../figures/page.ts";
import { polarPage } from "../../figures/polarFigure.ts";
import { SCREEN_DPI, sectionPng, sectionSvg } from "../../figures/sectionFigure.ts";
import { waveformChart } from "../../figures/waveformChart.ts";
import { param } from "../../graph/index.ts";
import { FIGURE_FORMATS } from "../../graph/kinds/formats.ts";
import type { ValueView } from "../../graph/kinds/kind.ts";
import type { ValuesOf } from "../../graph/node.ts";
import { encodeText } from "../../io/bytes/text.ts";
import { displayParams, withSettings } from "../shared/display.ts";

const EDGE = { min: 0, max: 1e9, default: 0 };

export const figureParams = withSettings(
  {
    title: param.text({ label: "Title", default: "", help: "Empty uses the name of the recording." }),
    ...displayParams,
    scaleVelocityMPerNs: { ...displayParams.scaleVelocityMPerNs, wire: true },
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
  const x = chart.curves[0]?.x ?? [];
  const [first, last] = [extent?.top, extent && extent.bottom - 1].map(
    (row = NaN) => x[Math.min(x.length - 1, Math.round(row))],
  );
  return Math.abs(last - first) > 0
    ? { ...chart, xRange: [Math.min(first, last), Math.max(first, last)] }
    : chart;
}

/** A section is a picture, and one of a single trace is a line plot. */
export async function drawFigure(
  { section, charts = [], polar, map, page }: ValueView,
  format: string,
  { title, window: [extent], ...figure }: ValuesOf<typeof figureParams>,
): Promise<Uint8Array> {
  if (section && !isWaveform(section)) {
    const options = { ...figure, extent, title: title || undefined };
    return format === "svg" ? encodeText(sectionSvg(section, options)) : sectionPng(section, options);
  }
  const plots = (section ? [waveformChart(section)] : charts).map((chart) => within(chart, extent));
  const drawn = page ?? (map && mapPage(map)) ?? (polar && polarPage(polar)) ?? chartsPage(plots);
  const usual = section?.source?.name ?? section?.line ?? map?.title;
  return pageFile(drawn, format, { ...figure, title: title || usual });
}
