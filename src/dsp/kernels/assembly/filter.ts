import { storeTransposed } from "./elementary";
import { fft } from "./fft";
import { add, gather, mul, POINT, scatter, storePoint, sub, zeroNaN } from "./lanes";

/** Folds any index into 0…n−1, mirroring about the end samples. */
function mirrored(index: i32, n: i32): i32 {
  if (n === 1) return 0;
  const folded = abs(index) % (2 * n - 2);
  return folded < n ? folded : 2 * n - 2 - folded;
}

function copyPoint(points: usize, to: i32, from: i32): void {
  const at = points + (from as usize) * POINT;
  storePoint(points + (to as usize) * POINT, v128.load(at), v128.load(at, 16));
}

/** Stores filtered samples, keeping NaN where it was and keeping silent the lanes that are not `live`. */
function putBack(at: usize, rowBytes: usize, filtered: v128, live: v128): void {
  const before = gather(at, rowBytes);
  scatter(at, rowBytes, v128.bitselect(v128.and(filtered, live), before, f32x4.eq(before, before)));
}

/** Turns four samples of four rows into a vector for each sample, with NaN as 0. Returns which rows are not silent. */
function takeFour(at: usize, rowBytes: usize, to: usize): v128 {
  const a = zeroNaN(v128.load(at));
  const b = zeroNaN(v128.load(at + rowBytes));
  storeTransposed(
    to,
    POINT,
    a,
    b,
    zeroNaN(v128.load(at + 2 * rowBytes)),
    zeroNaN(v128.load(at + 3 * rowBytes)),
  );
  const first = v128.or(v128.load(to), v128.load(to, 32));
  return f32x4.ne(v128.or(first, v128.or(v128.load(to, 64), v128.load(to, 96))), f32x4.splat(0));
}

function putRow(at: usize, filtered: v128): void {
  const before = v128.load(at);
  v128.store(at, v128.bitselect(filtered, before, f32x4.eq(before, before)));
}

/** As `putBack`, for four samples. */
function putFour(at: usize, rowBytes: usize, from: usize, live: v128): void {
  const a = v128.and(v128.load(from), live);
  const b = v128.and(v128.load(from, 32), live);
  storeTransposed(
    from,
    POINT,
    a,
    b,
    v128.and(v128.load(from, 64), live),
    v128.and(v128.load(from, 96), live),
  );
  putRow(at, v128.load(from));
  putRow(at + rowBytes, v128.load(from, 32));
  putRow(at + 2 * rowBytes, v128.load(from, 64));
  putRow(at + 3 * rowBytes, v128.load(from, 96));
}

/**
 * Filters eight traces of n samples in place, by multiplying their `size`-point spectra with `response` (complex pairs,
 * 1/size included). The filter is real, so four traces ride as the real parts and four as the imaginary parts.
 */
export function filterTraces(
  traces: usize,
  n: i32,
  mirror: i32,
  size: i32,
  response: usize,
  twiddles: usize,
  work: usize,
): void {
  const rowBytes = (n as usize) * 4;
  const points = size as usize;
  const spare = work + points * POINT;
  const second = traces + 4 * rowBytes;
  const zero = f32x4.splat(0);
  // Rounding leaks between the paired traces. A dead trace must stay exactly zero, or AGC would amplify the leak.
  let firstLive = zero;
  let secondLive = zero;
  const fours = (n & ~3) as usize;
  for (let i: usize = 0; i < fours; i += 4) {
    firstLive = v128.or(firstLive, takeFour(traces + i * 4, rowBytes, work + i * POINT));
    secondLive = v128.or(secondLive, takeFour(second + i * 4, rowBytes, work + i * POINT + 16));
  }
  for (let i = fours; i < (n as usize); i++) {
    const re = zeroNaN(gather(traces + i * 4, rowBytes));
    const im = zeroNaN(gather(second + i * 4, rowBytes));
    firstLive = v128.or(firstLive, f32x4.ne(re, zero));
    secondLive = v128.or(secondLive, f32x4.ne(im, zero));
    storePoint(work + i * POINT, re, im);
  }
  memory.fill(work + (n as usize) * POINT, 0, ((size - n) as usize) * POINT);
  for (let k = 1; k <= mirror; k++) {
    copyPoint(work, n - 1 + k, mirrored(n - 1 + k, n));
    copyPoint(work, size - k, mirrored(-k, n));
  }

  const spectrum = fft(work, spare, points, twiddles);
  for (let k: usize = 0; k < points; k++) {
    const at = spectrum + k * POINT;
    const re = v128.load(at);
    const im = v128.load(at, 16);
    const hr = v128.load32_splat(response + k * 8);
    const hi = v128.load32_splat(response + k * 8, 4);
    storePoint(at, add(mul(re, hi), mul(im, hr)), sub(mul(re, hr), mul(im, hi)));
  }
  const result = fft(spectrum, spectrum === work ? spare : work, points, twiddles);

  for (let i: usize = 0; i < fours; i += 4) {
    putFour(traces + i * 4, rowBytes, result + i * POINT + 16, firstLive);
    putFour(second + i * 4, rowBytes, result + i * POINT, secondLive);
  }
  for (let i = fours; i < (n as usize); i++) {
    putBack(traces + i * 4, rowBytes, v128.load(result + i * POINT, 16), firstLive);
    putBack(second + i * 4, rowBytes, v128.load(result + i * POINT), secondLive);
  }
}
