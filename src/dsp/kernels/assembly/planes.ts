// Transforms of matrices whose real and imaginary parts lie apart. `work` holds two transforms' points.
import { transpose } from "./elementary";
import { fft } from "./fft";
import { add, mul, POINT, storePoint, sub } from "./lanes";

/**
 * The first `bins` frequencies of real columns, each row times its weight and padded to `size`, as a row of real parts
 * and one of imaginary parts for each bin. `width` is a multiple of 8, since eight columns share a transform.
 */
export function columnBands(
  samples: usize,
  rows: usize,
  width: usize,
  weights: usize,
  band: usize,
  bins: usize,
  size: usize,
  twiddles: usize,
  work: usize,
): void {
  const rowBytes = width * 4;
  for (let column: usize = 0; column < rowBytes; column += 32) {
    for (let row: usize = 0, at = samples + column; row < rows; row++, at += rowBytes) {
      const weight = mul(f32x4.splat(0.5), v128.load32_splat(weights + row * 4));
      storePoint(work + row * POINT, mul(weight, v128.load(at)), mul(weight, v128.load(at, 16)));
    }
    memory.fill(work + rows * POINT, 0, (size - rows) * POINT);
    const both = fft(work, work + size * POINT, size, twiddles);
    for (let bin: usize = 0, to = band + column; bin < bins; bin++, to += 2 * rowBytes) {
      const plus = both + bin * POINT;
      const minus = both + (bin === 0 ? 0 : size - bin) * POINT;
      storePoint(to, add(v128.load(plus), v128.load(minus)), add(v128.load(plus, 16), v128.load(minus, 16)));
      storePoint(
        to + rowBytes,
        sub(v128.load(plus, 16), v128.load(minus, 16)),
        sub(v128.load(minus), v128.load(plus)),
      );
    }
  }
}

/** Forward transform of each column, in place. `width` is a multiple of 4. */
export function transformDown(
  re: usize,
  im: usize,
  rows: usize,
  width: usize,
  twiddles: usize,
  work: usize,
): void {
  const rowBytes = width * 4;
  for (let column: usize = 0; column < rowBytes; column += 16) {
    for (let row: usize = 0, at = column; row < rows; row++, at += rowBytes)
      storePoint(work + row * POINT, v128.load(re + at), v128.load(im + at));
    const done = fft(work, work + rows * POINT, rows, twiddles);
    for (let row: usize = 0, at = column; row < rows; row++, at += rowBytes) {
      v128.store(re + at, v128.load(done + row * POINT));
      v128.store(im + at, v128.load(done + row * POINT, 16));
    }
  }
}

/** Forward transform of each row, in place. Both sizes are multiples of 4. */
export function transformAlong(
  re: usize,
  im: usize,
  rows: usize,
  width: usize,
  twiddles: usize,
  work: usize,
): void {
  const rowBytes = width * 4;
  for (let first: usize = 0; first < rows * rowBytes; first += 4 * rowBytes) {
    for (let n: usize = 0; n < width; n += 4) {
      transpose(re + first + n * 4, rowBytes, work + n * POINT, POINT);
      transpose(im + first + n * 4, rowBytes, work + n * POINT + 16, POINT);
    }
    const done = fft(work, work + width * POINT, width, twiddles);
    for (let n: usize = 0; n < width; n += 4) {
      transpose(done + n * POINT, POINT, re + first + n * 4, rowBytes);
      transpose(done + n * POINT + 16, POINT, im + first + n * 4, rowBytes);
    }
  }
}

/** Copies a plane into one at least as large, with its middle cell first and the others wrapped round it. */
export function wrapPlane(
  from: usize,
  columns: usize,
  rows: usize,
  to: usize,
  toColumns: usize,
  toRows: usize,
): void {
  const left = (columns >> 1) * 4;
  if (columns < toColumns || rows < toRows) memory.fill(to, 0, toColumns * toRows * 4);
  for (let row: usize = 0; row < rows; row++, from += columns * 4) {
    const line = to + ((row + toRows - (rows >> 1)) % toRows) * toColumns * 4;
    memory.copy(line, from + left, columns * 4 - left);
    memory.copy(line + toColumns * 4 - left, from, left);
  }
}

/** Resolves vectors, stored as all their x and then all their y, along and across an angle each. `count` is a multiple of 4. */
export function turnVectors(vectors: usize, cos: usize, sin: usize, count: usize): void {
  for (let at: usize = 0; at < count * 4; at += 16) {
    const x = v128.load(vectors + at);
    const y = v128.load(vectors + count * 4 + at);
    const c = v128.load(cos + at);
    const s = v128.load(sin + at);
    v128.store(vectors + at, add(mul(x, c), mul(y, s)));
    v128.store(vectors + count * 4 + at, sub(mul(y, c), mul(x, s)));
  }
}
