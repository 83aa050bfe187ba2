// Two parallel dipoles, side by side over a uniform half-space: a Sommerfeld integral at a complex frequency.
import { InputError } from "../../data/errors.ts";
import { formatNumber, LIGHT_M_PER_NS, periodNs } from "../../data/units.ts";
import { fromHalfSpectrum, halfSpectrum } from "../../dsp/transforms/dft.ts";
import { minus, over, plus, root, scaled, times, turned } from "../forward/complex.ts";
import { WAVELETS } from "../forward/recording.ts";
import { CONDUCTION_FACTOR, type Complex } from "../material.ts";

/** In Ω·ns/m. */
const MU_0 = 1256.637061;
const SAMPLES_PER_PERIOD = 20;
const PULSE_PERIODS = 1.5;
/** The last fifth of the transform is dropped, where undoing the damping magnifies its errors. */
const [SIZE, BINS] = [256, 52];
export const HALF_SPACE_SAMPLES = 200;
/** In wavelengths in air. Closer antennas need ever more of the integral, and further ones a longer record. */
const [LEAST_SEPARATION, MOST_SEPARATION] = [0.04, 2];

export interface DipolePair {
  /** Of the Ricker current, whose peak moment is 1 A·m. */
  readonly frequencyMhz: number;
  readonly separationM: number;
}

export function halfSpaceStepNs({ frequencyMhz }: DipolePair): number {
  return periodNs(frequencyMhz) / SAMPLES_PER_PERIOD;
}

/** Jₙ(x) as the mean of cos(nθ − x sin θ), which converges as soon as the points outnumber x. */
export function besselJ(order: number, x: number): number {
  const count = Math.ceil(x) + 20;
  let sum = 0;
  for (let i = 0; i < count; i++) {
    const angle = (Math.PI * (i + 0.5)) / count;
    sum += Math.cos(order * angle - x * Math.sin(angle));
  }
  return sum / count;
}

const timesMinusI = ([re, im]: Complex): Complex => [im, -re];
const exponential = ([re, im]: Complex): Complex => scaled(turned(im), Math.exp(re));

/** Eₓ in air, at a distance square to an x-dipole. */
export function broadsideField(omega: Complex, distanceM: number): Complex {
  const ikr = scaled([-omega[1], omega[0]], distanceM / LIGHT_M_PER_NS);
  const u = over([1, 0], ikr);
  const wave = times(timesMinusI(omega), exponential(minus([0, 0], ikr)));
  return scaled(times(wave, plus([1, 0], plus(u, times(u, u)))), MU_0 / (4 * Math.PI * distanceM));
}

/** The midpoints of the integral over lateral wavenumber, with what does not depend on frequency. */
export interface Rings {
  readonly separationM: number;
  readonly squared: Float64Array;
  /** (J₀ ± J₂)·W·K·dK / 8π. */
  readonly tm: Float64Array;
  readonly te: Float64Array;
}

/** W = exp(−(K/cut)⁸) ends the integral smoothly, even with the antennas on the ground. */
export function ringsFor(separationM: number, stepPerM: number, cutPerM: number): Rings {
  const lateral = new Float64Array(Math.ceil((1.5 * cutPerM) / stepPerM)).map((_, i) => (i + 0.5) * stepPerM);
  const [zeroth, second] = [0, 2].map((order) =>
    lateral.map(
      (k) =>
        (besselJ(order, k * separationM) * Math.exp(-((k / cutPerM) ** 8)) * k * stepPerM) / (8 * Math.PI),
    ),
  );
  return {
    separationM,
    squared: lateral.map((k) => k * k),
    tm: zeroth.map((value, i) => value + second[i]),
    te: zeroth.map((value, i) => value - second[i]),
  };
}

/** Gives the received Eₓ at each standoff, for any soil. */
export type SoilResponse = (
  permittivity: number,
  conductivityMsPerM: number,
  standoffsCm: readonly number[],
) => Complex[];

/** Everything at one frequency that soils can share is worked out once. */
export function responseAt(omega: Complex, rings: Rings): SoilResponse {
  const count = rings.squared.length;
  const airSquared = scaled(times(omega, omega), LIGHT_M_PER_NS ** -2);
  const omegaMu = scaled(omega, MU_0);
  const direct = broadsideField(omega, rings.separationM);
  const [air, tm, te, sum] = [0, 1, 2, 3].map(() => new Float64Array(2 * count));
  for (let i = 0; i < count; i++) {
    // The damping keeps the imaginary part negative, so this root decays.
    const kz = root([airSquared[0] - rings.squared[i], airSquared[1]]);
    air.set(kz, 2 * i);
    tm.set(scaled(over(times(omegaMu, kz), airSquared), rings.tm[i]), 2 * i);
    te.set(scaled(over(omegaMu, kz), rings.te[i]), 2 * i);
  }
  let paths = new Map<number, Float64Array>();
  const downAndUp = (standoffCm: number): Float64Array => {
    const path = new Float64Array(2 * count);
    for (let i = 0; i < path.length; i += 2) {
      const size = Math.exp(0.02 * standoffCm * air[i + 1]);
      path[i] = size * Math.cos(0.02 * standoffCm * air[i]);
      path[i + 1] = -size * Math.sin(0.02 * standoffCm * air[i]);
    }
    return path;
  };
  return (permittivity, conductivityMsPerM, standoffsCm) => {
    const eps = plus([permittivity, 0], over([0, -CONDUCTION_FACTOR * conductivityMsPerM], omega));
    reflect(sum, eps, times(eps, airSquared), rings.squared, { air, tm, te });
    paths = new Map(standoffsCm.map((cm) => [cm, paths.get(cm) ?? downAndUp(cm)]));
    return standoffsCm.map((cm) => minus(direct, sumOfProducts(sum, paths.get(cm) as Float64Array)));
  };
}

