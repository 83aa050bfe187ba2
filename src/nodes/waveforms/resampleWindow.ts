import { InputError } from "../../data/errors.ts";
import { formatNumber, roundTo } from "../../data/units.ts";
import { endNsOf, timesOf } from "../../dsp/signals/signal.ts";
import { resampled, timesBetween } from "../../dsp/signals/signalResample.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { AUTO_TIME_NS, CATEGORY, mapSignals, requireCount } from "./traces.ts";

export const resampleWindow = defineNode({
  type: "resample-window",
  version: 1,
  title: "Resample to a window",
  category: CATEGORY,
  summary:
    "Puts the samples at times of your choice, or at another waveform's, padding with the nearest sample.",
  keywords: "pad extend lengthen interpolate match sampling time window",
  guide: {
    formula: String.raw`t_j=t_\text{from}+j\,\Delta t`,
    symbols: "tⱼ is the time of new sample j, and Δt the new interval.",
    use: "To lengthen a record, or to give two waveforms the same times. To change only the interval, Resample is faster on a long line.",
    risk: "Padding repeats the end sample, which is not data. Linear interpolation blunts a pulse, and aliases when thinning.",
    example: { toNs: 80 },
  },
  inputs: {
    section: port.section({ domain: "time" }),
    like: port.optional(port.section({ label: "Times of", domain: "time" })),
  },
  outputs: { section: port.section() },
  params: {
    fromNs: param.number({
      ...AUTO_TIME_NS,
      label: "From",
      help: "The first sample. What is automatic comes from the second input if that is wired, else from the first.",
    }),
    toNs: param.number({ ...AUTO_TIME_NS, label: "To", help: "No sample lies after this." }),
    intervalNs: param.number({
      ...AUTO_TIME_NS,
      label: "Interval",
      min: 1e-6,
      slider: [0.01, 10],
      log: true,
      help: "The time between the new samples.",
    }),
    method: param.choice({
      label: "Interpolation",
      default: "sinc",
      options: { sinc: "Sinc", linear: "Linear" },
      help: "Sinc keeps a pulse's shape, and removes what a coarser interval cannot hold. Linear never overshoots a step.",
    }),
  },
  run({ section, like = section }, params, context) {
    const [own, usual] = [timesOf(section), timesOf(like)];
    const taken = (name: "fromNs" | "toNs" | "intervalNs", auto: number): number => {
      if (params[name] !== "auto") return params[name];
      context.derive(name, roundTo(auto, 10));
      return auto;
    };
    const [fromNs, toNs] = [taken("fromNs", usual.startNs), taken("toNs", endNsOf(usual))];
    const times = timesBetween(fromNs, toNs, taken("intervalNs", usual.stepNs));
    if (times.count < 1 || toNs < own.startNs || fromNs > endNsOf(own)) {
      throw new InputError(
        `The window from ${formatNumber(fromNs)} to ${formatNumber(toNs)} ns holds none of the record, which runs from ${formatNumber(own.startNs)} to ${formatNumber(endNsOf(own))} ns. Change fromNs and toNs.`,
      );
    }
    requireCount(times.count, "Shorten the window, or raise intervalNs.");
    const paddedNs = Math.max(0, own.startNs - fromNs) + Math.max(0, endNsOf(times) - endNsOf(own));
    if (paddedNs > 1e-6 * own.stepNs) context.note("Padded", `${formatNumber(paddedNs)} ns`);
    return {
      section: mapSignals(section, context, (signal) => resampled(signal, times, params.method).values, {
        times,
      }),
    };
  },
});
