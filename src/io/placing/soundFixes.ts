// Mends a logged track, and carries what is known of its fixes over to a line's traces.
import { max } from "d3-array";
import type { Acquisition } from "../../data/acquisition.ts";
import { FIX_QUALITIES, fixQualityOf, lostRtk, worseQuality } from "../../data/fixes.ts";
import { allocateColumn } from "../../data/longColumns.ts";
import type { Section } from "../../data/section.ts";
import { GEOGRAPHIC_CRS, metresPerDegree, nearestTurn, type Track } from "../../data/track.ts";
import { countOf, formatNumber } from "../../data/units.ts";
import { interpolate } from "../../dsp/resampling/interpolate.ts";
import type { Positions } from "../position/positions.ts";
import { linearUnitM } from "../position/projection.ts";
import { findJumps, type Step } from "./jumps.ts";
import { roughMedian, rowsWhere } from "./known.ts";

const MOST_NAMED = 5;

const some = (items: readonly string[]): string =>
  items.slice(0, MOST_NAMED).join(", ") +
  (items.length > MOST_NAMED ? ` and ${items.length - MOST_NAMED} more` : "");

const lengthText = (metres: number): string =>
  metres < 1000 ? `${formatNumber(metres, 3)} m` : `${formatNumber(metres / 1000, 4)} km`;

/** Scaled at the middle of the track, which a wild fix does not move. */
function stepsOf({ x, y }: Track, crs: string | null): Step {
  const unitM = linearUnitM(crs) ?? 1;
  const inDegrees = crs === GEOGRAPHIC_CRS;
  const [east, north] = inDegrees
    ? metresPerDegree(roughMedian(y.length, (row) => y[row]) ?? 0)
    : [unitM, unitM];
  return (a, b) => [
    east * (inDegrees ? nearestTurn(x[b] - x[a], 0, 360) : x[b] - x[a]),
    north * (y[b] - y[a]),
  ];
}

/** `values`, with the `spoilt` rows on the straight line between their neighbours. Angles have a `period`. */
function bridged(
  values: Float64Array,
  clock: Float64Array,
  spoilt: ReadonlySet<number>,
  period = 0,
): Float64Array {
  if (spoilt.size === 0) return values;
  const mended = allocateColumn(values.length);
  mended.set(values);
  const soundFrom = (row: number, way: number): number => {
    let at = row;
    while (spoilt.has(at) || Number.isNaN(values[at])) at += way;
    return at;
  };
  for (const row of spoilt) {
    if (Number.isNaN(values[row])) continue;
    const ends = [soundFrom(row, -1), soundFrom(row, 1)].filter((at) => at >= 0 && at < values.length);
    const known = ends.map((at) => (period ? nearestTurn(values[at], values[ends[0]], period) : values[at]));
    mended[row] = interpolate(
      ends.map((at) => clock[at]),
      known,
      clock[row],
    );
  }
  return mended;
}

const rises = (values?: Float64Array): values is Float64Array =>
  values?.every((value, row) => value > (values[row - 1] ?? -Infinity)) ?? false;

/**
 * Leaves out the fixes and heights that jump. Their rows stay, so that a row for each trace is still that:
 * they take the place between their neighbours, and `jumpM` says how far off they were.
 */
