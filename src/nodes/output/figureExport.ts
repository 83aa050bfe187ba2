import type { Section } from "../../data/section.ts";
import { sectionPng } from "../../figures/sectionFigure.ts";
import { param } from "../../graph/index.ts";
import type { ValuesOf } from "../../graph/node.ts";
import { displayParams, withSettings } from "../shared/display.ts";

/** The Export node's figure formats, by extension. */
export const FIGURE_FORMATS: Record<string, string> = { png: "PNG figure" };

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
  },
  { when: { format: Object.keys(FIGURE_FORMATS) } },
);

export function drawFigure(
  section: Section,
  _format: string,
  { title, ...figure }: ValuesOf<typeof figureParams>,
): Promise<Uint8Array> {
  return sectionPng(section, { ...figure, title: title || undefined });
}
