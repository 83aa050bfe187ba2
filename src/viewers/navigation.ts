import { axisValue, type Section } from "../data/section.ts";
import { CLOSEST, type Extent } from "../figures/extent.ts";
import { rulerOf } from "../figures/scales.ts";
import type { Cursor } from "./crosshair.ts";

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

/** The same place in another section: by distance and by time or depth, or else at the same share of the way. */
export function carryCursor({ trace, sample }: Cursor, from: Section, to: Section): Cursor {
  const [old, now] = [from, to].map(({ columns }) => rulerOf(columns.distanceM));
  const share = (index: number, count: "traces" | "samplesPerTrace"): number =>
    ((index + 0.5) * to[count]) / from[count] - 0.5;
  return {
    trace: old && now && from.traces !== to.traces ? now.traceAt(old.valueAt(trace)) : share(trace, "traces"),
    sample:
      from.axis.domain === to.axis.domain
        ? (axisValue(from.axis, sample) - to.axis.start) / to.axis.step
        : share(sample, "samplesPerTrace"),
  };
}

export function carryExtent({ left, right, top, bottom }: Extent, from: Section, to: Section): Extent {
  const first = carryCursor({ trace: left - 0.5, sample: top - 0.5 }, from, to);
  const last = carryCursor({ trace: right - 0.5, sample: bottom - 0.5 }, from, to);
  return {
    left: first.trace + 0.5,
    right: last.trace + 0.5,
    top: first.sample + 0.5,
    bottom: last.sample + 0.5,
  };
}
