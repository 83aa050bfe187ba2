// The extended Bennia-Riad filter: H = Y·conj(X) / (P·(p + γ + λ(f/f_stop)⁴)), with P = max|X|² and p = |X|²/P.
import { InputError } from "../../data/errors.ts";
import { formatNumber, nyquistMhz } from "../../data/units.ts";
import { median } from "../statistics/statistics.ts";
import { fromHalfSpectrum, halfSpectrum, multiply, powerOf } from "../transforms/dft.ts";
import { nextPowerOfTwo } from "../transforms/fft.ts";
import { indexOfMax, type Signal } from "./signal.ts";
import { atStep } from "./signalResample.ts";

interface BenniaRiad {
  /** Keeps noise down where the reference is weak. */
  readonly gamma: number;
  /** Smooths. */
  readonly lambda: number;
  /** The signal lies below `passMhz`, and only noise above `stopMhz`. */
  readonly passMhz: number;
  readonly stopMhz: number;
}

export type BenniaRiadOptions = { readonly [Name in keyof BenniaRiad]?: number | "auto" };

export interface Deconvolver extends BenniaRiad {
  /** The result's power in the stop band over that in the pass band. */
  readonly leak: number;
  /** The share of the reference's pass band that the filter takes away. */
  readonly loss: number;
  /** The peak that an exact copy of the reference gives, in 1/ns. */
  readonly unitPeak: number;
  /** The lags before zero that a result starts with. */
  readonly lead: number;
  /** The impulse response in 1/ns at every lag. Its time is the delay after the reference. */
  apply(this: void, signal: Signal): Signal;
}

const PASS_LEVEL = 0.01;
/** Of the Nyquist frequency. It leaves a stop band to measure the noise in. */
export const HIGHEST_PASS = 0.4;
const [LEAST_GAMMA, MOST_GAMMA] = [1e-8, 0.01];
const [ENOUGH_LEAK, MOST_LOSS] = [1e-4, 0.05];

const sum = (values: Float64Array): number => values.reduce((total, value) => total + value, 0);

/** The share of the peak power above which the reference is signal: 20 dB down, or clear of its noise. */
function passLevelOf(share: Float64Array): number {
  const noise = median(share.subarray(share.length >> 1)) / Math.LN2;
  // The strongest of n bins of noise is about ln n times their mean.
  const clear = (Math.log(share.length) + 5) * noise;
  // A reference that is strong throughout is broadband, and not noisy.
  return clear < 0.5 ? Math.max(PASS_LEVEL, clear) : PASS_LEVEL;
}

function edgesOf(
  share: Float64Array,
  ownBins: number,
  limitMhz: number,
  { passMhz = "auto", stopMhz = "auto" }: BenniaRiadOptions,
): Pick<BenniaRiad, "passMhz" | "stopMhz"> {
  const level = passLevelOf(share.subarray(0, ownBins));
  const highest = Math.max(
    1,
    share.findLastIndex((p) => p >= level),
  );
  const found = Math.min((highest * limitMhz) / (share.length - 1), HIGHEST_PASS * limitMhz);
  const pass = passMhz !== "auto" ? passMhz : stopMhz !== "auto" && found >= stopMhz ? stopMhz / 2 : found;
  const stop =
    stopMhz === "auto" ? Math.min(2 * pass, Math.max(0.8 * limitMhz, (pass + limitMhz) / 2)) : stopMhz;
  if (pass > 0 && pass < stop && stop < limitMhz) return { passMhz: pass, stopMhz: stop };
  throw new InputError(
    `passMhz (${formatNumber(pass)}) must be below stopMhz (${formatNumber(stop)}), and that below the Nyquist frequency of ${formatNumber(limitMhz)} MHz. Move them, or set both to auto.`,
  );
}

/** The least λ that is enough, by bisection of its logarithm. */
function leastLambda(isEnough: (lambda: number) => boolean): number {
  if (isEnough(0)) return 0;
  let [low, high] = [-12, 4];
  for (let round = 0; round < 40; round++) {
    const middle = (low + high) / 2;
    if (isEnough(10 ** middle)) high = middle;
    else low = middle;
  }
  return 10 ** high;
}

