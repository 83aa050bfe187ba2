// Passes over whole traces, with one double for each sample time. Rows are `cols` floats, and may start anywhere.
import { zeroNaN } from "./lanes";

function twoAt(at: usize): v128 {
  return f64x2.promote_low_f32x4(v128.load64_zero(at));
}

/** Replaces sample n of every row by sample·factors[n] − offsets[n]. */
export function scaleRows(samples: usize, rows: usize, cols: usize, factors: usize, offsets: usize): void {
  for (let row: usize = 0; row < rows; row++, samples += cols * 4) {
    let col: usize = 0;
    for (; col + 2 <= cols; col += 2) {
      const scaled = f64x2.mul(twoAt(samples + col * 4), v128.load(factors + col * 8));
      const result = f32x4.demote_f64x2_zero(f64x2.sub(scaled, v128.load(offsets + col * 8)));
      v128.store64_lane(samples + col * 4, result, 0);
    }
    if (col === cols) continue;
    const last = (load<f32>(samples + col * 4) as f64) * load<f64>(factors + col * 8);
    store<f32>(samples + col * 4, (last - load<f64>(offsets + col * 8)) as f32);
  }
}

/** Adds the rows to `sums`, and counts in `counts` (integers) the samples that are not missing. Both have 3 spare. */
export function sumRows(samples: usize, rows: usize, cols: usize, sums: usize, counts: usize): void {
  for (let row: usize = 0; row < rows; row++, samples += cols * 4) {
    for (let col: usize = 0; col < cols; col += 4) {
      const four = v128.load(samples + col * 4);
      const low = zeroNaN(four);
      const high = v128.shuffle<f32>(low, low, 2, 3, 2, 3);
      const at = sums + col * 8;
      v128.store(at, f64x2.add(v128.load(at), f64x2.promote_low_f32x4(low)));
      v128.store(at, f64x2.add(v128.load(at, 16), f64x2.promote_low_f32x4(high)), 16);
      v128.store(counts + col * 4, i32x4.sub(v128.load(counts + col * 4), f32x4.eq(four, four)));
    }
  }
}

/** Keeps in `peaks` whichever sample at each time is furthest from `rest`, and in `sizes` how far. Both have 3 spare. */
export function peakRows(
  samples: usize,
  rows: usize,
  cols: usize,
  rest: f32,
  peaks: usize,
  sizes: usize,
): void {
  for (let row: usize = 0; row < rows; row++, samples += cols * 4) {
    for (let at: usize = 0; at < cols * 4; at += 16) {
      const four = v128.load(samples + at);
      const size = f32x4.abs(f32x4.sub(four, f32x4.splat(rest)));
      const larger = f32x4.gt(size, v128.load(sizes + at));
      v128.store(sizes + at, v128.bitselect(size, v128.load(sizes + at), larger));
      v128.store(peaks + at, v128.bitselect(four, v128.load(peaks + at), larger));
    }
  }
}

/**
 * Writes to `to` each of two rows less its running mean. `lengths` has each window's, as doubles.
 * Returns false if a row holds NaN or infinity, which would spread.
 */
export function dewowPair(
  rows: usize,
  cols: usize,
  halfWidth: usize,
  lengths: usize,
  sums: usize,
  to: usize,
): bool {
  const rowBytes = cols * 4;
  // With halfWidth zeros before the running sums and as many repeats after, every window is one difference.
  memory.fill(sums, 0, (halfWidth + 1) * 16);
  let sum = f64x2.splat(0);
  let next = sums + (halfWidth + 1) * 16;
  for (let at = rows; at < rows + rowBytes; at += 4, next += 16) {
    sum = f64x2.add(sum, f64x2.promote_low_f32x4(v128.load32_lane(at + rowBytes, v128.load32_zero(at), 1)));
    v128.store(next, sum);
  }
  for (let extra: usize = 0; extra < halfWidth; extra++) v128.store(next + extra * 16, sum);
  const window = halfWidth * 32 + 16;
  for (let at = rows; at < rows + rowBytes; at += 4, to += 4, sums += 16, lengths += 8) {
    const mean = f64x2.div(f64x2.sub(v128.load(sums + window), v128.load(sums)), v128.load64_splat(lengths));
    const both = f64x2.promote_low_f32x4(v128.load32_lane(at + rowBytes, v128.load32_zero(at), 1));
    const result = f32x4.demote_f64x2_zero(f64x2.sub(both, mean));
    v128.store32_lane(to, result, 0);
    v128.store32_lane(to + rowBytes, result, 1);
  }
  return isFinite(f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1));
}
