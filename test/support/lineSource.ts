// Closed forms for a line current in uniform ground. They share no code with the engines.
import { STEP_NS } from "./groundModels.ts";

const LIGHT = 0.299792458;
const mul = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c];
const div = (a, [c, d]) => mul(a, [c / (c * c + d * d), -d / (c * c + d * d)]);
const sub = (a, b) => [a[0] - b[0], a[1] - b[1]];
const polar = (size, angle) => [size * Math.cos(angle), size * Math.sin(angle)];
const pow = ([re, im], power) => polar(Math.hypot(re, im) ** power, power * Math.atan2(im, re));

/** Hₙ⁽²⁾(z) = (2i/π)·iⁿ·∫₀^∞ exp(−iz·cosh t)·cosh nt dt, on a path that bends to where the integrand dies. */
function hankel(n, z) {
  const sum = [0, 0];
  const step = 0.02;
  for (let s = step / 2; s < 12; s += step) {
    const bend = -1.2 * Math.tanh(s);
    const cosh = (m) => [Math.cosh(m * s) * Math.cos(m * bend), Math.sinh(m * s) * Math.sin(m * bend)];
    const [re, im] = mul(z, cosh(1));
    if (im < -80) break;
    const term = mul(mul(polar(Math.exp(im), -re), cosh(n)), [step, (-1.2 * step) / Math.cosh(s) ** 2]);
    sum[0] += term[0];
    sum[1] += term[1];
  }
  return mul(polar(2 / Math.PI, ((n + 1) * Math.PI) / 2), sum);
}

function bessel(n, x) {
  let sum = 0;
  for (let i = 0; i < 128; i++) sum += Math.cos((n * i * Math.PI) / 64 - x * Math.sin((i * Math.PI) / 64));
  return [sum / 128, 0];
}

/** The field in V/m of a 500 MHz Ricker current, given the Green's function at each k. Time zero is its centre. */
function fieldOf(green, medium, samples) {
  const {
    permittivity,
    permittivityHigh = permittivity,
    tauNs = 1,
    alpha = 1,
    conductivityMsPerM = 0,
    permeability = 1,
  } = medium;
  const trace = new Float64Array(samples);
  const step = 0.1;
  for (let omega = step; omega < 4 * Math.PI; omega += step) {
    const relaxing = div([permittivity - permittivityHigh, 0], sub(pow([0, omega * tauNs], alpha), [-1, 0]));
    const epsilon = sub(relaxing, [-permittivityHigh, (0.11294091 * conductivityMsPerM) / omega]);
    const k = mul(pow(epsilon, 0.5), [(omega * Math.sqrt(permeability)) / LIGHT, 0]);
    const current =
      ((4 * Math.sqrt(Math.PI) * omega ** 2) / Math.PI ** 3) * Math.exp(-((omega / Math.PI) ** 2));
    const field = mul(green(k), [
      (-omega * 376.730313 * permeability * current * step) / (4 * LIGHT * Math.PI),
      0,
    ]);
    for (let i = 0; i < samples; i++) trace[i] += mul(field, polar(1, omega * i * STEP_NS))[0];
  }
  return trace;
}

export const lineField = (medium, rangeM, samples = 800) =>
  fieldOf((k) => hankel(0, mul(k, [rangeM, 0])), medium, samples);

/** The exact echo of a cylinder in lossless ground, under antennas that are together. `inside` is null for metal. */
export function cylinderField(permittivity, inside, radiusM, rangeM, samples = 800) {
  const slope = (f, n, x) => mul(sub(f(n - 1, x), f(n + 1, x)), [x / 2, 0]);
  const outgoing = (n, x) => hankel(n, [x, 0]);
  const green = ([k]) => {
    const [x, y] = [k * radiusM, k * radiusM * Math.sqrt(inside / permittivity)];
    const matched = (f, n) =>
      inside ? sub(mul(slope(f, n, x), bessel(n, y)), mul(f(n, x), slope(bessel, n, y))) : f(n, x);
    let sum = [0, 0];
    for (let n = 0; n < x + 4; n++) {
      const there = outgoing(n, k * rangeM);
      sum = sub(
        sum,
        mul(mul(div(matched(bessel, n), matched(outgoing, n)), mul(there, there)), [n ? 2 : 1, 0]),
      );
    }
    return sum;
  };
  return fieldOf(green, { permittivity }, samples);
}
