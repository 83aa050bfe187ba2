import type { Complex } from "../material.ts";
import { minus, over, plus, root, scaled, times, turned } from "./complex.ts";

/** H₀⁽²⁾(z) and H₁⁽²⁾(z), each times e^(iz), from their Laplace integrals. */
export function scaledHankels(z: Complex): [Complex, Complex] {
  const step = Math.hypot(...z) > 1 ? 0.25 : 0.02;
  const slope = over([0, -0.5], z);
  let zeroth: Complex = [0.5, 0];
  let first: Complex = [0, 0];
  for (let y = step; y < 5; y += step) {
    const factor = root(plus([1, 0], scaled(slope, y * y)));
    zeroth = plus(zeroth, over([Math.exp(-y * y), 0], factor));
    first = plus(first, scaled(factor, y * y * Math.exp(-y * y)));
  }
  const lead = scaled(times(root(over([2, 0], z)), turned(Math.PI / 4)), (2 * step) / Math.PI);
  return [times(lead, zeroth), times(times(lead, [0, 2]), first)];
}

/** J′ₙ(z)/Jₙ(z) from n = 0 to `top`. The recurrence is stable downward, and cannot overflow in a good conductor. */
function besselSlopes(z: Complex, top: number): Complex[] {
  const slopes: Complex[] = [];
  let slope: Complex = [0, 0];
  for (let n = Math.ceil(Math.max(top, 1.1 * Math.hypot(...z))) + 16; n > 0; n--) {
    slope = minus(over([n - 1, 0], z), over([1, 0], plus(slope, over([n, 0], z))));
    if (n <= top + 1) slopes.push(slope);
  }
  return slopes.reverse();
}

/**
 * The coefficients aₙ of the wave that a cylinder scatters, from n = 0 up, each times e^(−2ikR) so that they stay finite
 * in lossy ground. `inside` is null for metal; `muRatio` is the permeability outside over that inside.
 */
export function cylinderSeries(kR: Complex, inside: { kR: Complex; muRatio: Complex } | null): Complex[] {
  const size = Math.hypot(...kR);
  const top = Math.floor(size + 4 * Math.cbrt(size) + 2);
  const within =
    inside && besselSlopes(inside.kR, top).map((d) => times(d, times(inside.kR, inside.muRatio)));
  let [hankel, next] = scaledHankels(kR);
  return besselSlopes(kR, top).map((slope, n) => {
    const outgoing = minus(over([n, 0], kR), over(next, hankel));
    // −Jₙ/Hₙ, by the Wronskian.
    const metal = over([0, 2 / Math.PI], times(times(kR, minus(outgoing, slope)), times(hankel, hankel)));
    [hankel, next] = [next, minus(times(over([2 * n + 2, 0], kR), next), hankel)];
    if (!within) return metal;
    return times(metal, over(minus(times(kR, slope), within[n]), minus(times(kR, outgoing), within[n])));
  });
}

/** Σ (−1)ⁿ·aₙ·cos nφ over both signs of n, with the phase `bend`·(n² − ¼) that a curved wave front adds. */
export function sumSeries(series: readonly Complex[], cosines: readonly number[], bend: number): Complex {
  let [re, im] = turned(bend / 4);
  let [stepRe, stepIm] = turned(Math.PI - bend);
  const [growRe, growIm] = turned(-2 * bend);
  let [sumRe, sumIm] = [0, 0];
  for (let n = 0; n < series.length; n++) {
    const weight = (n === 0 ? 1 : 2) * cosines[n];
    sumRe += weight * (series[n][0] * re - series[n][1] * im);
    sumIm += weight * (series[n][0] * im + series[n][1] * re);
    const [lastRe, lastStepRe] = [re, stepRe];
    re = re * stepRe - im * stepIm;
    im = lastRe * stepIm + im * stepRe;
    stepRe = stepRe * growRe - stepIm * growIm;
    stepIm = lastStepRe * growIm + stepIm * growRe;
  }
  return [sumRe, sumIm];
}
