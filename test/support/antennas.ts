// Closed forms and integrals for ideal dipoles, written apart from the code that they check.
import { allocateSamples } from "../../src/data/samples.ts";
import { minus, over, plus, scaled, times } from "../../src/physics/forward/complex.ts";
import type { Complex } from "../../src/physics/material.ts";

const [LIGHT, MU] = [0.299792458, 1256.637061];
const ONE: Complex = [1, 0];

export const size = ([re, im]: Complex) => Math.hypot(re, im);
const exp = ([re, im]: Complex) => scaled([Math.cos(im), Math.sin(im)], Math.exp(re));
const power = (z: Complex, by) => exp([by * Math.log(size(z)), by * Math.atan2(z[1], z[0])]);
const decaying = (z: Complex) => scaled(power(z, 0.5), power(z, 0.5)[1] > 0 ? -1 : 1);

export const ground = (low, sigma, high = low, tauNs = 1, alpha = 1) => ({
  permittivity: { low, high, tauNs, alpha },
  permeability: { low: 1, high: 1, tauNs: 1, alpha: 1 },
  conductivityMsPerM: sigma,
});
export const mediumOf = (material) => ({
  kind: "medium" as const,
  layers: [{ thicknessM: Infinity, material }],
});

function kSquared({ permittivity: { low, high, tauNs, alpha }, conductivityMsPerM }, omega: Complex) {
  const relaxing = over([low - high, 0], plus(ONE, power(times([0, tauNs], omega), alpha)));
  const epsilon = minus(plus([high, 0], relaxing), over([0, 0.11294091 * conductivityMsPerM], omega));
  return scaled(times(times(omega, omega), epsilon), LIGHT ** -2);
}

/** Ex, Ey and Ez of a dipole of 1 A·m along x in endless ground. */
export function dipole(material, omega: Complex, place: number[]): Complex[] {
  const r = Math.hypot(...place);
  const ikr = times([0, r], decaying(kSquared(material, omega)));
  const u = over(ONE, ikr);
  const near = plus(u, times(u, u));
  const lead = times(times([0, -MU / (4 * Math.PI * r)], omega), exp(scaled(ikr, -1)));
  return place.map((along, axis) =>
    times(
      lead,
      minus(
        scaled(plus(ONE, near), Number(axis === 0)),
        scaled(plus(ONE, scaled(near, 3)), (place[0] * along) / r ** 2),
      ),
    ),
  );
}

function bessel(order, x) {
  const count = Math.ceil(x) + 20;
  let sum = 0;
  for (let n = 0.5; n < count; n++)
    sum += Math.cos((order * Math.PI * n) / count - x * Math.sin((Math.PI * n) / count));
  return sum / count;
}

/** Sommerfeld's integral for the Ex that comes back from `below` to a parallel dipole at the side. */
export function reflected(host, below, depthM, apartM): (omega: Complex) => Complex {
  const step = 0.02;
  const rings = Array.from({ length: 900 }, (_, n) => (n + 0.5) * step).map((k) => [
    k,
    bessel(0, k * apartM),
    bessel(2, k * apartM),
  ]);
  return (omega) => {
    const [k1, k2] = [kSquared(host, omega), kSquared(below, omega)];
    let sum: Complex = [0, 0];
    for (const [k, j0, j2] of rings) {
      const [z1, z2] = [k1, k2].map((squared) => decaying(minus(squared, [k * k, 0])));
      const te = over(over(minus(z1, z2), plus(z1, z2)), z1);
      const tm = times(
        over(minus(times(k1, z2), times(k2, z1)), plus(times(k1, z2), times(k2, z1))),
        over(z1, k1),
      );
      const both = plus(scaled(tm, j0 + j2), scaled(te, j0 - j2));
      sum = plus(sum, scaled(times(both, exp(times([0, -2 * depthM], z1))), k * step));
    }
    return scaled(times(sum, omega), -MU / (8 * Math.PI));
  };
}

/** The spectrum of a Ricker pulse of 100 MHz about time zero. */
export function ricker(omega: Complex): Complex {
  const squared = scaled(times(omega, omega), (0.2 * Math.PI) ** -2);
  return scaled(times(squared, exp(scaled(squared, -1))), 20 / Math.sqrt(Math.PI));
}

/** A spectrum as a function of time, by a Fourier sum just off the real axis. */
export function inTime(spectrum: (omega: Complex) => Complex): (timeNs: number) => number {
  const omegas = Array.from({ length: 100 }, (_, n): Complex => [((n + 0.5) * 2 * Math.PI) / 200, -0.05]);
  const values = omegas.map(spectrum);
  return (timeNs) =>
    omegas.reduce((sum, omega, n) => sum + times(values[n], exp(times([0, timeNs], omega)))[0], 0) / 100;
}

/** The largest difference over the largest expected value. */
export function worstError(found: ArrayLike<number>, expected: ArrayLike<number>) {
  const peak = (values: number[]) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return peak(Array.from(expected, (value, i) => value - found[i])) / peak(Array.from(expected));
}

/** A dipole's field 0.3 m down on 128 × 128 cells of 0.1 m, at 100 MHz alone. Bin 1 of its spectra is the phasor. */
export function steadyPlane(material, depthM = 0.3, staggerM = 0) {
  const [cells, samples] = [128, 10];
  const data = allocateSamples(2 * samples * cells ** 2);
  for (let at = 0; at < 2 * cells ** 2; at++) {
    const component = Math.floor(at / cells ** 2);
    const place = [at % cells, Math.floor(at / cells) % cells].map(
      (i, axis) => 0.1 * (i - 64) + (axis === component ? staggerM : 0),
    );
    const [re, im] = dipole(material, [0.2 * Math.PI, 0], [...place, depthM])[component];
    for (let n = 0; n < samples; n++)
      data[2 * n * cells ** 2 + at] =
        0.2 * (re * Math.cos(0.2 * Math.PI * n) - im * Math.sin(0.2 * Math.PI * n));
  }
  const shape = { columns: cells, rows: cells, stepXM: 0.1, stepYM: 0.1, samples, startNs: 0, intervalNs: 1 };
  return {
    kind: "scan-plane" as const,
    name: "steady",
    ...shape,
    depthM,
    material,
    feed: null,
    staggerM: [staggerM, staggerM] as const,
    data,
  };
}
