// Stockham FFT of four signals at once, for lengths made of 2, 3 and 5.
// Each stage reads m groups of s interleaved sub-transforms from x and writes them, in order, to y.
import { add, mul, POINT, storePoint, storeProduct, sub } from "./lanes";

/** Writes e^(−2πik/n) for k < n as pairs of floats. */
export function fillTwiddles(twiddles: usize, n: usize): void {
  const stepRe = Math.cos((2 * Math.PI) / (n as f64));
  const stepIm = -Math.sin((2 * Math.PI) / (n as f64));
  // In doubles, a running product stays far more exact than the floats that are stored.
  for (let k: usize = 0, re: f64 = 1, im: f64 = 0; k < n; k++) {
    store<f32>(twiddles + k * 8, re as f32);
    store<f32>(twiddles + k * 8, im as f32, 4);
    const next = re * stepRe - im * stepIm;
    im = re * stepIm + im * stepRe;
    re = next;
  }
}

function radix2(x: usize, y: usize, m: usize, s: usize, twiddles: usize): void {
  const run = s * POINT;
  const gap = m * run;
  for (let p: usize = 0; p < m; p++) {
    const w1r = v128.load32_splat(twiddles + p * s * 8);
    const w1i = v128.load32_splat(twiddles + p * s * 8, 4);
    let to = y + 2 * p * run;
    for (let at = x + p * run, end = at + run; at < end; at += POINT, to += POINT) {
      const ar = v128.load(at);
      const ai = v128.load(at, 16);
      const br = v128.load(at + gap);
      const bi = v128.load(at + gap, 16);
      storePoint(to, add(ar, br), add(ai, bi));
      storeProduct(to + run, sub(ar, br), sub(ai, bi), w1r, w1i);
    }
  }
}

function radix3(x: usize, y: usize, m: usize, s: usize, twiddles: usize): void {
  const half = f32x4.splat(0.5);
  const sin60 = f32x4.splat(0.8660254037844386);
  const run = s * POINT;
  const gap = m * run;
  for (let p: usize = 0; p < m; p++) {
    const w1r = v128.load32_splat(twiddles + p * s * 8);
    const w1i = v128.load32_splat(twiddles + p * s * 8, 4);
    const w2r = v128.load32_splat(twiddles + p * s * 16);
    const w2i = v128.load32_splat(twiddles + p * s * 16, 4);
    let to = y + 3 * p * run;
    for (let at = x + p * run, end = at + run; at < end; at += POINT, to += POINT) {
      const ar = v128.load(at);
      const ai = v128.load(at, 16);
      const br = v128.load(at + gap);
      const bi = v128.load(at + gap, 16);
      const cr = v128.load(at + 2 * gap);
      const ci = v128.load(at + 2 * gap, 16);
      const sumr = add(br, cr);
      const sumi = add(bi, ci);
      const midr = sub(ar, mul(half, sumr));
      const midi = sub(ai, mul(half, sumi));
      const difr = mul(sin60, sub(br, cr));
      const difi = mul(sin60, sub(bi, ci));
      storePoint(to, add(ar, sumr), add(ai, sumi));
      storeProduct(to + run, add(midr, difi), sub(midi, difr), w1r, w1i);
      storeProduct(to + 2 * run, sub(midr, difi), add(midi, difr), w2r, w2i);
    }
  }
}

function radix4(x: usize, y: usize, m: usize, s: usize, twiddles: usize): void {
  const run = s * POINT;
  const gap = m * run;
  for (let p: usize = 0; p < m; p++) {
    const w1r = v128.load32_splat(twiddles + p * s * 8);
    const w1i = v128.load32_splat(twiddles + p * s * 8, 4);
    const w2r = v128.load32_splat(twiddles + p * s * 16);
    const w2i = v128.load32_splat(twiddles + p * s * 16, 4);
    const w3r = v128.load32_splat(twiddles + p * s * 24);
    const w3i = v128.load32_splat(twiddles + p * s * 24, 4);
    let to = y + 4 * p * run;
    for (let at = x + p * run, end = at + run; at < end; at += POINT, to += POINT) {
      const ar = v128.load(at);
      const ai = v128.load(at, 16);
      const br = v128.load(at + gap);
      const bi = v128.load(at + gap, 16);
      const cr = v128.load(at + 2 * gap);
      const ci = v128.load(at + 2 * gap, 16);
      const dr = v128.load(at + 3 * gap);
      const di = v128.load(at + 3 * gap, 16);
      const pr = add(ar, cr);
      const pi = add(ai, ci);
      const qr = sub(ar, cr);
      const qi = sub(ai, ci);
      const ur = add(br, dr);
      const ui = add(bi, di);
      const vr = sub(br, dr);
      const vi = sub(bi, di);
      storePoint(to, add(pr, ur), add(pi, ui));
      storeProduct(to + 2 * run, sub(pr, ur), sub(pi, ui), w2r, w2i);
      storeProduct(to + run, add(qr, vi), sub(qi, vr), w1r, w1i);
      storeProduct(to + 3 * run, sub(qr, vi), add(qi, vr), w3r, w3i);
    }
  }
}

