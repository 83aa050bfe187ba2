import { InputError } from "../../data/errors.ts";
import { formatNumber } from "../../data/units.ts";
import {
  endNsOf,
  envelopeOf,
  indexOfMax,
  type Signal,
  type Times,
  timesOf,
} from "../../dsp/signals/signal.ts";
import { convolutionWith, onOwnTimes } from "../../dsp/signals/signalOps.ts";
import { atStep } from "../../dsp/signals/signalResample.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { CATEGORY, companionOf, mapSignals } from "./traces.ts";

export const convolve = defineNode({
  type: "convolve",
  version: 1,
  title: "Convolve",
  category: CATEGORY,
  summary: "Passes a waveform or a section through a system whose impulse response is a second waveform.",
  keywords: "convolution filter kernel wavelet receiver electronics response",
  guide: {
    formula: String.raw`y(t)=\int x(\tau)\,g(t-\tau)\,d\tau`,
    symbols: "x is the signal and g the response, with time in ns.",
    use: "To add the receiver's electronics or a source pulse to a simulation, or to check a deconvolution by undoing it.",
    risk: "Times add, so a response that peaks at 15 ns delays everything by 15 ns. Amplitudes are multiplied by ns.",
    example: "examples/waveforms",
  },
  inputs: {
    section: port.section({ label: "Signal", domain: "time" }),
    kernel: port.section({ label: "Response", domain: "time" }),
  },
  outputs: { section: port.section() },
  params: {
    keep: param.choice({
      label: "Keep",
      default: "record",
      options: { record: "The signal's times", all: "The whole result" },
      help: "The whole result is as long as both inputs together.",
    }),
  },
  run({ section, kernel }, { keep }, context) {
    const own = timesOf(section);
    const response = atStep(companionOf(kernel, own.stepNs, "The response", context), own.stepNs);
    const apply = convolutionWith(response, own);
    const whole: Times = {
      ...own,
      startNs: own.startNs + response.startNs,
      count: own.count + response.values.length - 1,
    };
    const delayNs = response.startNs + indexOfMax(envelopeOf(response.values)) * own.stepNs;
    if (keep === "record" && (whole.startNs > endNsOf(own) || endNsOf(whole) < own.startNs)) {
      throw new InputError(
        `The response starts at ${formatNumber(response.startNs)} ns, which moves the result out of the signal's record. Keep the whole result, or move the response with Linear operator.`,
      );
    }
    context.note("Delay", `${formatNumber(delayNs)} ns`);
    const times = keep === "all" ? whole : own;
    const through = (signal: Signal): Float64Array =>
      (keep === "all" ? apply(signal) : onOwnTimes(apply(signal), own)).values;
    const placeOf = (i: number): number => i + (own.startNs + delayNs - times.startNs) / own.stepNs;
    const result = mapSignals(section, context, through, { times, placeOf });
    // An impulse response times ns is a plain amplitude again.
    return {
      section: section.quantity?.unit === "1/ns" ? { ...result, quantity: { label: "Amplitude" } } : result,
    };
  },
});
