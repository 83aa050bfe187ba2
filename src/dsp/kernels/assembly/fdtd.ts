// The 2-D TM Yee scheme. E is at (i, j), Hx at (i, j + ½) and Hz at (i + ½, j). Rows run along x, and are `row` bytes.
import { add, mul, sub } from "./lanes";

/** The absorbing layer and its wall, in whole vectors. */
const EDGE: usize = 48;

/** ψ ← b·ψ + a·difference, for four cells. */
function remember(psi: usize, b: v128, a: v128, difference: v128): v128 {
  const next = add(mul(b, v128.load(psi)), mul(a, difference));
  v128.store(psi, next);
  return next;
}

function absorb(psi: usize, b: v128, a: v128, high: usize, low: usize): v128 {
  return remember(psi, b, a, sub(v128.load(high), v128.load(low)));
}

function increase(at: usize, by: v128): void {
  v128.store(at, add(v128.load(at), by));
}

function decrease(at: usize, by: v128): void {
  v128.store(at, sub(v128.load(at), by));
}

/** `e` is a row of E; the same row of Hx and of Hz are one and two planes on. */
function advanceH(e: usize, overMuX: usize, overMuZ: usize, row: usize, plane: usize): void {
  for (let i: usize = 0; i < row; i += 16) {
    const here = v128.load(e + i);
    increase(e + plane + i, mul(v128.load(overMuX + i), sub(v128.load(e + i + row), here)));
    decrease(e + 2 * plane + i, mul(v128.load(overMuZ + i), sub(v128.load(e + i, 4), here)));
  }
}

function advanceE(e: usize, keep: usize, extra: usize, row: usize, plane: usize): void {
  const hx = e + plane;
  const hz = hx + plane;
  for (let i: usize = 0; i < row; i += 16) {
    const curl = sub(
      sub(v128.load(hx + i), v128.load(hx + i - row)),
      sub(v128.load(hz + i), v128.load(hz + i - 4)),
    );
    const change = mul(v128.load(keep + plane + i), add(curl, v128.load(extra + i)));
    v128.store(e + i, add(mul(v128.load(keep + i), v128.load(e + i)), change));
    v128.store(extra + i, f32x4.splat(0));
  }
}

/**
 * Both of the above in one pass, between the absorbers of a row that has no poles and one μ. Most time is spent here,
 * and loads are what it waits for. Inlining gives a `uniform` row a loop of its own, without those of the medium.
 */
function advancePlain(
  first: usize,
  keeps: usize,
  overMu: v128,
  row: usize,
  plane: usize,
  uniform: bool,
): void {
  let left = v128.load(first + 2 * plane + EDGE - 16);
  let here = v128.load(first + EDGE);
  let keep = keeps + EDGE;
  const sameKeep = v128.load(keep);
  const sameGain = v128.load(keep + plane);
  const end = first + row - EDGE;
  for (let e = first + EDGE; e < end; e += 16) {
    const x = e + plane;
    const z = x + plane;
    const right = v128.load(e, 16);
    const hx = add(v128.load(x), mul(overMu, sub(v128.load(e + row), here)));
    const hz = sub(v128.load(z), mul(overMu, sub(f32x4.shuffle(here, right, 1, 2, 3, 4), here)));
    const curl = sub(sub(hx, v128.load(x - row)), sub(hz, f32x4.shuffle(left, hz, 3, 4, 5, 6)));
    v128.store(x, hx);
    v128.store(z, hz);
    if (uniform) v128.store(e, add(mul(sameKeep, here), mul(sameGain, curl)));
    else v128.store(e, add(mul(v128.load(keep), here), mul(v128.load(keep + plane), curl)));
    left = hz;
    here = right;
    keep += 16;
  }
}

/** The same for one side's absorber, which starts `from` bytes into the row. */
function advanceSide(
  first: usize,
  keeps: usize,
  overMu: v128,
  across: usize,
  row: usize,
  plane: usize,
  from: usize,
): void {
  let left = v128.load(first + 2 * plane + from - 16);
  for (let i = from; i < from + EDGE; i += 16) {
    const e = first + i;
    const x = e + plane;
    const z = x + plane;
    const profile = across + i;
    const here = v128.load(e);
    const slope = sub(v128.load(e, 4), here);
    const hx = add(v128.load(x), mul(overMu, sub(v128.load(e + row), here)));
    const forH = remember(z + 2 * plane, v128.load(profile + 2 * row), v128.load(profile + 3 * row), slope);
    const hz = sub(sub(v128.load(z), mul(overMu, slope)), mul(overMu, forH));
    const step = sub(hz, f32x4.shuffle(left, hz, 3, 4, 5, 6));
    const forE = remember(z + 3 * plane, v128.load(profile), v128.load(profile + row), step);
    const curl = sub(sub(sub(hx, v128.load(x - row)), step), forE);
    v128.store(x, hx);
    v128.store(z, hz);
    v128.store(e, add(mul(v128.load(keeps + i), here), mul(v128.load(keeps + plane + i), curl)));
    left = hz;
  }
}

