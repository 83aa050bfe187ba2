// Stolt's mapping for four wavenumbers at once: image(ω_τ) = (ω_τ/ω)·D(ω), with ω = √(ω_τ² + cutoff²) in bins.
import { all, cosTurns, sinTurns, storeTransposed } from "./elementary";
import { fft } from "./fft";
import { add, mul, POINT, storePoint, sub } from "./lanes";
import { storeImage, transformRows } from "./rows";

/** A bin holds one vector for each row: D(ω) and the conjugate of D(−ω), which take the same weights. */
const BIN: usize = 64;

function eightTaps(row: usize, weights: usize, position: i32): v128 {
  const at = row + ((position >> 10) as usize) * BIN;
  const taps = weights + ((position & 1023) as usize) * 32;
  let even = mul(v128.load(at), v128.load32_splat(taps));
  let odd = mul(v128.load(at, 64), v128.load32_splat(taps, 4));
  even = add(even, mul(v128.load(at, 128), v128.load32_splat(taps, 8)));
  odd = add(odd, mul(v128.load(at, 192), v128.load32_splat(taps, 12)));
  even = add(even, mul(v128.load(at, 256), v128.load32_splat(taps, 16)));
  odd = add(odd, mul(v128.load(at, 320), v128.load32_splat(taps, 20)));
  even = add(even, mul(v128.load(at, 384), v128.load32_splat(taps, 24)));
  return add(even, add(odd, mul(v128.load(at, 448), v128.load32_splat(taps, 28))));
}

/**
 * Replaces four rows of a lateral spectrum by their image. `weights` has eight taps for each 1024th of a bin.
 * `delay` is the first sample's time in samples, and `rotation` turns the phase of every frequency, in turns.
 */
export function stolt(
  rows: usize,
  width: usize,
  size: usize,
  bins: usize,
  cutoffBin: f32,
  cutoffStep: f32,
  delay: f32,
  rotation: f32,
  weights: usize,
  twiddles: usize,
  work: usize,
): void {
  // Timed from the middle of the record, the spectrum varies slowly enough to interpolate.
  const middle = width / 2;
  const spectrum = transformRows(rows, width, middle, size, twiddles, work);
  const mapped = work + 2 * size * POINT;
  const table = mapped + BIN;
  for (let bin: usize = 0, k = size - 3; bin < bins + 8; bin++, k = k + 1 === size ? 0 : k + 1) {
    const plus = spectrum + k * POINT;
    const minus = spectrum + (k === 0 ? 0 : size - k) * POINT;
    const conjugate = f32x4.neg(v128.load(minus, 16));
    storeTransposed(table + bin * BIN, 16, v128.load(plus), v128.load(plus, 16), v128.load(minus), conjugate);
  }

  memory.fill(work, 0, size * POINT);
  const cutoff = add(all(cutoffBin), mul(all(cutoffStep), f32x4(0, 1, 2, 3)));
  const highest = all((bins - 1) as f32);
  const turnsPerBin = all(-((middle as f32) + delay) / (size as f32));
  for (let bin: usize = 0; bin < bins; bin++) {
    const vertical = all(Mathf.max(bin as f32, 1e-12));
    const omega = f32x4.sqrt(add(mul(vertical, vertical), mul(cutoff, cutoff)));
    const inBand = f32x4.le(omega, highest);
    if (!v128.any_true(inBand)) break;
    const position = i32x4.trunc_sat_f32x4_s(f32x4.nearest(mul(v128.and(omega, inBand), all(1024))));
    storeTransposed(
      mapped,
      16,
      eightTaps(table, weights, i32x4.extract_lane(position, 0)),
      eightTaps(table + 16, weights, i32x4.extract_lane(position, 1)),
      eightTaps(table + 32, weights, i32x4.extract_lane(position, 2)),
      eightTaps(table + 48, weights, i32x4.extract_lane(position, 3)),
    );
    const scale = v128.and(f32x4.div(vertical, mul(omega, all(size as f32))), inBand);
    const turns = add(mul(omega, turnsPerBin), all(rotation));
    const wr = mul(scale, cosTurns(turns));
    // Zero frequency has no phase to turn.
    const wi = bin === 0 ? all(0) : mul(scale, sinTurns(turns));
    const pr = v128.load(mapped);
    const pi = v128.load(mapped, 16);
    const mr = v128.load(mapped, 32);
    const mi = v128.load(mapped, 48);
    storePoint(work + bin * POINT, add(mul(pr, wi), mul(pi, wr)), sub(mul(pr, wr), mul(pi, wi)));
    if (bin === 0) continue;
    storePoint(
      work + (size - bin) * POINT,
      f32x4.neg(add(mul(mr, wi), mul(mi, wr))),
      sub(mul(mr, wr), mul(mi, wi)),
    );
  }
  storeImage(fft(work, work + size * POINT, size, twiddles), rows, width);
}
