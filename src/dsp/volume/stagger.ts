import { withColumns } from "../../data/placement.ts";
import { type Section, traceOf } from "../../data/section.ts";
import { distanceAlong, type Track } from "../../data/track.ts";
import type { Place } from "../../data/volume.ts";
import { interpolate } from "../resampling/interpolate.ts";
import { peakOffset, rms } from "../statistics/statistics.ts";

export interface Walked extends Track {
  readonly section: Section;
}

/** Traces are compared by their strength in this many spans of time, which a dip does not spoil as it does phase. */
const BANDS = 24;
/** A line's direction at its ends is taken over this length, which passes over GPS jitter. */
const END_M = 1;

/** From the first trace to the last, of unit length; NaN for a line that ends where it began. */
function overallHeading({ x, y }: Track): Place {
  const [dx, dy] = [x[x.length - 1] - x[0], y[y.length - 1] - y[0]];
  return [dx / Math.hypot(dx, dy), dy / Math.hypot(dx, dy)];
}

/** Band strengths less their means, at even steps along a heading from `origin`. Steps without a trace are absent. */
function profileOf(line: Walked, origin: Place, [dx, dy]: Place, stepM: number): Map<number, Float64Array> {
  const band = Math.ceil(line.section.samplesPerTrace / BANDS);
  const at = line.x.map((x, i) => ((x - origin[0]) * dx + (line.y[i] - origin[1]) * dy) / stepM);
  const strengths = Array.from(at, (_, i) =>
    new Float64Array(BANDS).map(
      (_, b) => rms(traceOf(line.section, i).subarray(b * band, (b + 1) * band)) || 0,
    ),
  );
  const means = new Float64Array(BANDS).map(
    (_, b) => strengths.reduce((sum, own) => sum + own[b], 0) / at.length,
  );
  const profile = new Map<number, Float64Array>();
  for (let i = 1; i < at.length; i++) {
    const [from, to] = [at[i - 1], at[i]];
    if (from === to || Math.abs(to - from) > 20) continue;
    for (let step = Math.ceil(Math.min(from, to)); step <= Math.max(from, to); step++) {
      const share = (step - from) / (to - from);
      profile.set(
        step,
        means.map((mean, b) => strengths[i - 1][b] * (1 - share) + strengths[i][b] * share - mean),
      );
    }
  }
  return profile;
}

function correlation(a: Map<number, Float64Array>, b: Map<number, Float64Array>, lag: number): number {
  let [product, powerA, powerB] = [0, 0, 0];
  for (const [step, own] of a) {
    const other = b.get(step - lag);
    for (let i = 0; other && i < BANDS; i++) {
      product += own[i] * other[i];
      powerA += own[i] ** 2;
      powerB += other[i] ** 2;
    }
  }
  return product / Math.sqrt(powerA * powerB) || 0;
}

/**
 * How far every line must move forward so that neighbours walked in opposite directions agree, and their correlation
 * then. A diagonal feature adds to the lag of outward pairs what it takes from that of return pairs, so the two kinds
 * are measured apart. Null without a pair of each kind.
 */
export function measureStagger(
  lines: readonly Walked[],
  stepM: number,
  mostM: number,
  progress: (share: number) => void,
): { shiftM: number; correlation: number; atLimit: boolean } | null {
  const reach = Math.ceil((2 * mostM) / stepM);
  const kinds = [0, 1].map(() => ({ pairs: 0, sums: new Float64Array(2 * reach + 1) }));
  const [firstX, firstY] = overallHeading(lines[0]);
  for (let i = 1; i < lines.length; i++) {
    progress(i / lines.length);
    const [a, b] = [lines[i - 1], lines[i]];
    const [heading, other] = [overallHeading(a), overallHeading(b)];
    if (!(heading[0] * other[0] + heading[1] * other[1] < -0.8)) continue;
    // Against a diagonal, so that a crossing set is divided as well.
    const kind = kinds[Number(heading[0] * (firstX - firstY) + heading[1] * (firstY + firstX) > 0)];
    const [own, beside] = [a, b].map((line) => profileOf(line, [a.x[0], a.y[0]], heading, stepM));
    kind.pairs++;
    for (let lag = -reach; lag <= reach; lag++) kind.sums[lag + reach] += correlation(own, beside, lag);
  }
  if (kinds.some(({ pairs }) => pairs === 0)) return null;
  const peaks = kinds.map(({ sums, pairs }) => {
    const best = sums.indexOf(Math.max(...sums));
    const lag = best - reach + peakOffset(sums[best - 1], sums[best], sums[best + 1]);
    return { lag, height: sums[best] / pairs };
  });
  return {
    shiftM: (-(peaks[0].lag + peaks[1].lag) * stepM) / 4,
    correlation: (peaks[0].height + peaks[1].height) / 2,
    atLimit: peaks.some(({ lag }) => Math.abs(lag) >= reach),
  };
}

/** Each trace takes the place that lies `shiftM` further along its own track. */
export function slide({ section, x, y }: Walked, shiftM: number): Section {
  const along = distanceAlong(x, y);
  const lengthM = along[along.length - 1];
  if (lengthM === 0) return section;
  const endM = Math.min(END_M, lengthM);
  const [movedX, movedY] = [x, y].map((values) => {
    const at = (distanceM: number): number => interpolate(along, values, distanceM);
    const [before, beyond] = [(at(endM) - at(0)) / endM, (at(lengthM) - at(lengthM - endM)) / endM];
    return along.map((own) => {
      const wanted = own + shiftM;
      return at(wanted) + before * Math.min(0, wanted) + beyond * Math.max(0, wanted - lengthM);
    });
  });
  return withColumns(section, { x: movedX, y: movedY });
}
