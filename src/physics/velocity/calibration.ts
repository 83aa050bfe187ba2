// One velocity from echoes whose depths are known.
import { type Ground, uniform } from "../../data/ground.ts";
import { depthAtTimeM } from "./ground.ts";

/** An echo with a known depth, and the velocity that it gives alone. */
export interface Core extends Pick<Ground, "separationM" | "delayNs"> {
  readonly peakNs: number;
  readonly depthM: number;
  readonly velocityMPerNs: number;
}

/** The least squares of the paths' lengths, so a deep core, which is the more exact, counts for more. */
export function commonVelocityMPerNs(cores: readonly Core[]): number {
  const weights = cores.map(({ peakNs, delayNs }) => (peakNs - delayNs) ** 2);
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return cores.reduce((sum, { velocityMPerNs }, index) => sum + (velocityMPerNs * weights[index]) / total, 0);
}

/** How much deeper than its known depth an echo shows. */
export function misfitM({ separationM, delayNs, peakNs, depthM }: Core, velocityMPerNs: number): number {
  return (depthAtTimeM({ layers: uniform(velocityMPerNs), separationM, delayNs }, peakNs) ?? 0) - depthM;
}

/** Two cores of which one is on the next swing are each an eighth of a wavelength off. Ground varies by some 3 %. */
export function toleranceM({ depthM }: Core, wavelengthM: number): number {
  return Math.max(wavelengthM / 8, 0.03 * depthM);
}
