// A "point" is four complex numbers side by side: a vector of real parts, then one of imaginary parts.
export const POINT: usize = 32;

export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

export function zeroNaN(a: v128): v128 {
  return v128.and(a, f32x4.eq(a, a));
}

/** One float from each of four rows. */
export function gather(at: usize, rowBytes: usize): v128 {
  let lanes = v128.load32_zero(at);
  lanes = v128.load32_lane(at + rowBytes, lanes, 1);
  lanes = v128.load32_lane(at + 2 * rowBytes, lanes, 2);
  return v128.load32_lane(at + 3 * rowBytes, lanes, 3);
}

export function scatter(at: usize, rowBytes: usize, lanes: v128): void {
  v128.store32_lane(at, lanes, 0);
  v128.store32_lane(at + rowBytes, lanes, 1);
  v128.store32_lane(at + 2 * rowBytes, lanes, 2);
  v128.store32_lane(at + 3 * rowBytes, lanes, 3);
}

export function storePoint(at: usize, re: v128, im: v128): void {
  v128.store(at, re);
  v128.store(at, im, 16);
}

/** Stores (re + i·im)·(wr + i·wi). */
export function storeProduct(at: usize, re: v128, im: v128, wr: v128, wi: v128): void {
  v128.store(at, f32x4.sub(f32x4.mul(re, wr), f32x4.mul(im, wi)));
  v128.store(at, f32x4.add(f32x4.mul(re, wi), f32x4.mul(im, wr)), 16);
}
