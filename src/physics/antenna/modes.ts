// Plane waves in one material at a complex frequency. They go as e^(i(ωt − kx·x − ky·y − kz·z)), with z down.
import type { Material, Relaxation } from "../../data/medium.ts";
import { wavenumbers } from "../../data/scanPlane.ts";
import { LIGHT_M_PER_NS } from "../../data/units.ts";
import { minus, over, plus, root, scaled, times, turned } from "../forward/complex.ts";
import { FREE_SPACE_OHMS } from "../forward/recording.ts";
import { CONDUCTION_FACTOR, type Complex, constant } from "../material.ts";

export interface Wave {
  /** Relative, with conduction. */
  readonly permittivity: Complex;
  /** In rad²/m². */
  readonly kSquared: Complex;
  /** In Ω/m. */
  readonly omegaMu: Complex;
}

export function plainMaterial(permittivity: number, conductivityMsPerM: number): Material {
  return { permittivity: constant(permittivity), permeability: constant(1), conductivityMsPerM };
}

function relaxedAt({ low, high, tauNs, alpha }: Relaxation, [re, im]: Complex): Complex {
  const power = scaled(turned(alpha * Math.atan2(re, -im)), (tauNs * Math.hypot(re, im)) ** alpha);
  return plus([high, 0], over([low - high, 0], plus([1, 0], power)));
}

/** `omega` is in rad/ns, and is not 0. */
export function waveIn(material: Material, omega: Complex): Wave {
  const conduction = over([0, CONDUCTION_FACTOR * material.conductivityMsPerM], omega);
  const permittivity = minus(relaxedAt(material.permittivity, omega), conduction);
  const k0 = scaled(omega, 1 / LIGHT_M_PER_NS);
  const k0Mu = times(k0, relaxedAt(material.permeability, omega));
  return {
    permittivity,
    kSquared: times(times(k0, k0Mu), permittivity),
    omegaMu: scaled(k0Mu, FREE_SPACE_OHMS),
  };
}

/** The root that decays downward. It is kept off 0, where a wave along the plane has no finite admittance. */
export function verticalWavenumber({ kSquared }: Wave, lateralSquared: number): Complex {
  return root([kSquared[0] - lateralSquared || 1e-12, Math.min(0, kSquared[1])]);
}

/** In siemens: the horizontal magnetic field over the horizontal electric field. */
export function admittances({ kSquared, omegaMu }: Wave, kz: Complex): [tm: Complex, te: Complex] {
  return [over(kSquared, times(omegaMu, kz)), over(kz, omegaMu)];
}

/** e^(−ik·distance). */
export function travelled([re, im]: Complex, distance: number): Complex {
  return scaled(turned(-re * distance), Math.exp(im * distance));
}

export interface Lattice {
  readonly columns: number;
  readonly rows: number;
  readonly stepXM: number;
  readonly stepYM: number;
}

/** The cells of a spectrum by direction and by ring. All of a ring share kz, so it is worked out once. */
export interface Rings {
  readonly lateralSquared: Float64Array;
  /** For each cell. The direction at K = 0 is along x. */
  readonly ring: Int32Array;
  readonly cos: Float64Array;
  readonly sin: Float64Array;
}

let last: { key: string; rings: Rings } | undefined;

export function ringsOf({ columns, rows, stepXM, stepYM }: Lattice): Rings {
  // Every block of a run asks for the same one.
  const key = [columns, rows, stepXM, stepYM].join();
  if (last?.key === key) return last.rings;
  const [kx, ky] = [wavenumbers(columns, stepXM), wavenumbers(rows, stepYM)];
  const known = new Map<number, number>();
  const ring = new Int32Array(columns * rows);
  const [cos, sin] = [new Float64Array(ring.length).fill(1), new Float64Array(ring.length)];
  for (let cell = 0; cell < ring.length; cell++) {
    const [x, y] = [kx[cell % columns], ky[Math.floor(cell / columns)]];
    const squared = x * x + y * y;
    if (!known.has(squared)) known.set(squared, known.size);
    ring[cell] = known.get(squared) as number;
    if (cell === 0) continue;
    cos[cell] = x / Math.sqrt(squared);
    sin[cell] = y / Math.sqrt(squared);
  }
  last = { key, rings: { lateralSquared: Float64Array.from(known.keys()), ring, cos, sin } };
  return last.rings;
}
