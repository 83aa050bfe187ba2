import { InputError } from "../../data/errors.ts";
import { requireTrack, trackOf, withColumns } from "../../data/placement.ts";
import type { Section } from "../../data/section.ts";
import {
  distanceAlong,
  GEOGRAPHIC_CRS,
  GPS_SMOOTHING_M,
  smoothDistanceAlong,
  type Track,
} from "../../data/track.ts";
import { interpolate } from "../../dsp/resampling/interpolate.ts";
import { alongAxes, inMetres, metresPerUnit } from "../position/projection.ts";
import { elapsedS } from "./traceTimes.ts";

/** Metres east and north, and along and to the right of the heading, which is taken over `smoothingM`. */
export type Shift = Partial<Record<"xM" | "yM" | "forwardM" | "rightM" | "smoothingM", number>>;

/** −1 if the line has been reversed since it was walked. */
const travelOf = ({ columns: { sourceTrace }, traces }: Section): number =>
  sourceTrace[traces - 1] < sourceTrace[0] ? -1 : 1;

/** A fix that is logged late shows where the antenna was, so each trace takes the position logged that much later. */
export function withoutLatency(section: Section, latencyS: number): Section {
  requireTrack(section, "A latency");
  const elapsed = elapsedS(section);
  if (!elapsed)
    throw new InputError(
      "A latency needs the traces' times. Set traceIntervalS in Edit metadata, or use forwardM.",
    );
  const travel = travelOf(section);
  const times = elapsed.map((seconds) => travel * seconds);
  const later = (column: Float64Array | null): Float64Array | null =>
    column && times.map((time) => interpolate(times, column, time + travel * latencyS, "extrapolate"));
  const { x, y, z } = section.columns;
  return withColumns(section, { x: later(x), y: later(y), z: later(z) });
}

/** The direction of each trace's chord of the track. */
function headingsOf(track: Track, chordM: number): (trace: number) => [number, number] {
  const along = smoothDistanceAlong(track, chordM) ?? distanceAlong(track.x, track.y);
  if (along[along.length - 1] === 0)
    throw new InputError("This line never moves, so it has no heading. Shift it with xM and yM.");
  const half = Math.max(chordM / 2, 1e-6);
  return (trace) => {
    const [dx, dy] = [track.x, track.y].map(
      (column) =>
        interpolate(along, column, along[trace] + half) - interpolate(along, column, along[trace] - half),
    );
    const length = Math.hypot(dx, dy) || 1;
    return [dx / length, dy / length];
  };
}

/** Moves every trace. A line that has only distances can be moved forward. */
export function shifted(
  section: Section,
  { xM = 0, yM = 0, forwardM = 0, rightM = 0, smoothingM = GPS_SMOOTHING_M }: Shift,
): Section {
  const travel = travelOf(section);
  const { distanceM } = section.columns;
  if (!xM && !yM && !rightM && (!forwardM || (distanceM && !trackOf(section)))) {
    const rising = distanceM && distanceM[section.traces - 1] < distanceM[0] ? -1 : 1;
    return withColumns(section, {
      distanceM: distanceM?.map((at) => at + travel * rising * forwardM) ?? null,
    });
  }
  const track = requireTrack(section, "This shift");
  const heading = forwardM || rightM ? headingsOf(inMetres(track, section.crs), smoothingM) : () => [0, 0];
  const [x, y] = [track.x.slice(), track.y.slice()];
  const axes = alongAxes(section.crs);
  const [[fixedX, fixedY], east, north] = [axes(xM, yM), axes(1, 0), axes(0, 1)];
  // Where x counts south and y west, the map is mirrored, and right is on its left.
  const sideM = rightM * (east[0] * north[1] - east[1] * north[0]);
  let scale = metresPerUnit(section.crs, x[0], y[0]);
  for (let trace = 0; trace < section.traces; trace++) {
    if (section.crs === GEOGRAPHIC_CRS) scale = metresPerUnit(section.crs, x[trace], y[trace]);
    const [alongX, alongY] = heading(trace);
    x[trace] += (fixedX + travel * (forwardM * alongX + sideM * alongY)) / scale[0];
    y[trace] += (fixedY + travel * (forwardM * alongY - sideM * alongX)) / scale[1];
  }
  return withColumns(section, { x, y });
}
