/** A heap of indices into `values`, least first (greatest if `sign` is −1), from which any index can be taken. */
class Heap {
  size = 0;
  readonly items: Int32Array;
  private readonly keys: Float64Array;
  /** One more than each index's place in the heap; 0 if it is not there. */
  private readonly places: Int32Array;
  private readonly values: ArrayLike<number>;
  private readonly sign: number;

  constructor(values: ArrayLike<number>, sign: number) {
    this.values = values;
    this.sign = sign;
    this.items = new Int32Array(values.length);
    this.keys = new Float64Array(values.length);
    this.places = new Int32Array(values.length);
  }

  get top(): number {
    return this.sign * this.keys[0];
  }

  add(index: number): void {
    this.settle(this.size++, index, this.sign * this.values[index]);
  }

  remove(index: number): void {
    const place = this.places[index] - 1;
    if (place < 0) return;
    this.places[index] = 0;
    if (place < --this.size) this.settle(place, this.items[this.size], this.keys[this.size]);
  }

  giveTop(other: Heap): void {
    other.add(this.items[0]);
    this.remove(this.items[0]);
  }

  private put(place: number, index: number, key: number): void {
    this.items[place] = index;
    this.keys[place] = key;
    this.places[index] = place + 1;
  }

  private settle(hole: number, index: number, key: number): void {
    const { items, keys, size } = this;
    let at = hole;
    for (let up = (at - 1) >> 1; at > 0 && keys[up] > key; at = up, up = (at - 1) >> 1)
      this.put(at, items[up], keys[up]);
    for (let down = 2 * at + 1; down < size; at = down, down = 2 * at + 1) {
      if (down + 1 < size && keys[down + 1] < keys[down]) down++;
      if (keys[down] >= key) break;
      this.put(at, items[down], keys[down]);
    }
    this.put(at, index, key);
  }
}

/** As `runningMean`, for the median. The cost grows with the logarithm of the width. */
export function runningMedian(values: ArrayLike<number>, halfWidth: number, result: Float64Array): void {
  const half = Math.min(halfWidth, values.length);
  const lower = new Heap(values, -1);
  const upper = new Heap(values, 1);
  for (let centre = -half; centre < values.length; centre++) {
    const enters = centre + half;
    if (enters < values.length && !Number.isNaN(values[enters]))
      (lower.size > 0 && values[enters] > lower.top ? upper : lower).add(enters);
    if (centre > half) {
      lower.remove(centre - half - 1);
      upper.remove(centre - half - 1);
    }
    while (lower.size > upper.size + 1) lower.giveTop(upper);
    while (upper.size > lower.size) upper.giveTop(lower);
    if (centre < 0) continue;
    if (lower.size > upper.size) result[centre] = lower.top;
    else result[centre] = lower.size > 0 ? (lower.top + upper.top) / 2 : NaN;
  }
}
