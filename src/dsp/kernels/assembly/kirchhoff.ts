// Kirchhoff's sum. Lengths are in image samples and times in samples of the finely sampled traces.
// Each term is a triangle average of the trace, as wide as the step in time to the next trace, which stops aliasing.
import { all, smoothStep, transpose } from "./elementary";
import { add, mul, sub } from "./lanes";

/** The caller's floats, in this order. `scratch` is the room after them. */
const enum Setting {
  /** Fine samples of two-way time for one image sample of range. */
  Up = 0,
  /** The record's first sample, after time zero, and its length. */
  Start = 4,
  Length = 8,
  Spacing = 12,
  HalfSeparation = 16,
  /** Cosines of the angles at which the aperture ends and its taper begins. */
  CosEdge = 20,
  CosFull = 24,
  /** The largest half-width of a triangle; 1 turns anti-aliasing off. Traces have 2·widest + 8 zeros at each end. */
  Widest = 28,
  Scratch = 64,
}

/** Four terms: their times, half-widths and weights. */
const TERMS: usize = 48;

function hypot(a: v128, b: v128): v128 {
  return f32x4.pmax(f32x4.sqrt(add(mul(a, a), mul(b, b))), all(0.2));
}

/** f·(1 − f) of the fraction f. */
function sag(x: v128): v128 {
  const fraction = sub(x, f32x4.floor(x));
  return mul(fraction, sub(all(1), fraction));
}

/** The terms for four image points `x` along from the antennas and `z` below them, on a surface that rises by `slope`. */
function storeTerms(to: usize, settings: usize, x: v128, z: v128, slope: v128, half: v128): void {
  const up = v128.load32_splat(settings + Setting.Up);
  const spacing = v128.load32_splat(settings + Setting.Spacing);
  const cosEdge = v128.load32_splat(settings + Setting.CosEdge);
  const rise = mul(half, slope);
  const range = mul(all(0.5), add(hypot(sub(x, half), add(z, rise)), hypot(add(x, half), sub(z, rise))));
  const perRange = f32x4.div(spacing, range);
  const time = sub(mul(up, range), v128.load32_splat(settings + Setting.Start));
  const recorded = v128.and(
    f32x4.ge(time, all(0)),
    f32x4.lt(time, v128.load32_splat(settings + Setting.Length)),
  );
  const moveOut = mul(mul(up, perRange), f32x4.abs(sub(mul(z, slope), x)));
  const width = f32x4.pmin(f32x4.pmax(moveOut, all(1)), v128.load32_splat(settings + Setting.Widest));
  const sags = sub(mul(all(0.5), add(sag(add(time, width)), sag(sub(time, width)))), sag(time));
  // The exact sum of the triangle's taps. Its area alone would be out by up to a ninth.
  const taps = add(mul(width, width), sags);
  const taper = sub(v128.load32_splat(settings + Setting.CosFull), cosEdge);
  const aperture = smoothStep(f32x4.div(sub(f32x4.div(z, hypot(x, z)), cosEdge), taper));
  const facing = mul(perRange, f32x4.pmax(add(z, mul(slope, x)), all(0)));
  const weight = f32x4.div(mul(aperture, facing), mul(taps, f32x4.sqrt(mul(all(2 * Mathf.PI), range))));
  v128.store(to, v128.and(time, recorded));
  v128.store(to, width, 16);
  v128.store(to, v128.and(weight, recorded), 32);
}

let firstSample: i32 = 0;
let endSample: i32 = 0;

/** Fills the scratch with the terms of one image trace whose sample n is at depth `top` + n, and sets their span. */
function findTerms(settings: usize, x: f32, top: f32, slope: f32, samples: i32): void {
  const reach =
    (load<f32>(settings + Setting.Start) + load<f32>(settings + Setting.Length)) / load<f32>(settings);
  const cosEdge = load<f32>(settings + Setting.CosEdge);
  const shallowest = (Mathf.abs(x) * cosEdge) / Mathf.sqrt(1 - cosEdge * cosEdge);
  firstSample = max((shallowest - top) as i32, 0) & ~3;
  endSample = reach > Mathf.abs(x) ? min((Mathf.sqrt(reach * reach - x * x) - top + 1) as i32, samples) : 0;
  const half = all(load<f32>(settings + Setting.HalfSeparation) / Mathf.sqrt(1 + slope * slope));
  for (let n = firstSample, to = settings + Setting.Scratch; n < endSample; n += 4, to += TERMS) {
    storeTerms(to, settings, all(x), add(all(top + (n as f32)), f32x4(0, 1, 2, 3)), all(slope), half);
  }
}

function triangle(offsets: v128, width: v128): v128 {
  return f32x4.pmax(sub(width, f32x4.abs(offsets)), all(0));
}

