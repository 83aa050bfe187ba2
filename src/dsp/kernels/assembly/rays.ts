import { add, mul, sub } from "./lanes";

/** a + x·b */
function horner(a: f32, x: v128, b: v128): v128 {
  return add(f32x4.splat(a), mul(x, b));
}

/**
 * sum += (re + i·im)·weights·exp(−i·Σ k·length), over `media` lengths. A spectrum is `bytes` of real parts, then as many
 * of imaginary parts. `wavenumbers` holds one for each medium: the phase in turns per metre, then the loss in halvings.
 */
export function addEcho(
  sum: usize,
  weights: usize,
  wavenumbers: usize,
  lengths: usize,
  media: usize,
  bytes: usize,
  re: f32,
  im: f32,
): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    let turns = f32x4.splat(0);
    let power = f32x4.splat(0);
    for (let medium: usize = 0; medium < media; medium++) {
      const length = v128.load32_splat(lengths + 4 * medium);
      const k = wavenumbers + 2 * medium * bytes + at;
      turns = sub(turns, mul(length, v128.load(k)));
      power = sub(power, mul(length, v128.load(k + bytes)));
    }
    // The floor keeps clear of denormal numbers, which are slow.
    power = f32x4.pmin(f32x4.pmax(power, f32x4.splat(-60)), f32x4.splat(60));
    const whole = f32x4.nearest(power);
    const y = mul(sub(power, whole), f32x4.splat(Mathf.LN2));
    const tail = horner(1.0 / 6, y, horner(1.0 / 24, y, f32x4.splat(1.0 / 120)));
    const exponent = i32x4.shl(add(whole, f32x4.splat(8388608 + 127)), 23);
    const size = mul(exponent, horner(1, y, horner(1, y, horner(0.5, y, tail))));

    // The series are for half the angle, where they converge quickly.
    const x = mul(sub(turns, f32x4.nearest(turns)), f32x4.splat(Mathf.PI));
    const xx = mul(x, x);
    const sinTail = horner(1.0 / 120, xx, horner(-1.0 / 5040, xx, f32x4.splat(1.0 / 362880)));
    const cosTail = horner(1.0 / 24, xx, horner(-1.0 / 720, xx, f32x4.splat(1.0 / 40320)));
    const s = mul(x, horner(1, xx, horner(-1.0 / 6, xx, sinTail)));
    const c = horner(1, xx, horner(-0.5, xx, cosTail));
    const cos = mul(size, sub(mul(c, c), mul(s, s)));
    const sin = mul(size, mul(add(s, s), c));

    const er = sub(mul(cos, f32x4.splat(re)), mul(sin, f32x4.splat(im)));
    const ei = add(mul(cos, f32x4.splat(im)), mul(sin, f32x4.splat(re)));
    const wr = v128.load(weights + at);
    const wi = v128.load(weights + bytes + at);
    v128.store(sum + at, add(v128.load(sum + at), sub(mul(er, wr), mul(ei, wi))));
    v128.store(sum + bytes + at, add(v128.load(sum + bytes + at), add(mul(er, wi), mul(ei, wr))));
  }
}
