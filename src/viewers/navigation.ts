import type { Extent } from "../figures/sectionFrame.ts";

/** The fewest traces or samples that zooming in leaves in view. */
const CLOSEST = 4;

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

/** Scales a view about a point that stays put. Factors below 1 zoom in. */
export function zoomExtent(
  extent: Extent,
  [x, y]: readonly [number, number],
  across: number,
  down: number,
): Extent {
  const limit = (factor: number, span: number): number => Math.max(factor, Math.min(1, CLOSEST / span));
  const [fx, fy] = [limit(across, extent.right - extent.left), limit(down, extent.bottom - extent.top)];
  return {
    left: x + (extent.left - x) * fx,
    right: x + (extent.right - x) * fx,
    top: y + (extent.top - y) * fy,
    bottom: y + (extent.bottom - y) * fy,
  };
}

export function panExtent({ left, right, top, bottom }: Extent, across: number, down: number): Extent {
  return { left: left + across, right: right + across, top: top + down, bottom: bottom + down };
}
