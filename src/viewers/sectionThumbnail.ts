import type { Section } from "../data/section.ts";
import { formatNumber } from "../data/units.ts";
import { isWaveform } from "../data/waveform.ts";
import { frameChart } from "../figures/chartFrame.ts";
import { downScale } from "../figures/downScale.ts";
import { type Box, type FigureTheme, textWidth } from "../figures/drawing.ts";
import { overlayShapes } from "../figures/overlays.ts";
import { DEFAULT_DISPLAY, markShapes, rasterOf, wholeExtent } from "../figures/sectionFrame.ts";
import { waveformChart } from "../figures/waveformChart.ts";
import type { SectionViewProps } from "./sectionView.ts";
import { View } from "./view.ts";

const LABEL_HEIGHT = 15;
const LABEL_SIZE = 11;

/** A whole section, small, with its extent written below. */
export class SectionThumbnail extends View<SectionViewProps> {
  protected looks({ section, display }: SectionViewProps): unknown[] {
    return [section, JSON.stringify(display)];
  }

  protected draw(area: Box, theme: FigureTheme): undefined {
    const [{ section, display }, surface] = [this.props, this.picture];
    const plot = { ...area, height: area.height - LABEL_HEIGHT };
    const extent = wholeExtent(section);
    if (isWaveform(section)) {
      surface.drawShapes(frameChart(waveformChart(section), plot, { ...theme, fontSize: 0 }).curves, plot);
    } else {
      surface.drawShapes([{ kind: "box", box: plot, colour: theme.blank }]);
      surface.drawRaster(plot, rasterOf(section, extent, display));
      if (display.showPicks !== false) surface.drawShapes(overlayShapes(section, extent, plot, 0), plot);
    }
    const at = [plot.width / 2, plot.height + LABEL_HEIGHT / 2 + 1] as const;
    const text = sizeLabel(section);
    const size = Math.min(LABEL_SIZE, plot.width / textWidth(text, 0.9));
    surface.drawShapes([
      ...markShapes(section, extent, plot, 8),
      { kind: "text", text, at, anchor: "middle", colour: theme.ink, size },
    ]);
  }
}

/** Such as "20.8 m × 48 ns", or for a panel "Velocity × time". */
export function sizeLabel(section: Section): string {
  const { columns, traces, samplesPerTrace, panel } = section;
  const down = downScale(section, DEFAULT_DISPLAY);
  if (panel) return `${panel.across.label} × ${down.label.toLowerCase()}`;
  const { distanceM } = columns;
  const across =
    traces === 1
      ? "1 trace"
      : distanceM
        ? `${formatNumber(Math.abs(distanceM[traces - 1] - distanceM[0]), 3)} m`
        : `${section.previewOfTraces ?? traces} traces`;
  const span = Math.abs(samplesPerTrace * down.step);
  // Electromagnetic and seismic records last for milliseconds.
  if (down.unit === "ns" && span >= 1e6) return `${across} × ${formatNumber(span / 1e6, 3)} ms`;
  return `${across} × ${formatNumber(span, 3)} ${down.unit || "samples"}`;
}