function radix5(x: usize, y: usize, m: usize, s: usize, twiddles: usize): void {
  const cos72 = f32x4.splat(0.30901699437494745);
  const sin72 = f32x4.splat(0.9510565162951535);
  const cos144 = f32x4.splat(-0.8090169943749475);
  const sin144 = f32x4.splat(0.5877852522924731);
  const run = s * POINT;
  const gap = m * run;
  for (let p: usize = 0; p < m; p++) {
    const w1r = v128.load32_splat(twiddles + p * s * 8);
    const w1i = v128.load32_splat(twiddles + p * s * 8, 4);
    const w2r = v128.load32_splat(twiddles + p * s * 16);
    const w2i = v128.load32_splat(twiddles + p * s * 16, 4);
    const w3r = v128.load32_splat(twiddles + p * s * 24);
    const w3i = v128.load32_splat(twiddles + p * s * 24, 4);
    const w4r = v128.load32_splat(twiddles + p * s * 32);
    const w4i = v128.load32_splat(twiddles + p * s * 32, 4);
    let to = y + 5 * p * run;
    for (let at = x + p * run, end = at + run; at < end; at += POINT, to += POINT) {
      const ar = v128.load(at);
      const ai = v128.load(at, 16);
      const br = v128.load(at + gap);
      const bi = v128.load(at + gap, 16);
      const cr = v128.load(at + 2 * gap);
      const ci = v128.load(at + 2 * gap, 16);
      const dr = v128.load(at + 3 * gap);
      const di = v128.load(at + 3 * gap, 16);
      const er = v128.load(at + 4 * gap);
      const ei = v128.load(at + 4 * gap, 16);
      const pr = add(br, er);
      const pi = add(bi, ei);
      const qr = add(cr, dr);
      const qi = add(ci, di);
      const ur = sub(br, er);
      const ui = sub(bi, ei);
      const vr = sub(cr, dr);
      const vi = sub(ci, di);
      storePoint(to, add(ar, add(pr, qr)), add(ai, add(pi, qi)));
      const fr = add(ar, add(mul(cos72, pr), mul(cos144, qr)));
      const fi = add(ai, add(mul(cos72, pi), mul(cos144, qi)));
      const gr = add(mul(sin72, ur), mul(sin144, vr));
      const gi = add(mul(sin72, ui), mul(sin144, vi));
      storeProduct(to + run, add(fr, gi), sub(fi, gr), w1r, w1i);
      storeProduct(to + 4 * run, sub(fr, gi), add(fi, gr), w4r, w4i);
      const hr = add(ar, add(mul(cos144, pr), mul(cos72, qr)));
      const hi = add(ai, add(mul(cos144, pi), mul(cos72, qi)));
      const kr = sub(mul(sin144, ur), mul(sin72, vr));
      const ki = sub(mul(sin144, ui), mul(sin72, vi));
      storeProduct(to + 2 * run, add(hr, ki), sub(hi, kr), w2r, w2i);
      storeProduct(to + 3 * run, sub(hr, ki), add(hi, kr), w3r, w3i);
    }
  }
}

/** The last stage, whose twiddles are all 1. */
function lastRadix4(x: usize, y: usize, s: usize): void {
  const gap = s * POINT;
  for (let at = x, to = y, end = x + gap; at < end; at += POINT, to += POINT) {
    const pr = add(v128.load(at), v128.load(at + 2 * gap));
    const qr = sub(v128.load(at), v128.load(at + 2 * gap));
    const pi = add(v128.load(at, 16), v128.load(at + 2 * gap, 16));
    const qi = sub(v128.load(at, 16), v128.load(at + 2 * gap, 16));
    const ur = add(v128.load(at + gap), v128.load(at + 3 * gap));
    const vr = sub(v128.load(at + gap), v128.load(at + 3 * gap));
    const ui = add(v128.load(at + gap, 16), v128.load(at + 3 * gap, 16));
    const vi = sub(v128.load(at + gap, 16), v128.load(at + 3 * gap, 16));
    storePoint(to, add(pr, ur), add(pi, ui));
    storePoint(to + gap, add(qr, vi), sub(qi, vr));
    storePoint(to + 2 * gap, sub(pr, ur), sub(pi, ui));
    storePoint(to + 3 * gap, sub(qr, vi), add(qi, vr));
  }
}

/**
 * Forward transform of the n points at `data`, with as many at `spare` for scratch. Returns whichever holds the result.
 * Callers get the inverse, less its 1/n, by swapping real and imaginary parts before and after.
 */
export function fft(data: usize, spare: usize, n: usize, twiddles: usize): usize {
  let x = data;
  let y = spare;
  for (let m = n, s: usize = 1; m > 1; ) {
    const radix: usize = m % 5 === 0 ? 5 : m % 3 === 0 ? 3 : ctz(m) % 2 === 1 ? 2 : 4;
    m /= radix;
    if (radix === 4 && m === 1) lastRadix4(x, y, s);
    else if (radix === 4) radix4(x, y, m, s, twiddles);
    else if (radix === 2) radix2(x, y, m, s, twiddles);
    else if (radix === 3) radix3(x, y, m, s, twiddles);
    else radix5(x, y, m, s, twiddles);
    s *= radix;
    const done = y;
    y = x;
    x = done;
  }
  return x;
}
