import { allocateSamples } from "../../data/samples.ts";
import type { Traces } from "../parallel/blocks.ts";

/** Closer than this to a sample is on it, so that equal grids are copied exactly. */
const SNAP = 1e-6;

function snapped(place: number, count: number): number {
  const at = Math.abs(place - Math.round(place)) < SNAP ? Math.round(place) : place;
  return at >= 0 && at <= count - 1 ? at : NaN;
}

/** Beside a missing sample the nearer one is taken, so that a gap does not grow. */
function blend(a: number, b: number, share: number): number {
  return Number.isNaN(a + b) ? (share < 0.5 ? a : b) : a + share * (b - a);
}

/** Bilinear samples at fractional traces and samples. Outside the source they are NaN. */
export function resampleAt(
  { data, traces, samplesPerTrace: count }: Traces,
  tracePlaces: Float64Array,
  samplePlaces: Float64Array,
  progress: (share: number) => void,
): Float32Array {
  const rows = samplePlaces.map((place) => snapped(place, count));
  const result = allocateSamples(tracePlaces.length * rows.length).fill(NaN);
  tracePlaces.forEach((place, column) => {
    if (column % 256 === 0) progress(column / tracePlaces.length);
    const u = snapped(place, traces);
    if (Number.isNaN(u)) return;
    const [left, right, across] = [Math.floor(u) * count, Math.ceil(u) * count, u - Math.floor(u)];
    for (let row = 0; row < rows.length; row++) {
      const v = rows[row];
      if (Number.isNaN(v)) continue;
      const above = Math.floor(v);
      const below = Math.ceil(v);
      result[column * rows.length + row] = blend(
        blend(data[left + above], data[left + below], v - above),
        blend(data[right + above], data[right + below], v - above),
        across,
      );
    }
  });
  return result;
}
