import { columnAt } from "../../../data/fileAxes.ts";
import { axisValue, type Overlay, type Section } from "../../../data/section.ts";
import type { Point } from "../../../figures/drawing.ts";
import { echoTimeNs, type Geometry, throughApex } from "../../../physics/velocity/hyperbola.ts";
import { VELOCITY_RANGE } from "../../../physics/velocity/snapHyperbola.ts";
import type { Cursor } from "../../../viewers/crosshair.ts";
import { GRAB_PX } from "../shared/gestures.ts";

/** What the tool reads in a row of Velocity fit's table. */
export type FitRow = Record<
  | "velocityMPerNs"
  | "velocityUncertaintyMPerNs"
  | "permittivity"
  | "depthM"
  | "depthAtCommonVelocityM"
  | "apexTrace"
  | "apexTimeNs"
  | "distanceM",
  number | null
> & { status: string };

export type FitSummary = FitRow & Record<"fits" | "pulseDelayNs" | "separationM" | "radiusM", number>;

function distanceToSegment([x, y]: Point, [ax, ay]: Point, [bx, by]: Point): number {
  const share = Math.min(
    1,
    Math.max(0, ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2)),
  );
  return Math.hypot(ax + share * (bx - ax) - x, ay + share * (by - ay) - y);
}

/** Which of a section's curves is under the pointer, or −1. */
export function curveAt(
  { overlays = [], axis }: Section,
  pixel: Point,
  toPixel: (at: Cursor) => Point,
): number {
  return overlays.findIndex(({ points }: Overlay) => {
    const pixels = points.map(([trace, down]) => toPixel({ trace, sample: (down - axis.start) / axis.step }));
    return pixels.some((each, i) => i > 0 && distanceToSegment(pixel, pixels[i - 1], each) < GRAB_PX);
  });
}

/** The velocity whose hyperbola, with this apex, passes nearest to a place. */
export function velocityThrough(
  section: Section,
  apex: Cursor,
  place: Cursor,
  setUp: Geometry & { pulseDelayNs: number },
): number {
  const [[apexM, apexNs], [atM, atNs]] = [apex, place].map((at) => [
    columnAt(section.columns.distanceM ?? [0], at.trace),
    axisValue(section.axis, at.sample) - setUp.pulseDelayNs,
  ]);
  let [best, least] = [0.1, Infinity];
  for (let velocity: number = VELOCITY_RANGE[0]; velocity <= 0.3; velocity += 0.0002) {
    const hyperbola = throughApex(apexM, apexNs, velocity, setUp);
    const miss = hyperbola ? Math.abs(echoTimeNs(hyperbola, setUp, atM) - atNs) : Infinity;
    if (miss < least) [best, least] = [velocity, miss];
  }
  return Number(best.toFixed(4));
}
