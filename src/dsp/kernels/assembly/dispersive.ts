// Gazdag's sum through lossy layers, four wavenumbers at once. As in ./phaseShift, each part of the image is a sum of
// real sinusoids. They restart in each layer from the phase, gain and delay gathered above it.
import { all, cosTurns, exponential, sinTurns, smoothStep } from "./elementary";
import { add, mul, POINT, storePoint, storeProduct, sub } from "./lanes";
import { transformRows } from "./rows";

/** Per frequency: the phasors of the image's real and imaginary parts; then turns, nepers and delay so far. */
const WAVE: usize = 112;
/** Per frequency: s and d of each part; κ and the gain's limit; gain and its growth; delay and its growth. */
const OSCILLATOR: usize = 160;
/** The delay of a wave that does not travel, which fades it for good. */
const NEVER: f32 = 1e12;

/** Splits four rows into plane waves at the surface. `weights` are complex factors for the first `bins` frequencies. */
export function startWaves(
  rows: usize,
  width: usize,
  size: usize,
  weights: usize,
  bins: usize,
  waves: usize,
  twiddles: usize,
  work: usize,
): void {
  const spectrum = transformRows(rows, width, 0, size, twiddles, work);
  memory.fill(waves, 0, bins * WAVE);
  for (let bin: usize = 1; bin < bins; bin++) {
    const plus = spectrum + bin * POINT;
    const minus = spectrum + (size - bin) * POINT;
    const wr = v128.load32_splat(weights + bin * 8);
    const wi = v128.load32_splat(weights + bin * 8, 4);
    const ur = add(v128.load(plus), v128.load(minus));
    const ui = sub(v128.load(plus, 16), v128.load(minus, 16));
    const vr = add(v128.load(plus, 16), v128.load(minus, 16));
    const vi = sub(v128.load(minus), v128.load(plus));
    storeProduct(waves + bin * WAVE, ur, ui, wr, wi);
    storeProduct(waves + bin * WAVE + 32, vr, vi, wr, wi);
  }
}

function startSinusoid(to: usize, phasor: usize, cos: v128, sin: v128, kappa: v128, sinStep: v128): void {
  storeProduct(to, v128.load(phasor), v128.load(phasor, 16), cos, sin);
  v128.store(to, sub(mul(v128.load(to), mul(all(0.5), kappa)), mul(v128.load(to, 16), sinStep)), 16);
}

/** Starts one frequency `lead` samples below the layer's top, and moves its wave on to the layer's bottom. */
function enterLayer(to: usize, wave: usize, medium: usize, kx: v128, lead: v128, thickness: v128): void {
  const beta = v128.load32_splat(medium);
  const loss = v128.load32_splat(medium, 4);
  const travels = f32x4.gt(beta, mul(kx, all(1.000002)));
  // b − ia = √((beta − i·loss)² − kx²). The larger part comes from the root, and the smaller from their product.
  const re = sub(mul(sub(beta, kx), add(beta, kx)), mul(loss, loss));
  const product = mul(beta, loss);
  const modulus = f32x4.sqrt(add(mul(re, re), mul(all(4), mul(product, product))));
  const larger = f32x4.pmax(f32x4.sqrt(mul(all(0.5), add(modulus, f32x4.abs(re)))), all(1e-12));
  const smaller = f32x4.div(product, larger);
  const b = v128.bitselect(larger, smaller, f32x4.ge(re, all(0)));
  const a = v128.bitselect(smaller, larger, f32x4.ge(re, all(0)));
  const step = v128.and(mul(b, all(0.5 / Mathf.PI)), travels);
  const slope = v128.and(f32x4.div(mul(v128.load32_splat(medium, 8), beta), b), travels);

  const turns = v128.load(wave, 64);
  const nepers = v128.load(wave, 80);
  const delay = v128.bitselect(v128.load(wave, 96), all(NEVER), travels);
  storePoint(wave + 64, add(turns, mul(step, thickness)), add(nepers, mul(a, thickness)));
  v128.store(wave, add(delay, mul(slope, thickness)), 96);

  const sinHalf = sinTurns(mul(all(0.5), step));
  const kappa = mul(all(-4), mul(sinHalf, sinHalf));
  const sinStep = sinTurns(step);
  const cos = cosTurns(add(turns, mul(step, lead)));
  const sin = sinTurns(add(turns, mul(step, lead)));
  startSinusoid(to, wave, cos, sin, kappa, sinStep);
  startSinusoid(to + 32, wave + 32, cos, sin, kappa, sinStep);
  const limit = v128.load32_splat(medium, 12);
  storePoint(to + 64, kappa, limit);
  const growth = f32x4.pmin(exponential(a), limit);
  storePoint(to + 96, f32x4.pmin(exponential(add(nepers, mul(a, lead))), limit), growth);
  storePoint(to + 128, add(delay, mul(slope, lead)), mul(all(4), slope));
}

