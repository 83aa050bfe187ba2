import type { Section } from "../data/section.ts";
import { formatNumber } from "../data/units.ts";
import { type Display, displayFor } from "../figures/display.ts";
import { type FigureTheme, segment } from "../figures/drawing.ts";
import { plateLabel, withHalo } from "../figures/overlays.ts";
import { rasterOf, type SectionFrame } from "../figures/sectionFrame.ts";
import { wiggleTraces } from "../figures/wiggles.ts";
import type { Surface } from "./surface.ts";

/** A second section on the same grid, shown to the right of a divider. */
export interface Wipe {
  readonly section: Section;
  /** Where the divider is, from 0 at the left of the plot to 1 at its right. */
  readonly share: number;
  readonly scaledAs?: Section;
}

export function drawWipe(
  surface: Surface,
  { plot, extent, raster: first }: SectionFrame,
  { section, share, scaledAs }: Wipe,
  given: Partial<Display>,
  theme: FigureTheme,
): void {
  const offset = Math.min(plot.width - 1, Math.round(share * plot.width));
  const x = plot.x + offset;
  const part = { ...plot, x, width: plot.width - offset };
  const left = extent.left + (offset / plot.width) * (extent.right - extent.left);
  const raster = rasterOf(section, { ...extent, left }, given, scaledAs);
  const { levels } = raster;
  surface.drawShapes([{ kind: "box", box: part, colour: first ? theme.blank : theme.paper }]);
  if (first) surface.drawRaster(part, raster);
  else
    surface.drawShapes(
      wiggleTraces(section, { extent, plot, levels, display: displayFor(section, given) }, theme.ink),
      part,
    );

  const middle = plot.y + plot.height / 2;
  const bottom = plot.y + plot.height;
  const scale = scaledAs ? "" : `, scaled ${formatNumber(levels.low, 3)} to ${formatNumber(levels.high, 3)}`;
  surface.drawShapes(
    [
      ...withHalo([
        segment(x, plot.y, x, bottom, "#ffffff", 1.5),
        segment(x, middle - 16, x, middle + 16, "#ffffff", 8),
      ]),
      ...plateLabel("A", [plot.x, plot.y + 2.6 * theme.fontSize], plot, "#ffffff", theme.fontSize),
      ...plateLabel(`B${scale}`, [plot.x + plot.width, bottom], plot, "#ffffff", theme.fontSize),
    ],
    plot,
  );
}
