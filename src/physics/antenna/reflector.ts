// The depth of a flat reflector and what lies below it, from one echo and the antenna's field (Oden, 2006).
import { maxIndex, sum } from "d3-array";
import type { Material } from "../../data/medium.ts";
import { binStepMhz } from "../../data/scanPlane.ts";
import { peakOffset } from "../../dsp/statistics/statistics.ts";
import { minus, over, plus, scaled, times, turned } from "../forward/complex.ts";
import { omegaOf } from "../forward/recording.ts";
import { CONDUCTION_FACTOR, type Complex, permittivityAt, phaseVelocityMPerNs } from "../material.ts";
import {
  type Band,
  binsAbove,
  type Sampled,
  spectrumAt,
  synthesise,
  timesOf,
  trustedSamples,
} from "./band.ts";
import type { EchoModel } from "./response.ts";

export interface EchoProblem {
  readonly band: Band;
  /** The received waveform's spectrum over `band`. */
  readonly model: EchoModel;
  readonly host: Material;
  readonly separationM: number;
  readonly leastDepthM: number;
  /** The record within the window, and the window's weight at each of its samples. */
  readonly echo: Sampled;
  readonly weights: Float64Array;
}

export interface LoopResult {
  readonly depthM: number;
  /** How often the depth was moved; null if it never settled. */
  readonly rounds: number | null;
  /** The reflection coefficient as one number, and the frequency that it belongs to. */
  readonly gamma: Complex;
  readonly meanMhz: number;
  /** The echo deconvolved by that of a perfect reflector, where that is within 20 dB of its peak. */
  readonly spectrum: readonly { readonly mhz: number; readonly gamma: Complex }[];
  /** From `gamma` alone. Depth trades against its phase, so this conductivity is only a starting point. */
  readonly permittivity: number;
  readonly conductivityMsPerM: number;
}

const MOST_ROUNDS = 20;
const SETTLED_M = 1e-4;

const conjugate = ([re, im]: Complex): Complex => [re, -im];
const power = ([re, im]: Complex): number => re * re + im * im;

/** A modelled echo as the window would pass it. */
export function windowed({ band, echo, weights }: EchoProblem, spectrum: readonly Complex[]): Float64Array {
  const timesNs = timesOf(echo.startNs, echo.intervalNs, weights.length);
  return synthesise(band, spectrum, timesNs).map((value, n) => value * weights[n]);
}

/** The peak of the correlation's envelope. That of the correlation itself is half a cycle off for a negative echo. */
function delayNs(
  cross: readonly Complex[],
  omegas: readonly number[],
  { samples, intervalNs }: Band,
): number {
  const envelope = (lagNs: number): number =>
    power(cross.reduce((all, value, i) => plus(all, times(value, turned(omegas[i] * lagNs))), [0, 0]));
  const lags = timesOf((-samples * intervalNs) / 2, intervalNs, samples);
  let lagNs = lags[maxIndex(lags, envelope)];
  for (const step of [intervalNs, intervalNs / 16])
    lagNs += step * peakOffset(envelope(lagNs - step), envelope(lagNs), envelope(lagNs + step));
  return lagNs;
}

/** Moves a perfect reflector until no delay is left between its echo and the record, and then divides the two. */
export function runDepthLoop(problem: EchoProblem, startDepthM: number): LoopResult {
  const { band, model, host, separationM, leastDepthM, echo } = problem;
  const { startNs, intervalNs } = band;
  const whole = (depthM: number): Sampled => ({
    startNs,
    intervalNs,
    data: synthesise(band, model(depthM, 1), timesOf(startNs, intervalNs, trustedSamples(band))),
  });
  const spectrumOf = (waveform: Sampled, omegas: readonly number[]): Complex[] =>
    omegas.map((omega) => spectrumAt(waveform, [omega, 0]));
  const all = Array.from({ length: band.bins - 1 }, (_, bin) => omegaOf((bin + 1) * binStepMhz(band)));
  const { first, last } = binsAbove(spectrumOf(whole(startDepthM), all).map(power), 0.01);
  const omegas = all.slice(first, last + 1);
  const recorded = spectrumOf(echo, omegas);
  const crossWith = (modelled: readonly Complex[]): Complex[] =>
    modelled.map((value, i) => times(recorded[i], conjugate(value)));
  const velocity = phaseVelocityMPerNs(host, (1 + (first + last) / 2) * binStepMhz(band));

  let [depthM, rounds] = [startDepthM, 0];
  for (let stepM = Infinity; Math.abs(stepM) >= SETTLED_M && rounds <= MOST_ROUNDS; rounds++) {
    const lagNs = delayNs(crossWith(spectrumOf(whole(depthM), omegas)), omegas, band);
    const slant = Math.hypot(1, separationM / 2 / Math.max(depthM, separationM / 8, SETTLED_M));
    stepM = Math.max(leastDepthM - depthM, (slant * velocity * lagNs) / 2);
    depthM += stepM;
  }

  const perfect = spectrumOf({ ...echo, data: windowed(problem, model(depthM, 1)) }, omegas);
  const total = sum(perfect, power);
  const gamma = scaled(crossWith(perfect).reduce(plus), 1 / total);
  const omega = sum(perfect, (value, i) => power(value) * omegas[i]) / total;
  const ratio = over(minus([1, 0], gamma), plus([1, 0], gamma));
  const sinSquared = Math.sin(Math.atan2(separationM, 2 * depthM)) ** 2;
  const below = times(
    permittivityAt(host, omega),
    plus([sinSquared, 0], scaled(times(ratio, ratio), 1 - sinSquared)),
  );
  return {
    depthM,
    rounds: rounds > MOST_ROUNDS ? null : rounds,
    gamma,
    meanMhz: omega / omegaOf(1),
    spectrum: perfect.map((value, i) => ({ mhz: omegas[i] / omegaOf(1), gamma: over(recorded[i], value) })),
    permittivity: below[0],
    conductivityMsPerM: (-below[1] * omega) / CONDUCTION_FACTOR,
  };
}