export function withoutJumps(
  name: string,
  positions: Positions,
  crs: string | null,
  warn: (message: string) => void,
): Positions {
  const { x, y, z, timeS, trace } = positions;
  if (!x || !y || ![x, y].every((column) => column.every(Number.isFinite))) return positions;
  const timed = timeS?.every(Number.isFinite) === true && timeS[timeS.length - 1] > timeS[0];
  const order = rises(trace) ? trace : rises(timeS) ? timeS : x.map((_, row) => row);
  const clock = timed ? timeS : order;
  const where = (row: number): string => (order === trace ? `trace ${trace[row]}` : `point ${row + 1}`);
  const step = stepsOf({ x, y }, crs);
  const { offM, steps } = findJumps(step, clock, timed);
  const rejected = new Set(offM.keys());
  if (rejected.size > 0)
    warn(
      `${name}: left out ${rejected.size} ${rejected.size > 1 ? "fixes" : "fix"} that jumped by up to ${lengthText(max(offM.values()) ?? 0)}, at ${some([...rejected].map(where))}.`,
    );
  if (steps.length > 0)
    warn(
      `${name} jumps and does not come back: by ${some(steps.map(({ fix, lengthM }) => `${lengthText(lengthM)} at ${where(fix)}`))}. Check it on a map.`,
    );

  const spoilt = new Set(rejected);
  if (z) {
    const isKnown = (row: number): boolean => !Number.isNaN(z[row]);
    const [heights, times] = [z, clock].map((column) => rowsWhere(column, isKnown));
    const rows =
      heights === z
        ? null
        : rowsWhere(
            z.map((_, row) => row),
            isKnown,
          );
    const { offM: wild } = findJumps((a, b) => [heights[b] - heights[a], 0], times, timed);
    for (const [index, riseM] of wild) {
      const row = rows?.[index] ?? index;
      // Between points that are far apart, a bank or a ditch is as likely.
      if (riseM > Math.hypot(...step(row, row > 0 ? row - 1 : 1))) spoilt.add(row);
    }
    if (spoilt.size > rejected.size)
      warn(
        `${name}: left out ${countOf(spoilt.size - rejected.size, "height")} that jumped by up to ${lengthText(max(wild.values()) ?? 0)}.`,
      );
  }
  const jumpM = rejected.size > 0 ? allocateColumn(x.length) : undefined;
  for (const [row, lengthM] of offM) jumpM?.set([lengthM], row);
  return {
    ...positions,
    x: bridged(x, order, rejected, crs === GEOGRAPHIC_CRS ? 360 : 0),
    y: bridged(y, order, rejected),
    z: z && bridged(z, order, spoilt),
    jumpM,
  };
}

/**
 * Records the fixes' quality and the rejected ones on a line, and says where RTK was lost.
 * `rowAt` is each trace's fractional row. A trace between two fixes has the worse one's quality.
 */
export function withFixFacts(
  section: Section,
  name: string,
  { quality, jumpM }: Positions,
  rowAt: Float64Array,
  warn: (message: string) => void,
): Section {
  const { sourceTrace } = section.columns;
  let fixes: Acquisition["fixes"];
  if (quality || jumpM) {
    const bySource = quality ? new Uint8Array((max(sourceTrace) ?? 0) + 1) : null;
    if (quality && bySource)
      rowAt.forEach((row, trace) => {
        bySource[sourceTrace[trace]] = worseQuality(
          quality[Math.floor(row + 1e-6)],
          quality[Math.ceil(row - 1e-6)],
        );
      });
    const rejected: number[] = [];
    jumpM?.forEach((offM, row) => {
      if (offM === 0) return;
      const away = rowAt.map((at) => Math.abs(at - row));
      const nearest = away.reduce((best, at, trace) => (at < away[best] ? trace : best), 0);
      if (away[nearest] < 1) rejected.push(sourceTrace[nearest]);
    });
    fixes = { quality: bySource, rejected };
  }
  const made = { ...section, acquisition: { ...section.acquisition, fixes } };
  const lost = lostRtk(made);
  if (lost.length > 0) {
    const qualities = fixQualityOf(made) ?? new Uint8Array();
    const stretches = lost.map(([first, last]) => {
      const worst = qualities.subarray(first, last + 1).reduce(worseQuality);
      return `${sourceTrace[first]} to ${sourceTrace[last]} (${FIX_QUALITIES.get(worst) ?? `quality ${worst}`})`;
    });
    warn(
      `${name}: RTK was lost at traces ${some(stretches)}. Positions there may be off by decimetres to metres.`,
    );
  }
  return made;
}
