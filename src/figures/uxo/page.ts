import { PRINT_THEME } from "../drawing.ts";
import type { Page } from "../page.ts";
import { imageElement } from "../sectionFigure.ts";
import { type PlanMarks, planShapes } from "./marks.ts";
import type { Sheet } from "./sheet.ts";
import { framePlan, frameSheet } from "./sheetFrame.ts";

/** With marks, the sheet is a plan. */
export function sheetPage(sheet: Sheet, marks?: PlanMarks): Page {
  return (area, scale) =>
    (marks ? framePlan : frameSheet)(sheet, null, area, PRINT_THEME).map((frame) => ({
      plot: frame.plot,
      shapes: frame.shapes,
      inside: marks ? planShapes(marks, frame) : [],
      image: frame.picture ? imageElement(frame.picture.raster, frame.picture.box, scale) : undefined,
    }));
}
