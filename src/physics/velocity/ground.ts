import type { Ground, Layer } from "../../data/ground.ts";
import { LIGHT_M_PER_NS } from "../../data/units.ts";

export type { Layer };

/** Without a delay, times are those of the pulse's peak. */
type Path = Pick<Ground, "layers" | "separationM"> & Partial<Ground>;

const directNs = ({ layers, separationM }: Path): number => separationM / layers[0].velocityMPerNs;

/** When the echo from a depth peaks. */
export function timeAtDepthNs(ground: Path, depthM: number): number {
  let [verticalNs, leftM] = [0, depthM];
  ground.layers.forEach(({ thicknessM, velocityMPerNs }, index) => {
    const partM = index === ground.layers.length - 1 ? leftM : Math.min(leftM, thicknessM);
    verticalNs += (2 * partM) / velocityMPerNs;
    leftM -= partM;
  });
  return Math.hypot(verticalNs, directNs(ground)) + (ground.delayNs ?? 0);
}

/** The depth of an echo that peaks at a time. Null before the ground wave, which has no depth. */
export function depthAtTimeM(ground: Path, peakNs: number): number | null {
  const timeNs = peakNs - (ground.delayNs ?? 0);
  if (timeNs < directNs(ground)) return null;
  let [depthM, leftNs] = [0, Math.sqrt(timeNs ** 2 - directNs(ground) ** 2)];
  ground.layers.forEach(({ thicknessM, velocityMPerNs }, index) => {
    const partNs =
      index === ground.layers.length - 1 ? leftNs : Math.min(leftNs, (2 * thicknessM) / velocityMPerNs);
    depthM += (partNs * velocityMPerNs) / 2;
    leftNs -= partNs;
  });
  return depthM;
}

/** The one velocity that puts an echo at a known depth; null if the echo comes before the pulse has left. */
export function velocityForDepth(
  { separationM, delayNs }: Pick<Ground, "separationM" | "delayNs">,
  peakNs: number,
  depthM: number,
): number | null {
  return peakNs > delayNs ? Math.hypot(2 * depthM, separationM) / (peakNs - delayNs) : null;
}

/** A reflection's zero-offset time, and the RMS velocity down to it. */
export interface Reflection {
  readonly timeNs: number;
  readonly velocityMPerNs: number;
}

/** The layer above each reflection, in order of time. Null for one that no ground can give, which is then passed over. */
export function dixLayers(reflections: readonly Reflection[]): (Layer | null)[] {
  let above: Reflection = { timeNs: 0, velocityMPerNs: 0 };
  return reflections.map((below) => {
    const spanNs = below.timeNs - above.timeNs;
    const velocityMPerNs = Math.sqrt(
      (below.velocityMPerNs ** 2 * below.timeNs - above.velocityMPerNs ** 2 * above.timeNs) / spanNs,
    );
    if (!(spanNs > 0 && velocityMPerNs > 0 && velocityMPerNs <= LIGHT_M_PER_NS)) return null;
    above = below;
    return { velocityMPerNs, thicknessM: (velocityMPerNs * spanNs) / 2 };
  });
}

export const permittivityOf = (velocityMPerNs: number): number => (LIGHT_M_PER_NS / velocityMPerNs) ** 2;

/** Topp's regression for mineral soil, in m³/m³. */
export function toppWaterContent(permittivity: number): number {
  return -0.053 + permittivity * (0.0292 + permittivity * (-5.5e-4 + permittivity * 4.3e-6));
}
