import { LIGHT_M_PER_NS } from "../../data/units.ts";

export interface Layer {
  readonly thicknessM: number;
  readonly velocityMPerNs: number;
}

/** Flat layers, the last without a bottom, under antennas `separationM` apart. */
export interface Ground {
  readonly layers: readonly Layer[];
  readonly separationM: number;
}

const directNs = ({ layers, separationM }: Ground): number => separationM / layers[0].velocityMPerNs;

export function timeAtDepthNs(ground: Ground, depthM: number): number {
  let [verticalNs, leftM] = [0, depthM];
  ground.layers.forEach(({ thicknessM, velocityMPerNs }, index) => {
    const partM = index === ground.layers.length - 1 ? leftM : Math.min(leftM, thicknessM);
    verticalNs += (2 * partM) / velocityMPerNs;
    leftM -= partM;
  });
  return Math.hypot(verticalNs, directNs(ground));
}

/** Null for a time before the ground wave, which has no depth. */
export function depthAtTimeM(ground: Ground, timeNs: number): number | null {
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
