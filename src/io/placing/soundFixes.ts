// Mends a logged track, and carries what is known of its fixes over to a line's traces.
import { max, median } from "d3-array";
import type { Acquisition } from "../../data/acquisition.ts";
import { FIX_QUALITIES, fixQualityOf, lostRtk, worseQuality } from "../../data/fixes.ts";
import type { Section } from "../../data/section.ts";
import { GEOGRAPHIC_CRS, metresPerDegree, nearestTurn, type Track } from "../../data/track.ts";
import { countOf, formatNumber } from "../../data/units.ts";
import { interpolate } from "../../dsp/resampling/interpolate.ts";
import type { Positions } from "../position/positions.ts";
import { linearUnitM } from "../position/projection.ts";
import { findJumps } from "./jumps.ts";

const MOST_NAMED = 5;

const some = (items: readonly string[]): string =>
  items.slice(0, MOST_NAMED).join(", ") +
  (items.length > MOST_NAMED ? ` and ${items.length - MOST_NAMED} more` : "");

const lengthText = (metres: number): string =>
  metres < 1000 ? `${formatNumber(metres, 3)} m` : `${formatNumber(metres / 1000, 4)} km`;

/** Scaled at the middle of the track, which a wild fix does not move. */
function roughMetres({ x, y }: Track, crs: string | null): Track {
  const unitM = linearUnitM(crs) ?? 1;
  const [east, north] = crs === GEOGRAPHIC_CRS ? metresPerDegree(median(y) ?? 0) : [unitM, unitM];
  return { x: x.map((at) => east * at), y: y.map((at) => north * at) };
}

/** `values`, with those that are not `sound` on the straight line between their neighbours. */
function bridged(values: Float64Array, clock: Float64Array, sound: (row: number) => boolean): Float64Array {
  const kept = (_: number, row: number): boolean => sound(row) && !Number.isNaN(values[row]);
  const [knots, known] = [clock.filter(kept), values.filter(kept)];
  if (known.length === 0) return values;
  return values.map((value, row) => (sound(row) ? value : interpolate(knots, known, clock[row])));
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
  const { y, timeS, trace } = positions;
  let { x, z } = positions;
  if (!x || !y || ![x, y].every((column) => column.every(Number.isFinite))) return positions;
  if (crs === GEOGRAPHIC_CRS) {
    const middle = median(x) ?? 0;
    x = x.map((longitude) => nearestTurn(longitude, middle, 360));
  }
  const rows = x.map((_, row) => row);
  const timed = timeS !== undefined && timeS.every(Number.isFinite) && timeS[timeS.length - 1] > timeS[0];
  const order = rises(trace) ? trace : rises(timeS) ? timeS : rows;
  const clock = timed ? timeS : order;
  const where = (row: number): string => (order === trace ? `trace ${trace[row]}` : `point ${row + 1}`);
  const { offM, steps } = findJumps(roughMetres({ x, y }, crs), clock, timed);
  const sound = (row: number): boolean => offM[row] === 0;
  const rejected = Array.from(rows.filter((row) => !sound(row)));
  if (rejected.length > 0)
    warn(
      `${name}: left out ${rejected.length} ${rejected.length > 1 ? "fixes" : "fix"} that jumped by up to ${lengthText(max(offM) ?? 0)}, at ${some(rejected.map(where))}.`,
    );
  if (steps.length > 0)
    warn(
      `${name} jumps and does not come back: by ${some(steps.map(({ fix, lengthM }) => `${lengthText(lengthM)} at ${where(fix)}`))}. Check it on a map.`,
    );

  if (z) {
    const heights = z;
    const known = rows.filter((row) => sound(row) && !Number.isNaN(heights[row]));
    const profile = { x: known.map((row) => heights[row]), y: new Float64Array(known.length) };
    const wild = findJumps(
      profile,
      known.map((row) => clock[row]),
      timed,
    ).offM;
    const spoilt = new Set(known.filter((_, index) => wild[index] > 0));
    if (spoilt.size > 0)
      warn(
        `${name}: left out ${countOf(spoilt.size, "height")} that jumped by up to ${lengthText(max(wild) ?? 0)}.`,
      );
    z = bridged(heights, order, (row) => sound(row) && !spoilt.has(row));
  }
  if (rejected.length === 0) return { ...positions, z };
  return { ...positions, x: bridged(x, order, sound), y: bridged(y, order, sound), z, jumpM: offM };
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
