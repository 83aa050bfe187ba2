// From a scan plane to TM and TE plane waves (Kerns), in terms of the horizontal electric field.
import { type PlaneWaves, type ScanPlane, wavenumbers } from "../../data/scanPlane.ts";
import { defineTask, rowOf, type Split, wholePatch } from "../../dsp/parallel/blocks.ts";
import {
  columnsToBand,
  planeLength,
  planeTransform,
  stackToBand,
} from "../../dsp/transforms/planeTransforms.ts";
import { type Band, mapBins } from "./band.ts";
import { type Lattice, ringsOf } from "./modes.ts";

interface Layout {
  /** Of the scan plane, and of the transform. */
  readonly plane: Pick<ScanPlane, "columns" | "rows" | "staggerM">;
  readonly lattice: Lattice;
  readonly firstBin: number;
}

/** Takes the half cell out of a staggered component: Ex along x, Ey along y. */
function unstagger(
  re: Float32Array,
  im: Float32Array,
  { columns, rows, stepXM, stepYM }: Lattice,
  [xM, yM]: ScanPlane["staggerM"],
): void {
  const angles = [
    wavenumbers(columns, stepXM).map((k) => k * xM),
    wavenumbers(rows, stepYM).map((k) => k * yM),
  ];
  for (const [component, angle] of angles.entries()) {
    const [cos, sin] = [angle.map(Math.cos), angle.map(Math.sin)];
    for (let cell = 0, at = component * columns * rows; cell < columns * rows; cell++, at++) {
      const i = component === 0 ? cell % columns : Math.floor(cell / columns);
      const real = re[at];
      re[at] = real * cos[i] - im[at] * sin[i];
      im[at] = real * sin[i] + im[at] * cos[i];
    }
  }
}

const modesTask = defineTask<Layout>("plane-to-modes", (input, output, { plane, lattice }) => {
  const { columns, rows } = lattice;
  const cells = columns * rows;
  const { re, im, spare, kernels, run } = planeTransform(columns, rows, 2, 2 * cells + input.cols);
  const [cos, sin, given] = [0, 1, 2].map((part) => spare.subarray(part * cells));
  cos.set(ringsOf(lattice).cos);
  sin.set(ringsOf(lattice).sin);
  const targets = [re, re.subarray(cells), im, im.subarray(cells)];
  for (let bin = 0; bin < input.rows; bin++) {
    given.set(rowOf(input, bin));
    for (const [part, { byteOffset }] of targets.entries()) {
      const from = given.subarray(part * plane.columns * plane.rows);
      kernels.wrapPlane(from.byteOffset, plane.columns, plane.rows, byteOffset, columns, rows);
    }
    run(1);
    if (plane.staggerM.some(Boolean)) unstagger(re, im, lattice, plane.staggerM);
    for (const [part, field] of [re, im].entries()) {
      kernels.turnVectors(field.byteOffset, cos.byteOffset, sin.byteOffset, cells);
      rowOf(output, bin).set(field.subarray(0, 2 * cells), 2 * part * cells);
    }
  }
});

/** `padding` times as wide, with no field in what is added. */
export async function planeWavesOf(
  split: Split,
  plane: ScanPlane,
  band: Band,
  padding = 1,
): Promise<PlaneWaves> {
  const { staggerM, data, ...shared } = plane;
  const { columns, rows, stepXM, stepYM, intervalNs } = plane;
  const lattice = {
    columns: planeLength(columns * padding),
    rows: rows === 1 ? 1 : planeLength(rows * padding),
    stepXM,
    stepYM,
  };
  const floats = 2 * columns * rows;
  const stack = wholePatch(data, Math.min(plane.samples, band.samples), floats);
  const inTime = await stackToBand(split, stack, 2 * band.bins, {
    size: band.samples,
    scale: intervalNs * stepXM * stepYM,
    rate: -band.dampingPerNs * intervalNs,
  });
  const modes = await mapBins(
    split,
    modesTask,
    wholePatch(inTime.data, band.bins, 2 * floats),
    4 * lattice.columns * lattice.rows,
    {
      plane: { columns, rows, staggerM },
      lattice,
    },
  );
  if (band.dampingPerNs === 0) modes.fill(0, 0, modes.length / band.bins);
  return { ...shared, ...lattice, ...band, kind: "plane-waves", data: modes };
}

/** The size of the horizontal field at each frequency, summed over a few points about the middle of the plane. `band` has a fast length. */
export function centreSpectrum(
  { columns, rows, samples, intervalNs, data }: ScanPlane,
  band: Band,
): number[] {
  const places = [7 / 16, 1 / 2]
    .map((share) => Math.floor(share * rows) * columns + Math.floor(share * columns))
    .flatMap((cell) => [cell, cell + columns * rows]);
  const [count, width] = [Math.min(samples, band.samples), places.length];
  const traces = new Float32Array(count * width).map(
    (_, i) => data[2 * Math.floor(i / width) * columns * rows + places[i % width]],
  );
  const spectra = wholePatch(new Float32Array(2 * band.bins * width), 2 * band.bins, width);
  const weighting = { size: band.samples, scale: intervalNs, rate: -band.dampingPerNs * intervalNs };
  columnsToBand(wholePatch(traces, count, width), spectra, weighting);
  return Array.from({ length: band.bins }, (_, bin) =>
    Math.hypot(...spectra.data.subarray(2 * bin * width, 2 * (bin + 1) * width)),
  );
}

/** At one frequency, the largest wave at the highest wavenumbers over the largest of all. It tells of aliasing. */
export function rimShare({ columns, rows, data }: PlaneWaves, bin: number): number {
  const cells = columns * rows;
  let [rim, all] = [0, 0];
  for (let cell = 0; cell < cells; cell++) {
    let power = 0;
    for (let part = 0; part < 4; part++) power += data[(4 * bin + part) * cells + cell] ** 2;
    all = Math.max(all, power);
    if (2 * (cell % columns) === columns || 2 * Math.floor(cell / columns) === rows)
      rim = Math.max(rim, power);
  }
  return Math.sqrt(rim / all);
}
