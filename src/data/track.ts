/** The CRS of GPS fixes: x is longitude and y latitude, in degrees. */
export const GEOGRAPHIC_CRS = "EPSG:4326";

/** Distance along a track of points in metres, from its first point. */
export function distanceAlong(x: Float64Array, y: Float64Array): Float64Array {
  const distanceM = new Float64Array(x.length);
  for (let i = 1; i < x.length; i++)
    distanceM[i] = distanceM[i - 1] + Math.hypot(x[i] - x[i - 1], y[i] - y[i - 1]);
  return distanceM;
}

/** The unit direction of travel at each point. Where the track stands still, the nearest earlier one is kept. */
export function headings(x: Float64Array, y: Float64Array): [number, number][] {
  const moves = Array.from(x, (_, i): [number, number] | null => {
    const [before, after] = [Math.max(0, i - 1), Math.min(x.length - 1, i + 1)];
    const [dx, dy] = [x[after] - x[before], y[after] - y[before]];
    const length = Math.hypot(dx, dy);
    return length > 0 ? [dx / length, dy / length] : null;
  });
  let last = moves.find((move) => move !== null) ?? [1, 0];
  return moves.map((move) => {
    last = move ?? last;
    return last;
  });
}

export interface Track {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

/** Chords of this length pass over the wander of a plain GPS receiver. */
export const GPS_SMOOTHING_M = 3;

const WGS84_RADIUS_M = 6378137;
const WGS84_ECCENTRICITY_SQUARED = 0.00669437999014;

/** The length of a degree of longitude and of latitude on the WGS 84 ellipsoid. */
export function metresPerDegree(latitude: number): [east: number, north: number] {
  const radians = (latitude * Math.PI) / 180;
  const w = 1 - WGS84_ECCENTRICITY_SQUARED * Math.sin(radians) ** 2;
  const across = (WGS84_RADIUS_M * Math.PI) / 180 / Math.sqrt(w);
  return [across * Math.cos(radians), (across * (1 - WGS84_ECCENTRICITY_SQUARED)) / w];
}

/** `value`, moved by whole periods to lie nearest to `near`. */
export function nearestTurn(value: number, near: number, period: number): number {
  return value - period * Math.round((value - near) / period);
}

/** Takes the jumps out of longitudes at 180° or clock times at midnight. NaN is passed over. Without any, it makes no copy. */
export function unwrap(values: Float64Array, period: number): Float64Array {
  let [result, last] = [values, NaN];
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(values[i])) continue;
    last = Number.isNaN(last) ? values[i] : nearestTurn(values[i], last, period);
    if (last === values[i]) continue;
    if (result === values) result = values.slice();
    result[i] = last;
  }
  return result;
}

/**
 * Distance along chords of at least `chordM`, so that jitter and standing still add none. It never falls.
 * Null if the track stays within one chord of its start.
 */
export function smoothDistanceAlong({ x, y }: Track, chordM: number): Float64Array | null {
  const apart = (a: number, b: number): number => Math.hypot(x[b] - x[a], y[b] - y[a]);
  const corners = [0];
  for (let i = 1; i < x.length; i++) {
    const length = apart(corners[corners.length - 1], i);
    if (length > 0 && length >= chordM) corners.push(i);
  }
  if (corners.length < 2) return null;
  if (chordM === 0) return distanceAlong(x, y);
  // The rest joins the last chord, since a short one would be mostly jitter.
  corners[corners.length - 1] = x.length - 1;
  const along = new Float64Array(x.length);
  corners.slice(1).forEach((to, chord) => {
    const from = corners[chord];
    const length = apart(from, to);
    for (let i = from + 1; i <= to; i++) {
      const dot = (x[i] - x[from]) * (x[to] - x[from]) + (y[i] - y[from]) * (y[to] - y[from]);
      along[i] = along[from] + Math.min(length, Math.max(0, dot / length || 0));
    }
  });
  // Midway between the furthest yet and the least to come, a step back favours neither end.
  const least = along.slice();
  for (let i = x.length - 2; i >= 0; i--) least[i] = Math.min(least[i], least[i + 1]);
  let furthest = 0;
  return along.map((at, i) => {
    furthest = Math.max(furthest, at);
    return (furthest + least[i]) / 2;
  });
}