/** Fills `sum` with Γ_TM·tm + Γ_TE·te. It is the inner loop, so its complex numbers are written out. */
function reflect(
  sum: Float64Array,
  [epsRe, epsIm]: Complex,
  [groundRe, groundIm]: Complex,
  squared: Float64Array,
  { air, tm, te }: Record<"air" | "tm" | "te", Float64Array>,
): void {
  for (let ring = 0, i = 0; ring < squared.length; ring++, i += 2) {
    const real = groundRe - squared[ring];
    const size = Math.sqrt(real * real + groundIm * groundIm);
    const re = Math.sqrt((size + real) / 2);
    const im = -Math.sqrt((size - real) / 2);
    const airRe = air[i];
    const airIm = air[i + 1];
    const byRe = epsRe * airRe - epsIm * airIm;
    const byIm = epsRe * airIm + epsIm * airRe;
    // (a − b)/(a + b) = (|a|² − |b|² + 2i·Im(a·b*)) / |a + b|².
    const teOver = 1 / ((airRe + re) ** 2 + (airIm + im) ** 2);
    const teRe = (airRe * airRe + airIm * airIm - size) * teOver;
    const teIm = 2 * (airIm * re - airRe * im) * teOver;
    const tmOver = 1 / ((re + byRe) ** 2 + (im + byIm) ** 2);
    const tmRe = (size - byRe * byRe - byIm * byIm) * tmOver;
    const tmIm = 2 * (im * byRe - re * byIm) * tmOver;
    sum[i] = tmRe * tm[i] - tmIm * tm[i + 1] + teRe * te[i] - teIm * te[i + 1];
    sum[i + 1] = tmRe * tm[i + 1] + tmIm * tm[i] + teRe * te[i + 1] + teIm * te[i];
  }
}

function sumOfProducts(a: Float64Array, b: Float64Array): Complex {
  let re = 0;
  let im = 0;
  for (let i = 0; i < a.length; i += 2) {
    re += a[i] * b[i] - a[i + 1] * b[i + 1];
    im += a[i] * b[i + 1] + a[i + 1] * b[i];
  }
  return [re, im];
}

export interface SoilUnder {
  readonly permittivity: number;
  readonly conductivityMsPerM: number;
  readonly standoffsCm: readonly number[];
}

/** Eₓ in V/m from time 0, with the current's peak a period and a half later: a trace for each standoff of each soil. */
export function halfSpaceTraces(
  pair: DipolePair,
  soils: readonly SoilUnder[],
  progress: (share: number) => void = () => {},
): Float64Array[] {
  const wavelengthM = LIGHT_M_PER_NS * periodNs(pair.frequencyMhz);
  const [leastM, mostM] = [LEAST_SEPARATION * wavelengthM, MOST_SEPARATION * wavelengthM];
  if (pair.separationM < leastM || pair.separationM > mostM)
    throw new InputError(
      `At ${pair.frequencyMhz} MHz the half-space model takes antennas ${formatNumber(leastM, 2)} to ${formatNumber(mostM, 2)} m apart, and not ${pair.separationM} m. Change separationM.`,
    );
  const stepNs = halfSpaceStepNs(pair);
  const damping = Math.log(100) / (SIZE * stepNs);
  const omegaOf = (bin: number): number => (2 * Math.PI * bin) / (SIZE * stepNs);
  const densest = soils.reduce((most, { permittivity }) => Math.max(most, permittivity), 1);
  const cutPerM = Math.max(
    80 / pair.separationM,
    (2 * omegaOf(BINS - 1) * Math.sqrt(densest)) / LIGHT_M_PER_NS,
  );
  const rings = ringsFor(pair.separationM, damping / (3 * LIGHT_M_PER_NS), cutPerM);
  const growth = new Float64Array(SIZE).map((_, i) => Math.exp(damping * i * stepNs));
  const current = halfSpectrum(
    growth.map((gain, i) => WAVELETS.ricker.at(i / SAMPLES_PER_PERIOD - PULSE_PERIODS) / gain),
  );
  const spectra = soils.flatMap(({ standoffsCm }) => standoffsCm.map(() => new Float64Array(2 * BINS)));
  for (let bin = 0; bin < BINS; bin++) {
    const respond = responseAt([omegaOf(bin), -damping], rings);
    let trace = 0;
    soils.forEach(({ permittivity, conductivityMsPerM, standoffsCm }, index) => {
      if (index % 64 === 0) progress((bin + index / soils.length) / BINS);
      for (const field of respond(permittivity, conductivityMsPerM, standoffsCm))
        spectra[trace++].set(times(field, [current[2 * bin], current[2 * bin + 1]]), 2 * bin);
    });
  }
  return spectra.map((bins) =>
    fromHalfSpectrum(bins, SIZE)
      .slice(0, HALF_SPACE_SAMPLES)
      .map((value, i) => value * growth[i]),
  );
}