/** Writes the next four image points. Waves fade as their delay crosses the padding, or they would wrap round. */
function stepFour(from: usize, end: usize, to: usize, size: v128, perPadding: v128): void {
  let re0 = all(0);
  let re1 = re0;
  let re2 = re0;
  let re3 = re0;
  let im0 = re0;
  let im1 = re0;
  let im2 = re0;
  let im3 = re0;
  for (let at = from; at < end; at += OSCILLATOR) {
    const fade = smoothStep(mul(sub(size, v128.load(at, 128)), perPadding));
    v128.store(at, add(v128.load(at, 128), v128.load(at, 144)), 128);
    const growth = v128.load(at, 112);
    const twice = mul(growth, growth);
    const limit = mul(fade, v128.load(at, 80));
    const gain0 = mul(fade, v128.load(at, 96));
    const gain1 = f32x4.pmin(mul(gain0, growth), limit);
    const gain2 = f32x4.pmin(mul(gain0, twice), limit);
    const gain3 = f32x4.pmin(mul(gain1, twice), limit);
    v128.store(at, f32x4.pmin(mul(v128.load(at, 96), mul(twice, twice)), v128.load(at, 80)), 96);

    const kappa = v128.load(at, 64);
    let s = v128.load(at);
    let d = v128.load(at, 16);
    re0 = add(re0, mul(gain0, s));
    s = add(s, d);
    d = add(d, mul(kappa, s));
    re1 = add(re1, mul(gain1, s));
    s = add(s, d);
    d = add(d, mul(kappa, s));
    re2 = add(re2, mul(gain2, s));
    s = add(s, d);
    d = add(d, mul(kappa, s));
    re3 = add(re3, mul(gain3, s));
    s = add(s, d);
    storePoint(at, s, add(d, mul(kappa, s)));
    s = v128.load(at, 32);
    d = v128.load(at, 48);
    im0 = add(im0, mul(gain0, s));
    s = add(s, d);
    d = add(d, mul(kappa, s));
    im1 = add(im1, mul(gain1, s));
    s = add(s, d);
    d = add(d, mul(kappa, s));
    im2 = add(im2, mul(gain2, s));
    s = add(s, d);
    d = add(d, mul(kappa, s));
    im3 = add(im3, mul(gain3, s));
    s = add(s, d);
    storePoint(at + 32, s, add(d, mul(kappa, s)));
  }
  storePoint(to, im0, re0);
  storePoint(to + POINT, im1, re1);
  storePoint(to + 2 * POINT, im2, re2);
  storePoint(to + 3 * POINT, im3, re3);
}

/**
 * Writes a layer's `count` image points, and up to three beyond. Lengths are in image samples. For each frequency
 * `medium` has four floats: twice the phase constant, twice the loss, the vertical delay and the largest gain.
 */
export function shiftLayer(
  waves: usize,
  bins: usize,
  medium: usize,
  kx: f32,
  kxStep: f32,
  lead: f32,
  thickness: f32,
  image: usize,
  count: usize,
  width: f32,
  size: f32,
  oscillators: usize,
): void {
  const across = add(all(kx), mul(all(kxStep), f32x4(0, 1, 2, 3)));
  for (let bin: usize = 1; bin < bins; bin++) {
    const to = oscillators + bin * OSCILLATOR;
    enterLayer(to, waves + bin * WAVE, medium + bin * 16, across, all(lead), all(thickness));
  }
  const end = oscillators + bins * OSCILLATOR;
  for (let n: usize = 0, first = oscillators + OSCILLATOR; n < count; n += 4) {
    while (first < end && i32x4.all_true(f32x4.ge(v128.load(first, 128), all(size)))) first += OSCILLATOR;
    stepFour(first, end, image + n * POINT, all(size), all(1 / (size - width)));
  }
}
