import { type RobustFit, robustFit } from "../../dsp/statistics/robustFit.ts";

/** What a fit holds fixed: the antennas' separation along the line, and the radius of the cylinder. */
export interface Geometry {
  readonly separationM: number;
  readonly radiusM: number;
}

export interface Hyperbola {
  readonly xM: number;
  /** The depth of the cylinder's centre. */
  readonly centreM: number;
  readonly velocityMPerNs: number;
}

export interface HyperbolaFit extends Hyperbola, RobustFit {}

/** Several times faster than `Math.hypot`. */
const length = (x: number, z: number): number => Math.sqrt(x * x + z * z);

/** Two-way time with the antennas' midpoint at `atM`. The echo comes from where the bisector of the two rays meets the cylinder. */
export function echoTimeNs(
  { xM, centreM, velocityMPerNs }: Hyperbola,
  { separationM, radiusM }: Geometry,
  atM: number,
): number {
  const near = atM - xM - separationM / 2;
  const far = near + separationM;
  const toNear = length(near, centreM);
  const toFar = length(far, centreM);
  if (radiusM === 0 || separationM === 0) return (toNear + toFar - 2 * radiusM) / velocityMPerNs;
  const across = near / toNear + far / toFar;
  const up = centreM / toNear + centreM / toFar;
  const x = (radiusM * across) / length(across, up);
  const z = centreM - (radiusM * up) / length(across, up);
  return (length(near - x, z) + length(far - x, z)) / velocityMPerNs;
}

/** The hyperbola with this apex; null if an echo cannot come from under the surface so early. */
export function throughApex(
  xM: number,
  apexNs: number,
  velocityMPerNs: number,
  { separationM, radiusM }: Geometry,
): Hyperbola | null {
  const centreM = radiusM + Math.sqrt((velocityMPerNs * apexNs) ** 2 - separationM ** 2) / 2;
  return apexNs > 0 && centreM > radiusM ? { xM, centreM, velocityMPerNs } : null;
}

/** About how far from the apex the echo is `delayNs` later than there. */
export function offsetForDelayM(hyperbola: Hyperbola, geometry: Geometry, delayNs: number): number {
  const { xM, centreM, velocityMPerNs } = hyperbola;
  // The target lies on an ellipse whose foci are the antennas.
  const major = (velocityMPerNs * (echoTimeNs(hyperbola, geometry, xM) + delayNs)) / 2 + geometry.radiusM;
  return major * Math.sqrt(1 - centreM ** 2 / (major ** 2 - geometry.separationM ** 2 / 4));
}

export function fitHyperbola(
  start: Hyperbola,
  geometry: Geometry,
  positionsM: readonly number[],
  timesNs: readonly number[],
  intervalNs: number,
): HyperbolaFit | null {
  const named = ([xM, centreM, velocityMPerNs]: readonly number[]): Hyperbola => ({
    xM,
    centreM: Math.abs(centreM),
    velocityMPerNs,
  });
  const fit = robustFit(
    (params, x) => echoTimeNs(named(params), geometry, x),
    [start.xM, start.centreM, start.velocityMPerNs],
    positionsM,
    timesNs,
    intervalNs,
  );
  return fit && { ...fit, ...named(fit.params) };
}
