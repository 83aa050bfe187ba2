import { InputError } from "../../data/errors.ts";
import type { Coil, Dipole, Readings, Triple } from "../../data/uxo.ts";

/** The independent elements of a symmetric tensor. */
export const TERMS = 6;
export const AXES = { x: 0, y: 1, z: 2 };
const CLEARANCE_M = 1e-3;

type Places = Pick<Readings, "x" | "y" | "coil">;

/** The field in A/m of a 1 m square loop of 1 A about an axis, at `at` from its centre. Biot-Savart, side by side. */
export function loopField(axis: number, at: Float64Array, field: Float64Array): void {
  const u = (axis + 1) % 3;
  const v = (axis + 2) % 3;
  const u1 = 0.5 - at[u];
  const v1 = 0.5 - at[v];
  const u0 = u1 - 1;
  const v0 = v1 - 1;
  const w = -at[axis];
  const ww = w * w;
  const a = Math.sqrt(u1 * u1 + v1 * v1 + ww);
  const b = Math.sqrt(u0 * u0 + v1 * v1 + ww);
  const c = Math.sqrt(u0 * u0 + v0 * v0 + ww);
  const d = Math.sqrt(u1 * u1 + v0 * v0 + ww);
  const ab = (a + b) / (a * b * (a * b + u1 * u0 + v1 * v1 + ww));
  const bc = (b + c) / (b * c * (b * c + u0 * u0 + v1 * v0 + ww));
  const cd = (c + d) / (c * d * (c * d + u1 * u0 + v0 * v0 + ww));
  const da = (d + a) / (d * a * (d * a + u1 * u1 + v1 * v0 + ww));
  const scale = 1 / (4 * Math.PI);
  field[u] = scale * w * (bc - da);
  field[v] = scale * w * (cd - ab);
  field[axis] = scale * (v1 * ab - u0 * bc - v0 * cd + u1 * da);
}

/** Fills six numbers for each reading: times the tensor of a target at a place, they give its response. */
export type RowFiller = (place: ArrayLike<number>, rows: Float64Array) => void;

export function rowFiller(
  { x, y, coil }: Places,
  coils: readonly Coil[],
  weights?: ArrayLike<number>,
): RowFiller {
  const transmitters = Int32Array.from(coils, ({ transmitter }) => AXES[transmitter]);
  const receivers = Int32Array.from(coils, ({ receiver }) => AXES[receiver]);
  const heights = Float64Array.from(coils, ({ heightM }) => heightM);
  const scales = Float64Array.from(coils, (_, index) => weights?.[index] ?? 1);
  const ends = new Float64Array(coils.flatMap(receiversOf).flat());
  const [at, h, g] = [new Float64Array(3), new Float64Array(3), new Float64Array(3)];
  return (place, rows) => {
    let lastAxis = -1;
    for (let row = 0; row < coil.length; row++) {
      const k = coil[row];
      const px = place[0] - x[row];
      const py = place[1] - y[row];
      const pz = place[2] - heights[k];
      // Neighbouring channels mostly share a transmitter.
      if (transmitters[k] !== lastAxis || px !== at[0] || py !== at[1] || pz !== at[2]) {
        lastAxis = transmitters[k];
        at[0] = px;
        at[1] = py;
        at[2] = pz;
        loopField(lastAxis, at, h);
      }
      const n = receivers[k];
      const ax = ends[6 * k] - px;
      const ay = ends[6 * k + 1] - py;
      const az = ends[6 * k + 2] - pz;
      const bx = ends[6 * k + 3] - px;
      const by = ends[6 * k + 4] - py;
      const bz = ends[6 * k + 5] - pz;
      const aa = ax * ax + ay * ay + az * az;
      const bb = bx * bx + by * by + bz * bz;
      const a5 = scales[k] / (aa * aa * Math.sqrt(aa));
      const b5 = scales[k] / (bb * bb * Math.sqrt(bb));
      const alongA = 3 * a5 * (ends[6 * k + n] - at[n]);
      const alongB = 3 * b5 * (ends[6 * k + 3 + n] - at[n]);
      g[0] = alongA * ax - alongB * bx;
      g[1] = alongA * ay - alongB * by;
      g[2] = alongA * az - alongB * bz;
      g[n] -= aa * a5 - bb * b5;
      const first = TERMS * row;
      rows[first] = g[0] * h[0];
      rows[first + 1] = g[1] * h[1];
      rows[first + 2] = g[2] * h[2];
      rows[first + 3] = g[0] * h[1] + g[1] * h[0];
      rows[first + 4] = g[0] * h[2] + g[2] * h[0];
      rows[first + 5] = g[1] * h[2] + g[2] * h[1];
    }
  };
}

/** From the cube's centre: first the one that counts positive. */
export function receiversOf({ midpointM, offsetM }: Coil): number[][] {
  return [-1, 1].map((sign) => midpointM.map((at, axis) => at + sign * offsetM[axis]));
}

export function applyRows(
  rows: Float64Array,
  [xx, yy, zz, xy, xz, yz]: readonly number[],
  result: Float64Array = new Float64Array(rows.length / TERMS),
): Float64Array {
  for (let row = 0, at = 0; row < result.length; row++, at += TERMS) {
    const diagonal = rows[at] * xx + rows[at + 1] * yy + rows[at + 2] * zz;
    result[row] = diagonal + rows[at + 3] * xy + rows[at + 4] * xz + rows[at + 5] * yz;
  }
  return result;
}

export function rowsAt(places: Places, coils: readonly Coil[], place: readonly number[]): Float64Array {
  const rows = new Float64Array(TERMS * places.coil.length);
  rowFiller(places, coils)(place, rows);
  return rows;
}

export function responseOf(
  places: Places,
  coils: readonly Coil[],
  { xM, yM, zM, tensor }: Dipole,
): Float64Array {
  return applyRows(rowsAt(places, coils, [xM, yM, zM]), tensor);
}

/** The fields are infinite on a wire and at a receiver. */
export function requireClear({ x, y, coil }: Places, coils: readonly Coil[], place: Triple): void {
  coil.forEach((index, row) => {
    const each = coils[index];
    const at = [place[0] - x[row], place[1] - y[row], place[2] - each.heightM];
    if (Math.hypot(...at) > 1 + Math.hypot(...each.midpointM) + Math.hypot(...each.offsetM)) return;
    const axis = AXES[each.transmitter];
    const [u, v] = [1, 2].map((turn) => Math.abs(at[(axis + turn) % 3]) - 0.5);
    const inPlane = u > 0 && v > 0 ? Math.hypot(u, v) : Math.max(u, v);
    const toReceivers = receiversOf(each).map((end) => Math.hypot(...end.map((part, i) => part - at[i])));
    if (Math.min(Math.hypot(inPlane, at[axis]), ...toReceivers) >= CLEARANCE_M) return;
    throw new InputError(
      `The target at (${place.join(", ")}) m touches a coil of ${each.name}. Move it: z is up, so a buried target's z is negative.`,
    );
  });
}
