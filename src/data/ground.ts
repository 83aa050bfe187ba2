export interface Layer {
  readonly thicknessM: number;
  readonly velocityMPerNs: number;
}

/** Where a velocity came from, as figures say it. */
export const VELOCITY_ORIGINS = {
  typed: "typed in",
  core: "calibrated on a known depth",
  fit: "fitted to hyperbolas",
  scan: "from the best focus",
  gather: "from a CMP or WARR gather",
  medium: "from a model of the ground",
  wired: "from another node",
  synthetic: "that of the simulation",
  instrument: "assumed from the instrument's setting",
  assumed: "assumed for typical ground",
} as const;

export type VelocityOrigin = keyof typeof VELOCITY_ORIGINS;

/** What a value knows of the ground: flat layers, the last without a bottom. */
export interface KnownGround {
  readonly layers: readonly Layer[];
  readonly origin: VelocityOrigin;
  /** These two are set only where they differ from the recording's, or once depths rest on them. */
  readonly separationM?: number;
  readonly delayNs?: number;
}

/** All that relates time to depth: the layers, the antennas' separation, and how late after time zero a pulse peaks. */
export type Ground = Required<KnownGround>;

export const uniform = (velocityMPerNs: number): Layer[] => [{ thicknessM: Infinity, velocityMPerNs }];

/** Where the pulse peaks. Depths count from there, since an echo is read at its peak. */
export interface Pulse {
  /** After time zero. */
  readonly delayNs: number;
  /** The direct wave's time between the antennas that the delay allows for; null if it does not rest on that wave. */
  readonly directNs: number | null;
}
