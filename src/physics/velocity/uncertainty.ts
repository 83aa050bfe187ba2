import { student95 } from "../../dsp/statistics/robustFit.ts";
import { median } from "../../dsp/statistics/statistics.ts";
import { fitHyperbola } from "./hyperbola.ts";
import type { Line, Snapped } from "./snapHyperbola.ts";

/** Halves of 95 % intervals. More traces or more fits shrink the scatter, but not what comes from the set-up. */
export interface Spread {
  readonly scatter: number;
  readonly setUp: number;
}

export const totalOf = ({ scatter, setUp }: Spread): number => Math.hypot(scatter, setUp);

/** The spread of a fit's velocity and depth, by fitting again with time zero and the radius moved by their doubts. */
export function spreadOf(
  line: Line,
  fit: Snapped,
  doubt: { timeZeroNs: number; radiusM: number },
): { velocity: Spread; depth: Spread } {
  const moved = (byNs: number, byM: number): [velocity: number, depth: number] => {
    if (byNs === 0 && byM === 0) return [0, 0];
    const times = fit.timesNs.map((time) => time + byNs);
    const again = fitHyperbola(
      fit,
      { ...line, radiusM: line.radiusM + byM },
      fit.positionsM,
      times,
      line.intervalNs,
    );
    return again
      ? [again.velocityMPerNs - fit.velocityMPerNs, again.centreM - byM - fit.centreM]
      : [NaN, NaN];
  };
  const [early, late, wider] = [
    moved(doubt.timeZeroNs, 0),
    moved(-doubt.timeZeroNs, 0),
    moved(0, doubt.radiusM),
  ];
  const spread = (which: 0 | 1, error: number): Spread => ({
    scatter: fit.factor95 * error,
    setUp: Math.hypot(Math.max(Math.abs(early[which]), Math.abs(late[which])), wider[which]),
  });
  return { velocity: spread(0, fit.errors[2]), depth: spread(1, fit.errors[1]) };
}

/** One velocity from several: their median, which one false fit cannot move far. A fit made by hand has no spread. */
export function combine(fits: readonly { velocityMPerNs: number; spread: Spread | null }[]): {
  velocityMPerNs: number;
  spread: Spread | null;
} {
  if (fits.length === 1) return fits[0];
  const velocities = fits.map(({ velocityMPerNs }) => velocityMPerNs);
  const velocityMPerNs = median(velocities);
  const spreads = fits.flatMap(({ spread }) => spread ?? []);
  if (spreads.length === 0) return { velocityMPerNs, spread: null };
  const typical = (part: keyof Spread): number => median(spreads.map((spread) => spread[part])) || 0;
  const deviation = 1.4826 * median(velocities.map((each) => Math.abs(each - velocityMPerNs)));
  // A median scatters a quarter more than a mean.
  const scatter =
    (1.25 * Math.max(student95(fits.length - 1) * deviation, typical("scatter"))) / Math.sqrt(fits.length);
  // Two or three values say next to nothing of their own scatter, but each fit has an interval, and this spans them all.
  const span = Math.max(
    ...fits.map((fit) => Math.abs(fit.velocityMPerNs - velocityMPerNs) + (fit.spread?.scatter ?? 0)),
  );
  return { velocityMPerNs, spread: { scatter: Math.min(scatter, span), setUp: typical("setUp") } };
}
