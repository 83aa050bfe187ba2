import { type Section, traceOf } from "../data/section.ts";
import { type Display, gainRate } from "./display.ts";
import type { Box, Point, Shape } from "./drawing.ts";
import { type Extent, pixelAt } from "./extent.ts";
import type { Levels } from "./levels.ts";

const LEAST_GAP_PX = 7;
/** In gaps between wiggles. */
const WIDEST_SWING = 1.5;

/** One trace in this many is drawn, so the work depends on the plot's size and not on the line's length. */
export function wiggleStride({ left, right }: Extent, widthPx: number): number {
  return Math.max(1, Math.ceil((LEAST_GAP_PX * (right - left)) / widthPx - 1e-9));
}

/** The part of a curve to the right of `x`, as an outline. */
function lobes(curve: readonly Point[], x: number): Point[] {
  const points: Point[] = [[x, curve[0][1]]];
  curve.forEach(([x1, y1], i) => {
    const [x0, y0] = curve[Math.max(0, i - 1)];
    if (x0 > x !== x1 > x) points.push([x, y0 + ((x - x0) / (x1 - x0)) * (y1 - y0)]);
    if (x1 > x) points.push([x1, y1]);
  });
  return [...points, [x, curve[curve.length - 1][1]]];
}

/** Traces as curves. A sample at the end of the colour scale swings as far as the next curve. */
export function wiggleTraces(
  section: Section,
  { extent, plot, levels, display }: { extent: Extent; plot: Box; levels: Levels; display: Display },
  colour: string,
): Shape[] {
  const stride = wiggleStride(extent, plot.width);
  const gap = (stride * plot.width) / (extent.right - extent.left);
  const rate = gainRate(section, display);
  const [first, end] = [
    Math.max(0, Math.floor(extent.top) - 1),
    Math.min(section.samplesPerTrace, Math.ceil(extent.bottom) + 1),
  ];
  const step = Math.max(1, Math.floor((end - first) / plot.height));
  const shapes: Shape[] = [];
  const beyond = Math.min(section.traces, extent.right + stride);
  for (let trace = stride * Math.floor(extent.left / stride); trace < beyond; trace += stride) {
    const samples = traceOf(section, trace);
    const size = (sample: number): number => Math.abs(samples[sample] - levels.rest);
    const [middle] = pixelAt(trace, 0, extent, plot);
    const runs: Point[][] = [[]];
    for (let from = first; from < end; from += step) {
      let peak = from;
      for (let i = from + 1; i < Math.min(end, from + step); i++) if (size(i) > size(peak)) peak = i;
      const swing = ((samples[peak] - levels.rest) * Math.exp(rate * peak)) / (levels.high - levels.rest);
      const x = middle + gap * Math.min(WIDEST_SWING, Math.max(-WIDEST_SWING, swing));
      if (!Number.isNaN(x)) runs[runs.length - 1].push([x, pixelAt(trace, peak, extent, plot)[1]]);
      else if (runs[runs.length - 1].length > 0) runs.push([]);
    }
    for (const points of runs.filter(({ length }) => length > 1)) {
      if (display.style === "variable-area")
        shapes.push({ kind: "line", points: lobes(points, middle), colour, filled: true });
      shapes.push({ kind: "line", points, colour, width: 0.7 });
    }
  }
  return shapes;
}
