import type { Patch } from "./blocks.ts";

type Words = Int32Array | Float64Array;

const isPaired = ({ data, stride }: Patch): boolean => data.byteOffset % 8 === 0 && stride % 2 === 0;

function copyRun(source: Words, read: number, target: Words, write: number, count: number): void {
  const end = read + count;
  for (; read + 4 <= end; read += 4, write += 4) {
    target[write] = source[read];
    target[write + 1] = source[read + 1];
    target[write + 2] = source[read + 2];
    target[write + 3] = source[read + 3];
  }
  while (read < end) target[write++] = source[read++];
}

/**
 * As `copyPatch` for narrow patches of equal height, and faster by moving bits, two floats at a time where they pair
 * up. No pair spells a double's NaN, which an engine might alter: a float's usual NaN has too few bits set.
 * Threads that start at different rows share the cost of first touching a result's memory.
 */
export function copyRows(from: Patch, to: Patch, firstRow = 0): void {
  const cols = Math.min(from.cols, to.cols);
  const each = cols % 2 === 0 && isPaired(from) && isPaired(to) ? 2 : 1;
  const [source, target] = [from, to].map(
    ({ data: { buffer, byteOffset, length } }): Words =>
      each === 2
        ? new Float64Array(buffer, byteOffset, length >> 1)
        : new Int32Array(buffer, byteOffset, length),
  );
  const [readStride, writeStride, words] = [from.stride, to.stride, cols].map(
    (floats) => (floats / each) | 0,
  );
  for (let count = 0, row = firstRow; count < from.rows; count++, row = row + 1 === from.rows ? 0 : row + 1)
    copyRun(source, row * readStride, target, row * writeStride, words);
}
