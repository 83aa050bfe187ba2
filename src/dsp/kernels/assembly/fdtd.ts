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
 * Both of the above in one pass, for part of a row that has no poles and one μ. Most time is spent here. It is always
 * inlined, so that each caller gets a loop without what its last three arguments turn off: the absorber `across`,
 * the absorber `down`, and loading the medium of a row that `varies`.
 */
function advancePlain(
  first: usize,
  keep: usize,
  overMu: v128,
  across: usize,
  down: usize,
  row: usize,
  plane: usize,
  from: usize,
  to: usize,
  absorbsAcross: bool,
  absorbsDown: bool,
  varies: bool,
): void {
  let left = v128.load(first + 2 * plane + from - 16);
  let here = v128.load(first + from);
  let kept = v128.load(keep + from);
  let gain = v128.load(keep + plane + from);
  for (let e = first + from; e < first + to; e += 16) {
    const x = e + plane;
    const z = x + plane;
    const side = across + e - first;
    const right = v128.load(e, 16);
    let fall = sub(v128.load(e + row), here);
    let rise = sub(f32x4.shuffle(here, right, 1, 2, 3, 4), here);
    if (absorbsDown)
      fall = add(fall, remember(z + plane, v128.load32_splat(down, 8), v128.load32_splat(down, 12), fall));
    if (absorbsAcross)
      rise = add(rise, remember(z + 2 * plane, v128.load(side + 2 * row), v128.load(side + 3 * row), rise));
    const hx = add(v128.load(x), mul(overMu, fall));
    const hz = sub(v128.load(z), mul(overMu, rise));
    fall = sub(hx, v128.load(x - row));
    rise = sub(hz, f32x4.shuffle(left, hz, 3, 4, 5, 6));
    if (absorbsAcross)
      rise = add(rise, remember(z + 3 * plane, v128.load(side), v128.load(side + row), rise));
    if (absorbsDown)
      fall = add(fall, remember(z + 4 * plane, v128.load32_splat(down), v128.load32_splat(down, 4), fall));
    if (varies) {
      kept = v128.load(keep + e - first);
      gain = v128.load(keep + plane + e - first);
    }
    v128.store(x, hx);
    v128.store(z, hz);
    v128.store(e, add(mul(kept, here), mul(gain, sub(fall, rise))));
    left = hz;
    here = right;
  }
}

function advancePlainRow(
  e: usize,
  keep: usize,
  mu: v128,
  across: usize,
  down: usize,
  row: usize,
  plane: usize,
  uniform: bool,
): void {
  const end = row - EDGE;
  if (load<f32>(down, 4) !== 0 || load<f32>(down, 12) !== 0) {
    inline.always(advancePlain(e, keep, mu, across, down, row, plane, 0, EDGE, true, true, true));
    inline.always(advancePlain(e, keep, mu, across, down, row, plane, EDGE, end, false, true, true));
    inline.always(advancePlain(e, keep, mu, across, down, row, plane, end, row, true, true, true));
    return;
  }
  inline.always(advancePlain(e, keep, mu, across, down, row, plane, 0, EDGE, true, false, true));
  if (uniform)
    inline.always(advancePlain(e, keep, mu, across, down, row, plane, EDGE, end, false, false, false));
  else inline.always(advancePlain(e, keep, mu, across, down, row, plane, EDGE, end, false, false, true));
  inline.always(advancePlain(e, keep, mu, across, down, row, plane, end, row, true, false, true));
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
    let plain = magneticRow === 0 && j > 0;
    for (let p: usize = 0; p < poleCount; p++)
      if (load<f32>(poles + 4 * (p * (rows + 2) + j), 8) !== 0) plain = false;
    const keep = medium + (load<f32>(alike + 4 * j) as usize) * row;
    if (plain) {
      const uniform = load<f32>(alike + 4 * (rows + j)) !== 0;
      advancePlainRow(e, keep, v128.load(magnetic), across, profile, row, plane, uniform);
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
