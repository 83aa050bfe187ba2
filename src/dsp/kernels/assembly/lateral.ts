// Transforms along the line. Each eight columns of samples are one signal of `size` points: four of them ride as its
// real parts and four as its imaginary parts. The signals lie `gap` bytes apart, and rows pass in and out a lot at a
// time. A row of the spectrum, for one wavenumber from 0 to size/2, is one point for every four samples.
import { fft } from "./fft";
import { add, mul, POINT, storePoint, sub } from "./lanes";

/** Takes rows of samples into the points from `to` on, with NaN as 0. Returns whether there was a NaN. */
export function takeSamples(
  lot: usize,
  rows: usize,
  rowBytes: usize,
  to: usize,
  signals: usize,
  gap: usize,
): bool {
  let whole = i32x4.splat(-1);
  for (let signal: usize = 0; signal < signals; signal++, lot += POINT, to += gap) {
    for (let at = lot, point = to, end = to + rows * POINT; point < end; at += rowBytes, point += POINT) {
      const re = v128.load(at);
      const im = v128.load(at, 16);
      const hasRe = f32x4.eq(re, re);
      const hasIm = f32x4.eq(im, im);
      whole = v128.and(whole, v128.and(hasRe, hasIm));
      storePoint(point, v128.and(re, hasRe), v128.and(im, hasIm));
    }
  }
  return !i32x4.all_true(whole);
}

/** The reverse, from the points of an inverse transform. */
export function giveSamples(
  lot: usize,
  rows: usize,
  rowBytes: usize,
  from: usize,
  signals: usize,
  gap: usize,
  size: usize,
): void {
  const scale = f32x4.splat(1 / (size as f32));
  for (let signal: usize = 0; signal < signals; signal++, lot += POINT, from += gap) {
    for (let at = lot, point = from, end = from + rows * POINT; point < end; at += rowBytes, point += POINT)
      storePoint(at, mul(scale, v128.load(point, 16)), mul(scale, v128.load(point)));
  }
}

/** Gives rows of the spectrum from wavenumber `first` on, parting the two real signals in each complex one. */
export function giveWaves(
  lot: usize,
  rows: usize,
  first: usize,
  from: usize,
  signals: usize,
  gap: usize,
  size: usize,
): void {
  const half = f32x4.splat(0.5);
  const rowBytes = signals * POINT * 2;
  for (let signal: usize = 0; signal < signals; signal++, lot += 2 * POINT, from += gap) {
    for (let k = first, at = lot; k < first + rows; k++, at += rowBytes) {
      const plus = from + k * POINT;
      const minus = from + (k === 0 ? 0 : size - k) * POINT;
      const pr = mul(half, v128.load(plus));
      const pi = mul(half, v128.load(plus, 16));
      const mr = mul(half, v128.load(minus));
      const mi = mul(half, v128.load(minus, 16));
      storePoint(at, add(pr, mr), sub(pi, mi));
      storePoint(at + POINT, add(pi, mi), sub(mr, pr));
    }
  }
}

/** The reverse, with the parts swapped for an inverse transform. */
export function takeWaves(
  lot: usize,
  rows: usize,
  first: usize,
  to: usize,
  signals: usize,
  gap: usize,
  size: usize,
): void {
  const rowBytes = signals * POINT * 2;
  for (let signal: usize = 0; signal < signals; signal++, lot += 2 * POINT, to += gap) {
    for (let k = first, at = lot; k < first + rows; k++, at += rowBytes) {
      const ar = v128.load(at);
      const ai = v128.load(at, 16);
      const br = v128.load(at, 32);
      const bi = v128.load(at, 48);
      // The first and last wavenumbers are their own mirror images, so they are real.
      if (k === 0 || k + k === size) storePoint(to + k * POINT, br, ar);
      else {
        storePoint(to + k * POINT, add(ai, br), sub(ar, bi));
        storePoint(to + (size - k) * POINT, sub(br, ai), add(ar, bi));
      }
    }
  }
}

/**
 * Transforms signals whose first `filled` points are set, with room for one more before them. The results
 * either all move down into that room or all stay. Returns the address of the first.
 */
export function transformSignals(
  first: usize,
  signals: usize,
  gap: usize,
  filled: usize,
  size: usize,
  twiddles: usize,
): usize {
  let spare = first - gap;
  let moved = false;
  for (let at = first; at < first + signals * gap; at += gap) {
    memory.fill(at + filled * POINT, 0, (size - filled) * POINT);
    moved = fft(at, spare, size, twiddles) === spare;
    if (moved) spare = at;
  }
  return moved ? first - gap : first;
}
