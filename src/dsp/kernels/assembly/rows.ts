// Four rows of a lateral spectrum, to and from points with a row in each lane.
import { transpose } from "./elementary";
import { fft } from "./fft";
import { POINT } from "./lanes";

/** Transforms the rows in time, padded to `size`, with sample `origin` (a multiple of 4) as time zero. */
export function transformRows(
  rows: usize,
  width: usize,
  origin: usize,
  size: usize,
  twiddles: usize,
  work: usize,
): usize {
  memory.fill(work + (width - origin) * POINT, 0, (size - width) * POINT);
  for (let n: usize = 0; n < width; n += 4) {
    const to = work + (n < origin ? size + n - origin : n - origin) * POINT;
    transpose(rows + n * 8, width * 8, to, POINT);
    transpose(rows + n * 8 + 16, width * 8, to + 16, POINT);
  }
  return fft(work, work + size * POINT, size, twiddles);
}

/** The rows from points that hold the imaginary part first, as an inverse transform leaves them. */
export function storeImage(points: usize, rows: usize, width: usize): void {
  for (let n: usize = 0; n < width; n += 4) {
    transpose(points + n * POINT + 16, POINT, rows + n * 8, width * 8);
    transpose(points + n * POINT, POINT, rows + n * 8 + 16, width * 8);
  }
}
