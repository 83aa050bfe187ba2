import type { Section } from "../data/section.ts";
import type { Box, Point } from "./drawing.ts";

/** The part of a section in view. Trace i covers i to i + 1, and likewise each sample. */
export type Extent = Readonly<Record<"left" | "right" | "top" | "bottom", number>>;

/** The fewest traces or samples that zooming in leaves in view. */
export const CLOSEST = 4;

export function wholeExtent(section: Section): Extent {
  return { left: 0, right: section.traces, top: 0, bottom: section.samplesPerTrace };
}

function fitSpan(from: number, to: number, whole: number): [number, number] {
  const span = Math.min(whole, Math.max(to - from, Math.min(CLOSEST, whole)));
  const start = Math.min(Math.max((from + to - span) / 2, 0), whole - span);
  return [start, start + span];
}

/** Keeps a view inside `whole`, which starts at 0. */
export function clampExtent(extent: Extent, whole: Extent): Extent {
  const [left, right] = fitSpan(extent.left, extent.right, whole.right);
  const [top, bottom] = fitSpan(extent.top, extent.bottom, whole.bottom);
  return { left, right, top, bottom };
}

/** Where a sample's centre is drawn. Fractions are allowed. */
export function pixelAt(trace: number, sample: number, extent: Extent, plot: Box): Point {
  return [
    plot.x + ((trace + 0.5 - extent.left) / (extent.right - extent.left)) * plot.width,
    plot.y + ((sample + 0.5 - extent.top) / (extent.bottom - extent.top)) * plot.height,
  ];
}