/** One term's average, as four parts still to be added together. */
function average(trace: usize, term: usize): v128 {
  const time = load<f32>(term);
  const width = load<f32>(term, 16);
  const first = Mathf.ceil(time - width);
  let offsets = add(all(first - time), f32x4(0, 1, 2, 3));
  let sum = all(0);
  for (let at = trace + (((first as i32) * 4) as usize), left = width * 2; left > 0; left -= 4, at += 16) {
    sum = add(sum, mul(v128.load(at), triangle(offsets, all(width))));
    offsets = add(offsets, all(4));
  }
  return sum;
}

/**
 * Adds one trace to `count` image traces of `samples` (a multiple of 4), the first of them `offset` traces along from it.
 * Their first sample is at depth `top` below this trace's antennas.
 */
export function sumSloping(
  trace: usize,
  top: f32,
  slope: f32,
  image: usize,
  offset: i32,
  count: i32,
  samples: i32,
  settings: usize,
): void {
  const parts = memory.data(64, 16);
  for (let column = 0; column < count; column++, image += (samples as usize) * 4) {
    findTerms(
      settings,
      ((offset + column) as f32) * load<f32>(settings + Setting.Spacing),
      top,
      slope,
      samples,
    );
    for (let n = firstSample, terms = settings + Setting.Scratch; n < endSample; n += 4, terms += TERMS) {
      for (let lane: usize = 0; lane < 4; lane++)
        v128.store(parts + lane * 16, average(trace, terms + lane * 4));
      transpose(parts, 16, parts, 16);
      const sum = add(
        add(v128.load(parts), v128.load(parts, 16)),
        add(v128.load(parts, 32), v128.load(parts, 48)),
      );
      const to = image + (n as usize) * 4;
      v128.store(to, add(v128.load(to), mul(sum, v128.load(terms, 32))));
    }
  }
}

function addSixteen(to: usize, a: v128, b: v128, c: v128, d: v128): void {
  v128.store(to, add(v128.load(to), a));
  v128.store(to, add(v128.load(to, 16), b), 16);
  v128.store(to, add(v128.load(to, 32), c), 32);
  v128.store(to, add(v128.load(to, 48), d), 48);
}

/** Adds one term of 32 traces to the image at `left` and `right`, either of which may be 0 for none. */
function spread(tile: usize, term: usize, left: usize, right: usize): void {
  const time = load<f32>(term);
  const width = load<f32>(term, 16);
  const weight = v128.load32_splat(term, 32);
  const first = Mathf.floor(time - width) + 1;
  const end = tile + (((Mathf.ceil(time + width) as i32) * 128) as usize);
  let offset = all(first - time);
  let a = all(0);
  let b = a;
  let c = a;
  let d = a;
  let e = a;
  let f = a;
  let g = a;
  let h = a;
  for (let at = tile + (((first as i32) * 128) as usize); at < end; at += 128) {
    const tap = mul(weight, sub(all(width), f32x4.abs(offset)));
    offset = add(offset, all(1));
    a = add(a, mul(tap, v128.load(at)));
    b = add(b, mul(tap, v128.load(at, 16)));
    c = add(c, mul(tap, v128.load(at, 32)));
    d = add(d, mul(tap, v128.load(at, 48)));
    e = add(e, mul(tap, v128.load(at, 64)));
    f = add(f, mul(tap, v128.load(at, 80)));
    g = add(g, mul(tap, v128.load(at, 96)));
    h = add(h, mul(tap, v128.load(at, 112)));
  }
  if (left) {
    addSixteen(left, a, b, c, d);
    addSixteen(left + 64, e, f, g, h);
  }
  if (right) {
    addSixteen(right, a, b, c, d);
    addSixteen(right + 64, e, f, g, h);
  }
}

/**
 * On level ground all traces have the same terms, on both sides. This adds a tile of 32 traces, held sample by sample,
 * to an image held likewise in rows of `rowBytes`. The tile starts at image trace `start`, and traces reach `reach`
 * traces each way. The image has `count` traces, and 32 spare ones on each side.
 */
export function sumLevel(
  tile: usize,
  start: i32,
  reach: i32,
  image: usize,
  count: i32,
  samples: i32,
  rowBytes: usize,
  settings: usize,
): void {
  for (let offset = 0; offset <= reach; offset++) {
    const hasLeft = offset > 0 && start - offset > -32 && start - offset < count;
    const hasRight = start + offset > -32 && start + offset < count;
    if (!hasLeft && !hasRight) continue;
    findTerms(settings, (offset as f32) * load<f32>(settings + Setting.Spacing), 0, 0, samples);
    for (let n = firstSample; n < endSample; n++) {
      const term =
        settings + Setting.Scratch + (((n - firstSample) >> 2) as usize) * TERMS + ((n & 3) as usize) * 4;
      const middle = image + (n as usize) * rowBytes + ((start * 4) as usize);
      const side = (offset as usize) * 4;
      spread(tile, term, hasLeft ? middle - side : 0, hasRight ? middle + side : 0);
    }
  }
}
