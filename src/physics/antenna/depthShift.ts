import type { Material } from "../../data/medium.ts";
import type { PlaneWaves } from "../../data/scanPlane.ts";
import { defineTask, rowOf, type Split, wholePatch } from "../../dsp/parallel/blocks.ts";
import { scaled, turned } from "../forward/complex.ts";
import { type Band, bandOf, isEmptyBin, mapBins, omegaAt } from "./band.ts";
import { type Lattice, ringsOf, verticalWavenumber, waveIn } from "./modes.ts";

/** Going up, no wave grows much more than this many times the vertical one, nor is that one trusted further. */
const MOST_GAIN = 100;

interface Shift {
  readonly lattice: Lattice;
  readonly band: Band;
  readonly material: Material;
  readonly downM: number;
  readonly firstBin: number;
}

const shiftTask = defineTask<Shift>(
  "depth-shift",
  (input, output, { lattice, band, material, downM, firstBin }) => {
    const { lateralSquared, ring } = ringsOf(lattice);
    const factors = new Float64Array(2 * lateralSquared.length);
    for (let row = 0; row < input.rows; row++) {
      const [from, to] = [rowOf(input, row), rowOf(output, row)];
      if (isEmptyBin(band, firstBin + row)) continue;
      const wave = waveIn(material, omegaAt(band, firstBin + row));
      const limit = MOST_GAIN * Math.min(MOST_GAIN, Math.exp(verticalWavenumber(wave, 0)[1] * downM));
      for (let each = 0; each < lateralSquared.length; each++) {
        const [re, im] = verticalWavenumber(wave, lateralSquared[each]);
        const gain = Math.exp(Math.min(100, im * downM));
        factors.set(
          scaled(turned(-re * downM), downM < 0 ? gain / (1 + (gain / limit) ** 4) : gain),
          2 * each,
        );
      }
      const half = 2 * ring.length;
      for (let at = 0; at < half; at++) {
        const factor = 2 * ring[at < ring.length ? at : at - ring.length];
        to[at] = from[at] * factors[factor] - from[half + at] * factors[factor + 1];
        to[half + at] = from[at] * factors[factor + 1] + from[half + at] * factors[factor];
      }
    }
  },
);

/** The field at another depth in the same material. */
export async function shiftDepth(
  split: Split,
  waves: PlaneWaves,
  material: Material,
  depthM: number,
): Promise<PlaneWaves> {
  const { columns, rows, stepXM, stepYM, bins } = waves;
  const floats = 4 * columns * rows;
  const data = await mapBins(split, shiftTask, wholePatch(waves.data, bins, floats), floats, {
    lattice: { columns, rows, stepXM, stepYM },
    band: bandOf(waves),
    material,
    downM: depthM - waves.depthM,
  });
  return { ...waves, depthM, data };
}