/**
 * One time step. H and then E are advanced row by row, so that each array crosses the cache once.
 * - `fields`: planes of E, Hx, Hz, the four ψ, and one for each pole.
 * - `medium`: planes of what E keeps, what it gains from the curl, and each pole's B.
 * - `alike`: for each row, the row of `medium` to read. The rows of a layer share one, which stays in the cache.
 *   Then, for each row, whether it is the same all along.
 * - `magnetic`: planes of S/μ for Hx and Hz, whose rows are `magneticRow` bytes apart: 0 if μ is the same everywhere.
 * - `across`: rows of the absorber's b and a for E, then for H. `down`: those four numbers for each row.
 * - `poles`: for each pole A, (1 − A)/S, and for each row whether it has that pole.
 * - `extra`: a row of zeros, in which the terms besides the curl are gathered.
 */
export function fdtdStep(
  fields: usize,
  medium: usize,
  alike: usize,
  magnetic: usize,
  magneticRow: usize,
  across: usize,
  down: usize,
  poles: usize,
  poleCount: usize,
  extra: usize,
  row: usize,
  rows: usize,
): void {
  const plane = row * rows;
  for (let j: usize = 0; j < rows - 1; j++) {
    const e = fields + j * row;
    const hx = e + plane;
    const hz = hx + plane;
    const psi = hz + plane;
    const overMuX = magnetic + j * magneticRow;
    const overMuZ = overMuX + rows * magneticRow;
    const profile = down + 16 * j;
    let plain = magneticRow === 0 && load<f32>(profile, 4) === 0 && load<f32>(profile, 12) === 0;
    for (let p: usize = 0; p < poleCount; p++)
      if (load<f32>(poles + 4 * (p * (rows + 2) + j), 8) !== 0) plain = false;
    const keep = medium + (load<f32>(alike + 4 * j) as usize) * row;
    if (plain && j > 0) {
      const overMu = v128.load(magnetic);
      advanceSide(e, keep, overMu, across, row, plane, 0);
      if (load<f32>(alike + 4 * (rows + j)) !== 0)
        inline.always(advancePlain(e, keep, overMu, row, plane, true));
      else inline.always(advancePlain(e, keep, overMu, row, plane, false));
      advanceSide(e, keep, overMu, across, row, plane, row - EDGE);
      continue;
    }
    advanceH(e, overMuX, overMuZ, row, plane);
    if (load<f32>(profile, 12) !== 0) {
      const b = v128.load32_splat(profile, 8);
      const a = v128.load32_splat(profile, 12);
      for (let i: usize = 0; i < row; i += 16)
        increase(hx + i, mul(v128.load(overMuX + i), absorb(psi + i, b, a, e + i + row, e + i)));
    }
    if (j === 0) continue;

    for (let i: usize = 0; i < row; i = i + 16 === EDGE ? row - EDGE : i + 16) {
      const b = v128.load(across + 2 * row + i);
      const a = v128.load(across + 3 * row + i);
      decrease(hz + i, mul(v128.load(overMuZ + i), absorb(psi + plane + i, b, a, e + i + 4, e + i)));
    }
    for (let i: usize = 0; i < row; i = i + 16 === EDGE ? row - EDGE : i + 16) {
      const a = v128.load(across + row + i);
      decrease(extra + i, absorb(psi + 2 * plane + i, v128.load(across + i), a, hz + i, hz + i - 4));
    }
    if (load<f32>(profile, 4) !== 0) {
      const b = v128.load32_splat(profile);
      const a = v128.load32_splat(profile, 4);
      for (let i: usize = 0; i < row; i += 16)
        increase(extra + i, absorb(psi + 3 * plane + i, b, a, hx + i, hx + i - row));
    }

    const gain = keep + plane;
    for (let p: usize = 0; p < poleCount; p++) {
      const pole = poles + 4 * p * (rows + 2);
      if (load<f32>(pole + 4 * j, 8) === 0) continue;
      const decay = v128.load32_splat(pole);
      const release = v128.load32_splat(pole, 4);
      const strength = gain + (1 + p) * plane;
      // It holds P − B·E, which is known before the new E is, so one pass does for each pole.
      const state = psi + (4 + p) * plane;
      for (let i: usize = 0; i < row; i += 16) {
        const driven = mul(v128.load(strength + i), v128.load(e + i));
        const polarisation = add(v128.load(state + i), driven);
        increase(extra + i, mul(release, polarisation));
        v128.store(state + i, add(mul(decay, polarisation), driven));
      }
    }
    advanceE(e, keep, extra, row, plane);
  }
}
