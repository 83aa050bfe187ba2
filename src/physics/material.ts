import type { Material, Relaxation } from "../data/medium.ts";
import { LIGHT_M_PER_NS } from "../data/units.ts";

/** σ/(ωε₀) = this · σ/ω, for σ in mS/m and ω in rad/ns. */
export const CONDUCTION_FACTOR = 0.11294091;

/** Delay is e^(−iωτ), so loss is a negative imaginary part. */
export type Complex = readonly [re: number, im: number];

export function constant(value: number): Relaxation {
  return { low: value, high: value, tauNs: 1, alpha: 1 };
}

export function losslessMaterial(velocityMPerNs: number): Material {
  return {
    permittivity: constant((LIGHT_M_PER_NS / velocityMPerNs) ** 2),
    permeability: constant(1),
    conductivityMsPerM: 0,
  };
}

/** The Cole-Cole value at ω rad/ns. */
export function relaxed({ low, high, tauNs, alpha }: Relaxation, omega: number): Complex {
  const size = (omega * tauNs) ** alpha;
  const [re, im] = [1 + size * Math.cos((Math.PI * alpha) / 2), size * Math.sin((Math.PI * alpha) / 2)];
  const scale = (low - high) / (re * re + im * im);
  return [high + scale * re, -scale * im];
}

/** Relative, with conduction. ω must be above 0. */
export function permittivityAt(material: Material, omega: number): Complex {
  const [re, im] = relaxed(material.permittivity, omega);
  return [re, im - (CONDUCTION_FACTOR * material.conductivityMsPerM) / omega];
}

/** k = beta − i·loss, in rad/m and Np/m one way. ω must be above 0. */
export function wavenumberAt(material: Material, omega: number): { beta: number; loss: number } {
  const [[er, ei], [mr, mi]] = [permittivityAt(material, omega), relaxed(material.permeability, omega)];
  const size = (omega / LIGHT_M_PER_NS) * Math.sqrt(Math.hypot(er, ei) * Math.hypot(mr, mi));
  const angle = Math.abs(Math.atan2(ei, er) + Math.atan2(mi, mr)) / 2;
  return { beta: size * Math.cos(angle), loss: size * Math.sin(angle) };
}

export function phaseVelocityMPerNs(material: Material, frequencyMhz: number): number {
  const omega = (2 * Math.PI * frequencyMhz) / 1000;
  return omega / wavenumberAt(material, omega).beta;
}

/** One way. */
export function attenuationDbPerM(material: Material, frequencyMhz: number): number {
  return 20 * Math.LOG10E * wavenumberAt(material, (2 * Math.PI * frequencyMhz) / 1000).loss;
}

/** True if its velocity is the same at every frequency, which also means that it has no loss. */
export function isLossless({ permittivity, permeability, conductivityMsPerM }: Material): boolean {
  return conductivityMsPerM === 0 && [permittivity, permeability].every(({ low, high }) => low === high);
}

/** The lossless material that has this one's zero-frequency permittivity and permeability. */
export function atZeroFrequency({ permittivity, permeability }: Material): Material {
  return {
    permittivity: constant(permittivity.low),
    permeability: constant(permeability.low),
    conductivityMsPerM: 0,
  };
}
