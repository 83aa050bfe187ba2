// Gazdag's sum for four wavenumbers at once: image(n) = Σ_ω D(ω)·e^(iθn), with θ = √(ω² − cutoff²) per sample.
// Taking ±ω together makes the real and imaginary parts each a real sinusoid in n. Reinsch's recurrence
// (s += d; d += κ·s, with κ = −4·sin²(θ/2)) steps one in three operations and stays accurate at small θ.
import { sine, smoothStep, storeTransposed } from "./elementary";
import { add, mul, POINT, storePoint, sub } from "./lanes";
import { transformRows } from "./rows";

/** Per frequency: s and d of the real part, s and d of the imaginary part, κ, and ω/θ. */
const OSCILLATOR: usize = 96;

function startOscillators(
  to: usize,
  spectrum: usize,
  size: usize,
  weights: usize,
  bins: usize,
  cutoff: v128,
): void {
  const half = f32x4.splat(0.5);
  for (let bin: usize = 0; bin < bins; bin++, to += OSCILLATOR) {
    const omega = f32x4.splat(((2 * Math.PI * (bin as f64)) / (size as f64)) as f32);
    const theta2 = mul(sub(omega, cutoff), add(omega, cutoff));
    // Round numbers put some waves exactly on the cut-off. The margin keeps rounding from deciding their fate.
    const travels = f32x4.ge(omega, mul(cutoff, f32x4.splat(1.000002)));
    const halfTheta = mul(half, f32x4.sqrt(v128.and(theta2, travels)));
    const sinHalf = sine(halfTheta);
    const sinTheta = mul(add(sinHalf, sinHalf), sine(sub(f32x4.splat(Mathf.PI / 2), halfTheta)));
    const kappa = mul(f32x4.splat(-4), mul(sinHalf, sinHalf));

    const wr = v128.and(v128.load32_splat(weights + bin * 8), travels);
    const wi = v128.and(v128.load32_splat(weights + bin * 8, 4), travels);
    const plus = spectrum + bin * POINT;
    const minus = spectrum + (bin === 0 ? 0 : size - bin) * POINT;
    const pr = sub(mul(v128.load(plus), wr), mul(v128.load(plus, 16), wi));
    const pi = add(mul(v128.load(plus), wi), mul(v128.load(plus, 16), wr));
    const mr = add(mul(v128.load(minus), wr), mul(v128.load(minus, 16), wi));
    const mi = sub(mul(v128.load(minus, 16), wr), mul(v128.load(minus), wi));

    const re = add(pr, mr);
    const im = add(pi, mi);
    const halfKappa = mul(half, kappa);
    storePoint(to, re, add(mul(re, halfKappa), mul(sub(mi, pi), sinTheta)));
    storePoint(to + 32, im, add(mul(im, halfKappa), mul(sub(pr, mr), sinTheta)));
    storePoint(to + 64, kappa, f32x4.div(omega, f32x4.pmax(add(halfTheta, halfTheta), f32x4.splat(1e-9))));
  }
}

