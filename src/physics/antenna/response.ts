// What an identical antenna receives from a flat reflector. By reciprocity it receives at K as it sends at −K.
import type { Material } from "../../data/medium.ts";
import { type PlaneWaves, wavenumbers } from "../../data/scanPlane.ts";
import { minus, over, plus, times } from "../forward/complex.ts";
import type { Complex } from "../material.ts";
import { isEmptyBin, omegaAt } from "./band.ts";
import { admittances, ringsOf, travelled, verticalWavenumber, waveIn } from "./modes.ts";

/** What lies below the reflector, or one reflection coefficient for all waves: −1 is metal. */
type Reflector = Material | number;

/** The product P at each bin, which holds the feed twice, so that its phases count from twice `startNs`. */
export type EchoModel = (depthM: number, reflector: Reflector) => Complex[];

/** Waves weaker than this share of a bin's strongest are left out. */
const NEGLIGIBLE = 1e-9;

/** Sent times received, summed round each ring: TM's real and imaginary part and then TE's. */
function ringProducts(waves: PlaneWaves, bin: number, phases: Float64Array): Float64Array {
  const { columns, rows } = waves;
  const { lateralSquared, ring } = ringsOf(waves);
  const cells = columns * rows;
  const data = waves.data.subarray(4 * bin * cells);
  const sums = new Float64Array(4 * lateralSquared.length);
  for (let y = 0, cell = 0; y < rows; y++) {
    for (let x = 0; x < columns; x++, cell++) {
      const mirror = ((rows - y) % rows) * columns + ((columns - x) % columns);
      for (let mode = 0; mode < 2; mode++) {
        const [a, b] = [mode * cells + cell, mode * cells + mirror];
        const re = data[a] * data[b] - data[a + 2 * cells] * data[b + 2 * cells];
        const im = data[a] * data[b + 2 * cells] + data[a + 2 * cells] * data[b];
        sums[4 * ring[cell] + 2 * mode] += re * phases[2 * cell] - im * phases[2 * cell + 1];
        sums[4 * ring[cell] + 2 * mode + 1] += re * phases[2 * cell + 1] + im * phases[2 * cell];
      }
    }
  }
  return sums;
}

/** e^(−iK·s) over the plane's area, negated but at K = 0, since the unit vectors of both modes turn round with K. */
function offsetPhases(
  { columns, rows, stepXM, stepYM }: PlaneWaves,
  [xM, yM]: readonly number[],
): Float64Array {
  const [kx, ky] = [wavenumbers(columns, stepXM), wavenumbers(rows, stepYM)];
  const phases = new Float64Array(2 * columns * rows);
  for (let cell = 0; cell < columns * rows; cell++) {
    const [x, y] = [cell % columns, Math.floor(cell / columns)];
    // The highest wavenumber has no opposite.
    if (2 * x === columns || 2 * y === rows) continue;
    const [size, angle] = [
      (cell === 0 ? 1 : -1) / (columns * rows * stepXM * stepYM),
      kx[x] * xM + ky[y] * yM,
    ];
    phases[2 * cell] = size * Math.cos(angle);
    phases[2 * cell + 1] = -size * Math.sin(angle);
  }
  return phases;
}

/** Does once all that does not depend on the reflector, which lies no higher than the field. */
export function echoModel(
  waves: PlaneWaves,
  material: Material,
  offsetM: readonly [x: number, y: number],
  progress: (share: number) => void,
): EchoModel {
  const { lateralSquared } = ringsOf(waves);
  const phases = offsetPhases(waves, offsetM);
  const bins = Array.from({ length: waves.bins }, (_, bin) => {
    progress(bin / waves.bins);
    return isEmptyBin(waves, bin) ? null : ringProducts(waves, bin, phases);
  });
  return (depthM, reflector) =>
    bins.map((sums, bin) => {
      let total: Complex = [0, 0];
      if (!sums) return total;
      const omega = omegaAt(waves, bin);
      const host = waveIn(material, omega);
      const below = typeof reflector === "number" ? reflector : waveIn(reflector, omega);
      const pathM = 2 * (depthM - waves.depthM);
      const faintest = Math.log(NEGLIGIBLE) + verticalWavenumber(host, 0)[1] * pathM;
      for (let ring = 0; ring < lateralSquared.length; ring++) {
        const kz = verticalWavenumber(host, lateralSquared[ring]);
        if (kz[1] * pathM < faintest) continue;
        const own = admittances(host, kz);
        const other =
          typeof below === "number"
            ? below
            : admittances(below, verticalWavenumber(below, lateralSquared[ring]));
        let both: Complex = [0, 0];
        for (let mode = 0; mode < 2; mode++) {
          const gamma: Complex =
            typeof other === "number"
              ? [other, 0]
              : over(minus(own[mode], other[mode]), plus(own[mode], other[mode]));
          both = plus(
            both,
            times(times(gamma, own[mode]), [sums[4 * ring + 2 * mode], sums[4 * ring + 2 * mode + 1]]),
          );
        }
        total = plus(total, times(both, travelled(kz, pathM)));
      }
      return total;
    });
}
