/** The last index whose knot is at or below `at`, kept within 0…length − 2. Knots must not fall. */
export function segmentAt(knots: ArrayLike<number>, at: number): number {
  let low = 0;
  let high = knots.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (knots[middle] <= at) low = middle;
    else high = middle;
  }
  return low;
}

/** Linear interpolation. Past the ends it holds the end value, or continues the end segment. */
export function interpolate(
  knots: ArrayLike<number>,
  values: ArrayLike<number>,
  at: number,
  beyond: "hold" | "extrapolate" = "hold",
): number {
  if (knots.length === 1) return values[0];
  const i = segmentAt(knots, at);
  const gap = knots[i + 1] - knots[i];
  const share = gap > 0 ? (at - knots[i]) / gap : Number(at >= knots[i]);
  const used = beyond === "hold" ? Math.min(1, Math.max(0, share)) : share;
  return values[i] + used * (values[i + 1] - values[i]);
}
