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
