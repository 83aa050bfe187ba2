import type { VelocityOrigin } from "./ground.ts";

/** ε(ω) = high + (low − high) / (1 + (iωτ)^α), and likewise for permeability. */
export interface Relaxation {
  /** The relative value at zero frequency, and at infinite frequency. */
  readonly low: number;
  readonly high: number;
  readonly tauNs: number;
  /** 1 is a Debye relaxation. */
  readonly alpha: number;
}

export interface Material {
  readonly permittivity: Relaxation;
  readonly permeability: Relaxation;
  readonly conductivityMsPerM: number;
}

/** Flat layers from the surface down. The last has no bottom, and its thickness is Infinity. */
export interface Medium {
  readonly kind: "medium";
  readonly layers: readonly { readonly thicknessM: number; readonly material: Material }[];
  /** Absent for a medium that was typed or chosen. */
  readonly origin?: VelocityOrigin;
}
