/** A wavelet is the source's current in amperes, against time in periods of its peak frequency. */
export interface Wavelet {
  readonly label: string;
  /** It is negligible beyond this many periods from its centre, and above this multiple of its frequency. */
  readonly halfPeriods: number;
  readonly topFactor: number;
  at(this: void, periods: number): number;
}

export const WAVELETS = {
  ricker: {
    label: "Ricker",
    halfPeriods: Math.SQRT2,
    topFactor: 3.5,
    at: (u) => (1 - 2 * (Math.PI * u) ** 2) * Math.exp(-((Math.PI * u) ** 2)),
  },
  monocycle: {
    label: "Monocycle (Gaussian derivative)",
    halfPeriods: 1,
    topFactor: 4.75,
    at: (u) => -2 * Math.PI * u * Math.exp(0.5 - 2 * (Math.PI * u) ** 2),
  },
  gabor: {
    label: "Gabor (three cycles)",
    halfPeriods: 3,
    topFactor: 2.25,
    at: (u) => Math.sin(2 * Math.PI * u) * Math.exp(-1.4 * u * u),
  },
} satisfies Record<string, Wavelet>;

export type WaveletName = keyof typeof WAVELETS;

export const FREE_SPACE_OHMS = 376.730313;

/** The antennas lie on the surface. */
export interface Shot {
  readonly sourceM: number;
  readonly receiverM: number;
}

/** What an engine records. The first sample is at the centre of the source's pulse. */
export interface Recording {
  readonly antennaMhz: number;
  readonly wavelet: WaveletName;
  readonly intervalNs: number;
  readonly samples: number;
  readonly shots: readonly Shot[];
}

/** In rad/ns. */
export const omegaOf = (frequencyMhz: number): number => (2 * Math.PI * frequencyMhz) / 1000;

/** How long the source runs before time zero. */
export function leadNs({ wavelet, antennaMhz }: Recording): number {
  return (1000 * WAVELETS[wavelet].halfPeriods) / antennaMhz;
}
