// Functions of four floats at once, good to float precision.
import { add, mul, sub } from "./lanes";

export function all(value: f32): v128 {
  return f32x4.splat(value);
}

/** Taylor series, for −π/2…π/2. */
export function sine(x: v128): v128 {
  const x2 = mul(x, x);
  let sum = all(-1.0 / 39916800.0);
  sum = add(mul(sum, x2), all(1.0 / 362880.0));
  sum = add(mul(sum, x2), all(-1.0 / 5040.0));
  sum = add(mul(sum, x2), all(1.0 / 120.0));
  sum = add(mul(sum, x2), all(-1.0 / 6.0));
  return add(x, mul(x, mul(sum, x2)));
}

/** sin(2π·turns). */
export function sinTurns(turns: v128): v128 {
  const part = sub(turns, f32x4.nearest(turns));
  const folded = f32x4.pmax(f32x4.pmin(part, sub(all(0.5), part)), sub(all(-0.5), part));
  return sine(mul(folded, all(2 * Mathf.PI)));
}

export function cosTurns(turns: v128): v128 {
  return sinTurns(add(sub(turns, f32x4.nearest(turns)), all(0.25)));
}

/** e^x for x from 0 up. It stops growing at e^20, so that a fourth power stays finite. */
export function exponential(x: v128): v128 {
  const held = f32x4.pmin(x, all(20));
  const octaves = f32x4.nearest(mul(held, all(Mathf.LOG2E)));
  const rest = sub(held, mul(octaves, all(Mathf.LN2)));
  let sum = all(1);
  for (let term: f32 = 7; term > 0; term--) sum = add(all(1), mul(mul(sum, rest), all(1 / term)));
  return i32x4.add(sum, i32x4.shl(i32x4.trunc_sat_f32x4_s(octaves), 23));
}

/** A smooth step from 0 at x ≤ 0 to 1 at x ≥ 1. */
export function smoothStep(x: v128): v128 {
  const held = f32x4.pmin(f32x4.pmax(x, all(0)), all(1));
  return mul(mul(held, held), sub(all(3), add(held, held)));
}

/** Stores the transpose of four vectors, `stride` bytes apart. */
export function storeTransposed(to: usize, stride: usize, a: v128, b: v128, c: v128, d: v128): void {
  const abLow = v128.shuffle<f32>(a, b, 0, 4, 1, 5);
  const abHigh = v128.shuffle<f32>(a, b, 2, 6, 3, 7);
  const cdLow = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
  const cdHigh = v128.shuffle<f32>(c, d, 2, 6, 3, 7);
  v128.store(to, v128.shuffle<f32>(abLow, cdLow, 0, 1, 4, 5));
  v128.store(to + stride, v128.shuffle<f32>(abLow, cdLow, 2, 3, 6, 7));
  v128.store(to + 2 * stride, v128.shuffle<f32>(abHigh, cdHigh, 0, 1, 4, 5));
  v128.store(to + 3 * stride, v128.shuffle<f32>(abHigh, cdHigh, 2, 3, 6, 7));
}

export function transpose(from: usize, fromStride: usize, to: usize, toStride: usize): void {
  const c = v128.load(from + 2 * fromStride);
  const d = v128.load(from + 3 * fromStride);
  storeTransposed(to, toStride, v128.load(from), v128.load(from + fromStride), c, d);
}

export function hasNaN(from: usize, bytes: usize): bool {
  let found = all(0);
  for (let at = from; at < from + bytes; at += 16)
    found = v128.or(found, f32x4.ne(v128.load(at), v128.load(at)));
  return v128.any_true(found);
}
