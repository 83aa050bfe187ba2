// The normal equations of a dipole's tensor at two trial places at once, one in each lane.
// The model is that of physics/uxo/response.ts. All numbers are doubles.

/** The doubles of one reading. Places are on the map, and axes are 0, 1 or 2. */
const enum Reading {
  Centre = 0,
  Positive = 24,
  Negative = 48,
  /** −1 if the loop is that of the reading before. */
  LoopAxis = 72,
  ReceiverAxis = 80,
  Weight = 88,
  Datum = 96,
  Size = 104,
}

/** A reading's six terms, and its datum, in both lanes. */
const ROW: usize = 112;
const field = memory.data(48, 16);
const pickup = memory.data(48, 16);

function both(value: f64): v128 {
  return f64x2.splat(value);
}
function plus(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}
function less(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}
function times(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}
function crossed(a: v128, b: v128, c: v128, d: v128): v128 {
  return plus(times(a, b), times(c, d));
}

/** From the trial places to a point, along one axis. */
function toward(point: usize, places: usize, axis: usize): v128 {
  return less(v128.load64_splat(point + 8 * axis), v128.load(places + 16 * axis));
}

/** A side's weight, from the distances to its ends and the dot product of the ways to them. */
function side(a: v128, b: v128, dot: v128): v128 {
  const product = times(a, b);
  return f64x2.div(plus(a, b), times(product, plus(product, dot)));
}

function fillField(centre: usize, places: usize, axis: usize): void {
  const u = (axis + 1) % 3;
  const v = (axis + 2) % 3;
  const u1 = plus(toward(centre, places, u), both(0.5));
  const v1 = plus(toward(centre, places, v), both(0.5));
  const u0 = less(u1, both(1));
  const v0 = less(v1, both(1));
  const w = toward(centre, places, axis);
  const east = crossed(u1, u1, w, w);
  const west = crossed(u0, u0, w, w);
  const north = times(v1, v1);
  const south = times(v0, v0);
  const a = f64x2.sqrt(plus(east, north));
  const b = f64x2.sqrt(plus(west, north));
  const c = f64x2.sqrt(plus(west, south));
  const d = f64x2.sqrt(plus(east, south));
  const across = crossed(u1, u0, w, w);
  const ab = side(a, b, plus(across, north));
  const bc = side(b, c, plus(west, times(v1, v0)));
  const cd = side(c, d, plus(across, south));
  const da = side(d, a, plus(east, times(v1, v0)));
  const scale = both(1 / (4 * Math.PI));
  v128.store(field + 16 * u, times(times(scale, w), less(bc, da)));
  v128.store(field + 16 * v, times(times(scale, w), less(cd, ab)));
  v128.store(field + 16 * axis, times(scale, less(crossed(v1, ab, u1, da), crossed(u0, bc, v0, cd))));
}

function addReceiver(receiver: usize, places: usize, axis: usize, weight: f64): void {
  const x = toward(receiver, places, 0);
  const y = toward(receiver, places, 1);
  const z = toward(receiver, places, 2);
  const square = plus(crossed(x, x, y, y), times(z, z));
  const falloff = f64x2.div(both(weight), times(times(square, square), f64x2.sqrt(square)));
  const along = times(times(both(3), falloff), toward(receiver, places, axis));
  v128.store(pickup, plus(v128.load(pickup), times(along, x)));
  v128.store(pickup + 16, plus(v128.load(pickup + 16), times(along, y)));
  v128.store(pickup + 32, plus(v128.load(pickup + 32), times(along, z)));
  v128.store(pickup + 16 * axis, less(v128.load(pickup + 16 * axis), times(square, falloff)));
}

/** `places` holds x, y and z, each for both lanes. */
export function dipoleRows(readings: usize, count: usize, places: usize, rows: usize): void {
  for (let at = readings, row = rows; at < readings + count * Reading.Size; at += Reading.Size, row += ROW) {
    const loopAxis = load<f64>(at + Reading.LoopAxis);
    if (loopAxis >= 0) inline.always(fillField(at + Reading.Centre, places, <usize>loopAxis));
    for (let part: usize = 0; part < 48; part += 16) v128.store(pickup + part, both(0));
    const axis = <usize>load<f64>(at + Reading.ReceiverAxis);
    const weight = load<f64>(at + Reading.Weight);
    inline.always(addReceiver(at + Reading.Positive, places, axis, weight));
    inline.always(addReceiver(at + Reading.Negative, places, axis, -weight));
    const gx = v128.load(pickup);
    const gy = v128.load(pickup + 16);
    const gz = v128.load(pickup + 32);
    const hx = v128.load(field);
    const hy = v128.load(field + 16);
    const hz = v128.load(field + 32);
    v128.store(row, times(gx, hx));
    v128.store(row + 16, times(gy, hy));
    v128.store(row + 32, times(gz, hz));
    v128.store(row + 48, crossed(gx, hy, gy, hx));
    v128.store(row + 64, crossed(gx, hz, gz, hx));
    v128.store(row + 80, crossed(gy, hz, gz, hy));
    v128.store(row + 96, v128.load64_splat(at + Reading.Datum));
  }
}

/** Fills 7 × 6 pairs: AᵀA at least in its lower triangle, and then Aᵀd. */
export function dipoleSums(rows: usize, count: usize, sums: usize): void {
  for (let i: usize = 0; i < 7; i++) {
    for (let j: usize = 0; j <= i && j < 6; j += 3) {
      let a = both(0);
      let b = both(0);
      let c = both(0);
      for (
        let own = rows + 16 * i, row = rows + 16 * j, end = row + count * ROW;
        row < end;
        own += ROW, row += ROW
      ) {
        const term = v128.load(own);
        a = plus(a, times(term, v128.load(row)));
        b = plus(b, times(term, v128.load(row, 16)));
        c = plus(c, times(term, v128.load(row, 32)));
      }
      const to = sums + 16 * (6 * i + j);
      v128.store(to, a);
      v128.store(to, b, 16);
      v128.store(to, c, 32);
    }
  }
}

/** The data less the response of six pairs of tensor elements: `count` for the first lane, and then the second's. */
export function dipoleResiduals(rows: usize, count: usize, tensors: usize, residuals: usize): void {
  for (let i: usize = 0, row = rows; i < count; i++, row += ROW) {
    const first = crossed(v128.load(row), v128.load(tensors), v128.load(row, 16), v128.load(tensors, 16));
    const second = crossed(
      v128.load(row, 32),
      v128.load(tensors, 32),
      v128.load(row, 48),
      v128.load(tensors, 48),
    );
    const third = crossed(
      v128.load(row, 64),
      v128.load(tensors, 64),
      v128.load(row, 80),
      v128.load(tensors, 80),
    );
    const left = less(v128.load(row, 96), plus(plus(first, second), third));
    store<f64>(residuals + 8 * i, f64x2.extract_lane(left, 0));
    store<f64>(residuals + 8 * (count + i), f64x2.extract_lane(left, 1));
  }
}
