import FFT from "fft.js";
import type { GroundModel } from "../../data/groundModel.ts";
import { LIGHT_M_PER_NS } from "../../data/units.ts";
import { nextPowerOfTwo } from "../../dsp/transforms/fft.ts";
import { type Complex, relaxed, wavenumberAt } from "../material.ts";
import { minus, over, plus, root, scaled, times, turned } from "./complex.ts";
import { cylinderSeries } from "./cylinder.ts";
import { FREE_SPACE_OHMS, leadNs, type Recording, WAVELETS } from "./recording.ts";

export type Spectrum = readonly Complex[];

/** The frequencies that the ray engine sums over, and what depends only on them. */
export interface RaySpectra {
  /** A multiple of four of them, in rad/ns. */
  readonly omegas: readonly number[];
  /** For each fill; zero for metal. */
  readonly wavenumbers: readonly Spectrum[];
  /** √(2i/πk) in the first layer: the far field of a line source, but for its distance. */
  readonly farField: Spectrum;
  /** The coefficient for a ray in fill `near` that meets fill `far`, with n·sin θ equal to `slowness`. */
  reflection(near: number, far: number, slowness: number): Spectrum;
  cylinder(host: number, fill: number, radiusM: number): readonly Complex[][];
  /** Turns a Green's function, as real and then imaginary parts, into the field that is recorded. */
  toTrace(green: Float32Array, trace: Float32Array): void;
}

/** Twice the record and the pulse, so that no tail wraps round into it. */
function transformSize(recording: Recording): number {
  return nextPowerOfTwo(2 * (recording.samples + leadNs(recording) / recording.intervalNs));
}

export function frequencyCount(recording: Recording): number {
  const size = transformSize(recording);
  const topGhz = (WAVELETS[recording.wavelet].topFactor * recording.antennaMhz) / 1000;
  return 4 * Math.ceil(Math.min(size / 2, topGhz * size * recording.intervalNs) / 4);
}

export function raySpectra({ fills, layers }: GroundModel, recording: Recording): RaySpectra {
  const size = transformSize(recording);
  const spanNs = size * recording.intervalNs;
  const omegas = Array.from(
    { length: frequencyCount(recording) },
    (_, i) => (2 * Math.PI * (i + 1)) / spanNs,
  );
  const wavenumbers = fills.map(({ material }) =>
    omegas.map((omega): Complex => {
      const { beta, loss } = material ? wavenumberAt(material, omega) : { beta: 0, loss: 0 };
      return [beta, -loss];
    }),
  );
  const mus = fills.map(({ material }) =>
    omegas.map((omega): Complex => (material ? relaxed(material.permeability, omega) : [1, 0])),
  );
  const ground = layers[0].fill;

  const { at, halfPeriods } = WAVELETS[recording.wavelet];
  const periodNs = 1000 / recording.antennaMhz;
  const source = omegas.map((omega, i) => {
    let current: Complex = [0, 0];
    for (let u = -halfPeriods; u <= halfPeriods; u += 1 / 16)
      current = plus(current, scaled(turned(-omega * u * periodNs), (at(u) * periodNs) / 16));
    return scaled(times(current, mus[ground][i]), (-omega * FREE_SPACE_OHMS) / (4 * LIGHT_M_PER_NS));
  });
  const transform = new FFT(size);
  const [spectrum, signal] = [new Float64Array(2 * size), new Float64Array(2 * size)];
  const cylinders = new Map<string, Complex[][]>();

  return {
    omegas,
    wavenumbers,
    farField: wavenumbers[ground].map((k) => root(over([0, 2 / Math.PI], k))),
    reflection: (near, far, slowness) =>
      omegas.map((omega, i) => {
        if (!fills[far].material) return [-1, 0];
        const along = ((slowness * omega) / LIGHT_M_PER_NS) ** 2;
        const [a, b] = [near, far].map((fill) =>
          over(root(minus(times(wavenumbers[fill][i], wavenumbers[fill][i]), [along, 0])), mus[fill][i]),
        );
        return over(minus(a, b), plus(a, b));
      }),
    cylinder(host, fill, radiusM) {
      const key = `${host} ${fill} ${radiusM}`;
      const series =
        cylinders.get(key) ??
        omegas.map((_, i) =>
          cylinderSeries(
            scaled(wavenumbers[host][i], radiusM),
            fills[fill].material && {
              kR: scaled(wavenumbers[fill][i], radiusM),
              muRatio: over(mus[host][i], mus[fill][i]),
            },
          ),
        );
      cylinders.set(key, series);
      return series;
    },
    toTrace(green, trace) {
      for (let i = 0; i < Math.min(omegas.length, size / 2 - 1); i++)
        spectrum.set(times(source[i], [green[i], green[omegas.length + i]]), 2 * (i + 1));
      transform.inverseTransform(signal, spectrum);
      for (let i = 0; i < trace.length; i++) trace[i] = (2 * signal[2 * i]) / recording.intervalNs;
    },
  };
}