/** Writes the next four image samples, summed over the oscillators. Each part steps while the other waits for a result. */
function stepFour(from: usize, end: usize, to: usize, rowBytes: usize): void {
  let re0 = f32x4.splat(0);
  let re1 = re0;
  let re2 = re0;
  let re3 = re0;
  let im0 = re0;
  let im1 = re0;
  let im2 = re0;
  let im3 = re0;
  for (let at = from; at < end; at += OSCILLATOR) {
    const kappa = v128.load(at, 64);
    let sr = v128.load(at);
    let dr = v128.load(at, 16);
    let si = v128.load(at, 32);
    let di = v128.load(at, 48);
    re0 = add(re0, sr);
    im0 = add(im0, si);
    sr = add(sr, dr);
    si = add(si, di);
    dr = add(dr, mul(kappa, sr));
    di = add(di, mul(kappa, si));
    re1 = add(re1, sr);
    im1 = add(im1, si);
    sr = add(sr, dr);
    si = add(si, di);
    dr = add(dr, mul(kappa, sr));
    di = add(di, mul(kappa, si));
    re2 = add(re2, sr);
    im2 = add(im2, si);
    sr = add(sr, dr);
    si = add(si, di);
    dr = add(dr, mul(kappa, sr));
    di = add(di, mul(kappa, si));
    re3 = add(re3, sr);
    im3 = add(im3, si);
    sr = add(sr, dr);
    si = add(si, di);
    dr = add(dr, mul(kappa, sr));
    di = add(di, mul(kappa, si));
    v128.store(at, sr);
    v128.store(at, dr, 16);
    v128.store(at, si, 32);
    v128.store(at, di, 48);
  }
  storeTransposed(to, rowBytes, re0, re1, re2, re3);
  storeTransposed(to + 16, rowBytes, im0, im1, im2, im3);
}

/** At image sample n a plane wave has come from record sample n·ω/θ. This is the bin below which that passes `limit`. */
function binReaching(cutoffBin: f32, n: usize, limit: usize, bins: usize): usize {
  if (n >= limit) return bins;
  const cosine = (n as f32) / (limit as f32);
  return Mathf.min(cutoffBin / Mathf.sqrt(1 - cosine * cosine), bins as f32) as usize;
}

/** A smooth step from 1 at the end of the record to 0 at the end of the padding. */
function remaining(recordSample: v128, width: f32, size: f32): v128 {
  return smoothStep(mul(sub(f32x4.splat(size), recordSample), f32x4.splat(1 / (size - width))));
}

/** Fades the waves that are now coming from the padding. They would wrap round and image the record a second time. */
function fadeOut(from: usize, end: usize, n: f32, width: f32, size: f32): void {
  for (let at = from; at < end; at += OSCILLATOR) {
    const slope = v128.load(at, 80);
    const before = f32x4.pmax(remaining(mul(slope, f32x4.splat(n)), width, size), f32x4.splat(1e-9));
    const factor = f32x4.div(remaining(mul(slope, f32x4.splat(n + 4)), width, size), before);
    storePoint(at, mul(factor, v128.load(at)), mul(factor, v128.load(at, 16)));
    storePoint(at + 32, mul(factor, v128.load(at, 32)), mul(factor, v128.load(at, 48)));
  }
}

/**
 * Replaces four rows of a lateral spectrum (`width` samples each) by their image.
 * `weights` are complex factors for the first `bins` frequencies. `cutoff` is v·kx·Δt/2 of the first row.
 */
export function phaseShift(
  rows: usize,
  width: usize,
  size: usize,
  weights: usize,
  bins: usize,
  cutoff: f32,
  cutoffStep: f32,
  twiddles: usize,
  work: usize,
): void {
  const rowBytes = width * 8;
  const spectrum = transformRows(rows, width, 0, size, twiddles, work);

  const oscillators = work + 2 * size * POINT;
  const cutoffs = add(f32x4.splat(cutoff), mul(f32x4.splat(cutoffStep), f32x4(0, 1, 2, 3)));
  startOscillators(oscillators, spectrum, size, weights, bins, cutoffs);

  const end = oscillators + bins * OSCILLATOR;
  const cutoffBin = (cutoff * (size as f32)) / (2 * Mathf.PI);
  const lastCutoffBin = ((cutoff + 3 * cutoffStep) * (size as f32)) / (2 * Mathf.PI);
  for (let n: usize = 0; n < width; n += 4) {
    const first = oscillators + binReaching(cutoffBin, n, size, bins) * OSCILLATOR;
    const whole = oscillators + min(binReaching(lastCutoffBin, n + 4, width, bins) + 1, bins) * OSCILLATOR;
    stepFour(first, end, rows + n * 8, rowBytes);
    fadeOut(first, whole, n as f32, width as f32, size as f32);
  }
}
