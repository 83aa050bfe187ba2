// Statistics that pass over missing values. Each gives NaN when there is nothing else.

export const GOLDEN: number = (Math.sqrt(5) - 1) / 2;

export function mean(values: ArrayLike<number>): number {
  let sum = 0;
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(values[i])) continue;
    sum += values[i];
    count++;
  }
  return sum / count;
}

/** Root mean square of the differences from `level`. */
export function rms(values: ArrayLike<number>, level = 0): number {
  let sum = 0;
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(values[i])) continue;
    sum += (values[i] - level) * (values[i] - level);
    count++;
  }
  return Math.sqrt(sum / count);
}

/** The values that are not missing, rising. */
export function sortedValues(values: ArrayLike<number>): Float64Array {
  const sorted = new Float64Array(values).sort();
  let count = sorted.length;
  while (count > 0 && Number.isNaN(sorted[count - 1])) count--;
  return sorted.subarray(0, count);
}

export function median(values: ArrayLike<number>): number {
  const kept = new Float64Array(values.length);
  let count = 0;
  for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) kept[count++] = values[i];
  if (count === 0) return NaN;
  const upper = select(kept, count, count >> 1);
  let lower = count % 2 === 1 ? upper : kept[0];
  if (count % 2 === 0) for (let i = 1; i < count >> 1; i++) if (kept[i] > lower) lower = kept[i];
  return (lower + upper) / 2;
}

/**
 * Quickselect among the first `count` values: puts the `rank`th smallest in its place, with none larger before it.
 * It swaps every value, since a branch on noise is mispredicted half the time.
 */
export function select(values: Float64Array, count: number, rank: number): number {
  for (let left = 0, right = count, share = 0; right - left > 1; ) {
    // A pivot from a fixed place would take quadratic time on a pulse.
    share = (share + GOLDEN) % 1;
    const pivot = values[left + Math.floor(share * (right - left))];
    let edge = left;
    for (let i = left; i < right; i++) {
      const value = values[i];
      values[i] = values[edge];
      values[edge] = value;
      edge += Number(value < pivot);
    }
    if (rank < edge) right = edge;
    else if (edge > left) left = edge;
    else {
      // The pivot is the least, so only parting its equals from the rest makes progress.
      for (let i = left; i < right; i++) {
        const value = values[i];
        values[i] = values[edge];
        values[edge] = value;
        edge += Number(!(value > pivot));
      }
      if (rank < edge) break;
      left = edge;
    }
  }
  return values[rank];
}

/** Up to `most` indices spread evenly over `count`, for estimates that need not read every trace. */
export function spreadIndices(count: number, most: number): number[] {
  const length = Math.min(count, most);
  return Array.from({ length }, (_, index) => Math.floor(((index + 0.5) * count) / length));
}

/** Where the parabola through three values peaks, from the middle one; 0 if that is not a peak. */
export function peakOffset(before: number, at: number, after: number): number {
  return at >= before && at >= after ? (before - after) / (2 * (before - 2 * at + after)) || 0 : 0;
}
