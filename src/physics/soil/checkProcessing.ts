import type { SoilProcessing } from "../../data/soilModel.ts";
import { formatNumber, nyquistMhz } from "../../data/units.ts";
import { endNsOf } from "../../dsp/signals/signal.ts";
import { filterTapsOf, modelTimes } from "./attributes.ts";

const MOST_SAMPLES = 1 << 18;

/** Why attributes cannot be taken this way, as a sentence; null if they can. */
export function processingFault(processing: SoilProcessing): string | null {
  const { startNs, stepNs, samples, fromNs, toNs, lowCutMhz, highCutMhz, firstMhz, lastMhz } = processing;
  if (!(stepNs > 0 && Number.isInteger(samples) && samples >= 4 && samples <= MOST_SAMPLES))
    return `A waveform needs 4 to ${MOST_SAMPLES} samples at a positive interval, and not ${samples} at ${stepNs} ns.`;
  const [endNs, limitMhz] = [endNsOf(modelTimes(processing)), nyquistMhz(stepNs)];
  const nyquist = `the Nyquist frequency of ${formatNumber(limitMhz)} MHz`;
  if (!(fromNs > startNs - stepNs && toNs - fromNs > 2 * stepNs && toNs < endNs + stepNs))
    return `The window from fromNs (${fromNs}) to toNs (${toNs}) must span a few samples, inside the simulations' ${formatNumber(startNs)} to ${formatNumber(endNs)} ns.`;
  if (!(processing.taperMhz > 0)) return "taperMhz must be above 0.";
  if (!(lowCutMhz >= 0 && highCutMhz >= 0 && highCutMhz < limitMhz && lowCutMhz < (highCutMhz || limitMhz)))
    return `lowCutMhz (${lowCutMhz}) must be below highCutMhz (${highCutMhz}), and both below ${nyquist}.`;
  if (filterTapsOf(processing) > MOST_SAMPLES)
    return "lowCutMhz is too near 0, or too near highCutMhz, for a filter of this sampling.";
  if (/^[ft]d-/.test(processing.attributes) && !(firstMhz > 0 && firstMhz < lastMhz && lastMhz < limitMhz))
    return `firstMhz (${firstMhz}) must be below lastMhz (${lastMhz}), and that below ${nyquist}.`;
  return null;
}
