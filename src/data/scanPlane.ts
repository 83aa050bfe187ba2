import type { Material } from "./medium.ts";

/** The waveform that drives an antenna, in volts, on the clock of its field. */
export interface Feed {
  readonly startNs: number;
  readonly intervalNs: number;
  readonly data: Float32Array;
}

/** What both forms of an antenna's field share. x and y are horizontal, and z points down. */
interface AntennaField {
  readonly name: string;
  /** Along x and y. One row is a line in a model that does not change along y. */
  readonly columns: number;
  readonly rows: number;
  readonly stepXM: number;
  /** 1 for a line, so that sums over y are per metre. */
  readonly stepYM: number;
  readonly depthM: number;
  readonly startNs: number;
  readonly intervalNs: number;
  readonly samples: number;
  /** The ground at and below the plane. */
  readonly material: Material | null;
  readonly feed: Feed | null;
}

/** The horizontal electric field on a plane below an antenna, which is above column ⌊columns/2⌋ of row ⌊rows/2⌋. */
export interface ScanPlane extends AntennaField {
  readonly kind: "scan-plane";
  /** As on a Yee grid: Ex lies this much further along x than its node, and Ey along y. */
  readonly staggerM: readonly [x: number, y: number];
  /** In V/m, as [time][Ex, Ey][row][column]. */
  readonly data: Float32Array;
}

/** The same field as TM and TE plane waves. Its sizes are those of the transforms. */
export interface PlaneWaves extends AntennaField {
  readonly kind: "plane-waves";
  /** Bin j is at 1000j/(samples·intervalNs) MHz. Phases count from `startNs`. */
  readonly bins: number;
  /** The field was multiplied by e^(−α(t − startNs)), so its frequencies are ω − iα. */
  readonly dampingPerNs: number;
  /** As [bin][real, imaginary][TM, TE][ky][kx], with wavenumbers in the order of an FFT. */
  readonly data: Float32Array;
}

export type ScanPlaneValue = ScanPlane | PlaneWaves;

/** In rad/m, in the order of an FFT: zero, the positive ones, then the negative ones. */
export function wavenumbers(count: number, stepM: number): Float64Array {
  return Float64Array.from(
    { length: count },
    (_, i) => (2 * Math.PI * (2 * i < count ? i : i - count)) / (count * stepM),
  );
}

export function binStepMhz({ samples, intervalNs }: Pick<PlaneWaves, "samples" | "intervalNs">): number {
  return 1000 / (samples * intervalNs);
}
