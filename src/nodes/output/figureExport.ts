import type { Section } from "../../data/section.ts";
import { SCREEN_DPI, sectionPng, sectionSvg } from "../../figures/sectionFigure.ts";
import { param } from "../../graph/index.ts";
import type { ValuesOf } from "../../graph/node.ts";
import { encodeText } from "../../io/text.ts";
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

export async function drawFigure(
  section: Section,
  format: string,
  { title, window: [extent], ...figure }: ValuesOf<typeof figureParams>,
): Promise<Uint8Array> {
  const options = { ...figure, extent, title: title || undefined };
  return format === "svg" ? encodeText(sectionSvg(section, options)) : sectionPng(section, options);
}
