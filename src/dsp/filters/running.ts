// Centred windows of 2·halfWidth + 1 values that shrink at the ends and pass over missing values.

/** Half the width of the odd window nearest to `count` values, and at least 1, since one value alone is no window. */
export function halfWidthFor(count: number): number {
  return Math.max(1, Math.round((count - 1) / 2));
}

/** Writes the running mean into `result`. The cost does not depend on the width. */
export function runningMean(values: ArrayLike<number>, halfWidth: number, result: Float64Array): void {
  const length = values.length;
  const half = Math.min(halfWidth, length);
  let sum = 0;
  let count = 0;
  for (let centre = -half; centre < length; centre++) {
    const enters = centre + half < length ? values[centre + half] : NaN;
    const leaves = centre > half ? values[centre - half - 1] : NaN;
    let change = 0;
    if (!Number.isNaN(enters)) {
      change = enters;
      count++;
    }
    if (!Number.isNaN(leaves)) {
      change -= leaves;
      count--;
    }
    sum += change;
    if (centre >= 0) result[centre] = count > 0 ? sum / count : NaN;
  }
}

export function runningRms(values: ArrayLike<number>, halfWidth: number, result: Float64Array): void {
  const squares = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) squares[i] = values[i] * values[i];
  runningMean(squares, halfWidth, result);
  // Rounding in the running sum can leave it just below zero.
  for (let i = 0; i < values.length; i++) result[i] = Math.sqrt(Math.max(0, result[i]));
}
