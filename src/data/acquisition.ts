/** Where a grid file puts some of a line's traces, in the grid's metres. The traces are fractional, and rise. */
export interface GridPlaces {
  readonly file: string;
  readonly sourceTrace: readonly number[];
  readonly x: readonly number[];
  readonly y: readonly number[];
}

/** What the instrument recorded about the survey. Unknown is null. */
export interface Acquisition {
  readonly antennaMhz: number | null;
  readonly antennaSeparationM: number | null;
  /** Seconds between the recorded traces of a line triggered by time. */
  readonly traceIntervalS: number | null;
  /** How many of the file's traces Stack has put into each one. `traceIntervalS` has grown by this factor. */
  readonly stackFold?: number;
  /** What Grid has done: given the traces their positions, or also resampled them to even steps. */
  readonly gridded?: "placed" | "resampled";
  /** The velocity that the operator set for the instrument's depth scale. It is not a measurement. */
  readonly velocitySettingMPerNs: number | null;
  /** Gain already in the samples: dB at even steps from `startNs` to `endNs` of the section's time axis. */
  readonly rangeGain: {
    readonly db: readonly number[];
    readonly startNs: number;
    readonly endNs: number;
  } | null;
  /** ISO 8601 date, or date and time, by the instrument's clock. */
  readonly recordedAt: string | null;
  /** When some traces were recorded, by the GPS: seconds of UTC, running on past midnight. Both rise. */
  readonly gpsClock?: { readonly sourceTrace: Float64Array; readonly timeS: Float64Array };
  /** Of the GPS fixes that placed the line, by the file's own trace numbers. `data/fixes.ts` reads it. */
  readonly fixes?: { readonly quality: Uint8Array | null; readonly rejected: readonly number[] };
  /** The system that the line was in before it was put in true metres for a plan. Exports return to it. */
  readonly deliveryCrs?: string;
  readonly gridPlaces?: GridPlaces;
  /** Where this channel of an array lies from the positioning antenna: ahead of it, and to its right. */
  readonly arrayOffset?: { readonly aheadM: number; readonly rightM: number };
}