/** Designs one filter for signals that share their sampling and length. The reference may have any step. */
export function designDeconvolver(
  signals: readonly Signal[],
  reference: Signal,
  options: BenniaRiadOptions = {},
): Deconvolver {
  const [{ stepNs, values }] = signals;
  const x = atStep(reference, stepNs).values;
  const length = x.length + values.length - 1;
  const size = nextPowerOfTwo(length);
  const spectrum = halfSpectrum(x, size);
  const powerX = powerOf(spectrum);
  const peak = powerX[indexOfMax(powerX)];
  if (!(peak > 0))
    throw new InputError(
      "The reference is zero throughout, so nothing can be divided by it. Supply a pulse.",
    );
  const share = powerX.map((power) => power / peak);
  const powerY = new Float64Array(share.length);
  for (const signal of signals) {
    powerOf(halfSpectrum(signal.values, size)).forEach((power, bin) => {
      powerY[bin] += power / signals.length;
    });
  }

  const binMhz = 1000 / (size * stepNs);
  // A reference that was sampled more coarsely has no noise to measure above its own band.
  const ownEnd = reference.stepNs > 1.01 * stepNs ? (0.8 * nyquistMhz(reference.stepNs)) / binMhz : Infinity;
  const edges = edgesOf(share, Math.max(2, ownEnd), nyquistMhz(stepNs), options);
  const pass = (bins: Float64Array): Float64Array =>
    bins.subarray(0, Math.floor(edges.passMhz / binMhz + 1e-9) + 1);
  const firstStop = Math.ceil(edges.stopMhz / binMhz - 1e-9);
  const gain = sum(pass(powerY)) / sum(pass(powerX));
  const noiseX = median(powerX.subarray(firstStop, ownEnd > firstStop + 4 ? ownEnd : Infinity));
  const noise = (median(powerY.subarray(firstStop)) / gain || 0) + noiseX;
  const { gamma: givenGamma = "auto", lambda: givenLambda = "auto" } = options;
  const gamma =
    givenGamma === "auto"
      ? Math.min(MOST_GAMMA, Math.max(LEAST_GAMMA, noise / (peak * Math.LN2)))
      : givenGamma;

  const rough = share.map((_, bin) => ((bin * binMhz) / edges.stopMhz) ** 4);
  const inverseAt = (lambda: number): Float64Array =>
    share.map((p, bin) => (p > 0 ? 1 / (p + gamma + lambda * rough[bin]) : 0));
  const qualityAt = (lambda: number): Pick<Deconvolver, "leak" | "loss"> => {
    const inverse = inverseAt(lambda);
    const powerH = inverse.map((each, bin) => powerY[bin] * share[bin] * each * each);
    const lost = pass(share).map((p, bin) => p * (1 - p * inverse[bin]) ** 2);
    return {
      leak: sum(powerH.subarray(firstStop)) / sum(pass(powerH)) || 0,
      loss: Math.sqrt(sum(lost) / sum(pass(share))) || 0,
    };
  };
  // In heavy noise γ alone takes the loss that is allowed, and then λ is needed most.
  const mostLoss = Math.max(MOST_LOSS, 1.25 * qualityAt(0).loss);
  const lambda =
    givenLambda === "auto"
      ? leastLambda((tried) => {
          const { leak, loss } = qualityAt(tried);
          return leak <= ENOUGH_LEAK || loss >= mostLoss;
        })
      : givenLambda;

  const inverse = inverseAt(lambda);
  const response = spectrum.map((part, at) => ((at % 2 ? -part : part) * inverse[at >> 1]) / (peak * stepNs));
  const kept = share.map((p, bin) => (bin === 0 || 2 * bin === size ? 1 : 2) * p * inverse[bin]);
  const lead = x.length - 1;
  return {
    ...edges,
    ...qualityAt(lambda),
    gamma,
    lambda,
    lead,
    unitPeak: sum(kept) / (size * stepNs),
    apply(signal) {
      const lags = fromHalfSpectrum(multiply(halfSpectrum(signal.values, size), response), size);
      const ordered = new Float64Array(length);
      ordered.set(lags.subarray(size - lead));
      ordered.set(lags.subarray(0, length - lead), lead);
      return { startNs: signal.startNs - reference.startNs - lead * stepNs, stepNs, values: ordered };
    },
  };
}

/** The response h for which signal = h ∗ reference, with the filter that was used. */
export function deconvolveSignal(
  signal: Signal,
  reference: Signal,
  options: BenniaRiadOptions = {},
): Deconvolver & { readonly response: Signal } {
  const filter = designDeconvolver([signal], reference, options);
  return { ...filter, response: filter.apply(signal) };
}
