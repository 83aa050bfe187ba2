// The fields of ideal antennas, from their exact plane-wave spectra.
import type { Material } from "../../data/medium.ts";
import { allocateSamples } from "../../data/samples.ts";
import type { Feed, ScanPlane } from "../../data/scanPlane.ts";
import { defineTask, rowOf, type Split, wholePatch } from "../../dsp/parallel/blocks.ts";
import { fastLength } from "../../dsp/transforms/fft.ts";
import { bandToStack, planeLength, planeTransform } from "../../dsp/transforms/planeTransforms.ts";
import { over, plus, scaled, times } from "../forward/complex.ts";
import type { Complex } from "../material.ts";
import { type Band, binsAbove, dampingFor, mapBins, omegaAt, spectrumOver } from "./band.ts";
import {
  admittances,
  type Lattice,
  plainMaterial,
  ringsOf,
  travelled,
  verticalWavenumber,
  waveIn,
} from "./modes.ts";

export interface IdealAntenna extends Lattice {
  readonly material: Material;
  /** Above the ground's surface; null if the ground fills all space. */
  readonly heightM: number | null;
  readonly depthM: number;
}

const AIR = plainMaterial(1, 0);
/** A transform repeats the source, so the field is made on a grid this many times wider, and cropped. */
const WIDER = { plane: 2, line: 8 };

/** The field of a unit sheet of current on each ring, as TM's real and imaginary part and then TE's. */
function ringFields(
  antenna: IdealAntenna,
  lateralSquared: Float64Array,
  omega: Complex,
  drive: Complex,
): Float64Array {
  const { material, heightM, depthM } = antenna;
  const [ground, above] = [waveIn(material, omega), waveIn(heightM === null ? material : AIR, omega)];
  const fields = new Float64Array(4 * lateralSquared.length);
  for (let ring = 0; ring < lateralSquared.length; ring++) {
    const down = verticalWavenumber(ground, lateralSquared[ring]);
    const up = verticalWavenumber(above, lateralSquared[ring]);
    const arrived = times(drive, times(travelled(up, heightM ?? 0), travelled(down, depthM)));
    const [lower, upper] = [admittances(ground, down), admittances(above, up)];
    for (let mode = 0; mode < 2; mode++) {
      const field = over(arrived, plus(lower[mode], upper[mode]));
      fields[4 * ring + 2 * mode] = field[0];
      fields[4 * ring + 2 * mode + 1] = field[1];
    }
  }
  return fields;
}

const sourceTask = defineTask<{ antenna: IdealAntenna; band: Band; firstBin: number }>(
  "ideal-antenna",
  (drives, output, { antenna, band, firstBin }) => {
    const { columns, rows, stepXM, stepYM } = antenna;
    const isLine = rows === 1;
    const wide = planeLength(columns * (isLine ? WIDER.line : WIDER.plane));
    const tall = isLine ? 1 : planeLength(rows * WIDER.plane);
    const cells = wide * tall;
    const { lateralSquared, ring, cos, sin } = ringsOf({ columns: wide, rows: tall, stepXM, stepYM });
    const { re, im, run } = planeTransform(wide, tall, 2);
    for (let row = 0; row < output.rows; row++) {
      const [driveRe, driveIm] = rowOf(drives, row);
      const drive = scaled([driveRe, driveIm], -1 / (cells * stepXM * stepYM));
      const fields = ringFields(antenna, lateralSquared, omegaAt(band, firstBin + row), drive);
      for (const [part, plane] of [re, im].entries()) {
        for (let cell = 0; cell < cells; cell++) {
          const tm = fields[4 * ring[cell] + part];
          const te = fields[4 * ring[cell] + 2 + part];
          plane[cell] = isLine ? 0 : te + cos[cell] * cos[cell] * (tm - te);
          plane[cells + cell] = isLine ? te : sin[cell] * cos[cell] * (tm - te);
        }
      }
      run(-1);
      const to = rowOf(output, row);
      for (let line = 0; line < 4 * rows; line++) {
        const plane = Math.floor(line / rows);
        const y = ((line % rows) - (rows >> 1) + tall) % tall;
        const from = (plane < 2 ? re : im).subarray((plane % 2) * cells + y * wide);
        to.set(from.subarray(wide - (columns >> 1), wide), line * columns);
        to.set(from.subarray(0, columns - (columns >> 1)), line * columns + (columns >> 1));
      }
    }
  },
);

/** A dipole along x of 1 A·m for each volt of its feed, or on one row a line current along y of 1 A for each volt. */
export async function idealScanPlane(
  split: Split,
  antenna: IdealAntenna,
  feed: Feed,
  { intervalNs, samples }: Pick<Band, "intervalNs" | "samples">,
): Promise<ScanPlane> {
  const size = fastLength(1.5 * samples);
  const dampingPerNs = dampingFor(size * intervalNs);
  const whole = { samples: size, intervalNs, startNs: feed.startNs, bins: size / 2, dampingPerNs };
  const drive = spectrumOver(whole, feed);
  const sizes = drive.map((value) => Math.hypot(...value));
  const band = { ...whole, bins: binsAbove(sizes, 1e-7).last + 1 };
  const drives = wholePatch(allocateSamples(2 * band.bins), band.bins, 2);
  drives.data.set(drive.slice(0, band.bins).flat());
  const { heightM: _height, ...shared } = antenna;
  const floats = 2 * antenna.columns * antenna.rows;
  const spectra = await mapBins(split, sourceTask, drives, 2 * floats, { antenna, band });
  const { data } = await bandToStack(split, wholePatch(spectra, 2 * band.bins, floats), samples, {
    size,
    scale: 1 / (size * intervalNs),
    rate: dampingPerNs * intervalNs,
  });
  const name = antenna.rows === 1 ? "line-current" : "dipole";
  return {
    ...shared,
    kind: "scan-plane",
    name,
    startNs: feed.startNs,
    intervalNs,
    samples,
    feed,
    staggerM: [0, 0],
    data,
  };
}
