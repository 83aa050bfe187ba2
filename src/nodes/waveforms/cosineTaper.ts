import { InputError } from "../../data/errors.ts";
import { formatNumber, roundTo } from "../../data/units.ts";
import { endNsOf, type Times, timesOf } from "../../dsp/signals/signal.ts";
import { type Taper, taperAt } from "../../dsp/signals/signalOps.ts";
import { defineNode, param, port, type RunContext } from "../../graph/index.ts";
import type { ValuesOf } from "../../graph/node.ts";
import { centreMhz } from "../shared/sampling.ts";
import { AUTO_TIME_NS, CATEGORY, mapSignals } from "./traces.ts";

export const taperParams = {
  fromNs: param.number({
    ...AUTO_TIME_NS,
    label: "Window from",
    help: "Everything before is zero. Automatic is the start of the record.",
  }),
  toNs: param.number({
    ...AUTO_TIME_NS,
    label: "Window to",
    help: "Everything after is zero. Automatic is the end of the record.",
  }),
  taperMhz: param.number({
    label: "Taper",
    unit: "MHz",
    default: "auto",
    auto: true,
    min: 1e-6,
    max: 1e9,
    slider: [10, 6000],
    log: true,
    help: "Each edge lasts half a period of this, inside the window. Automatic is 1.25 times the antenna's frequency: 125 MHz at 100.",
  }),
};

/** Fills in what is automatic from `usual`, and refuses a window that holds none of the record. */
export function resolveTaper(
  params: ValuesOf<typeof taperParams>,
  times: Times,
  usual: { readonly fromNs?: number; readonly toNs?: number; antennaMhz(this: void): number },
  { derive }: RunContext,
): Taper {
  const [startNs, endNs] = [times.startNs, endNsOf(times)];
  const taken = (name: keyof Taper, auto: () => number): number =>
    params[name] === "auto" ? derive(name, roundTo(auto(), 9)) : params[name];
  const fromNs = taken("fromNs", () => usual.fromNs ?? startNs);
  const toNs = taken("toNs", () => usual.toNs ?? endNs);
  if (fromNs >= toNs || toNs <= startNs || fromNs >= endNs) {
    throw new InputError(
      `The window from ${fromNs} to ${toNs} ns holds none of the record, which runs from ${formatNumber(startNs)} to ${formatNumber(endNs)} ns. Change fromNs and toNs.`,
    );
  }
  return { fromNs, toNs, taperMhz: taken("taperMhz", () => 1.25 * usual.antennaMhz()) };
}

export const cosineTaper = defineNode({
  type: "cosine-taper",
  version: 1,
  title: "Cosine taper",
  category: CATEGORY,
  summary: "Keeps a window of time with soft edges, and sets the rest to zero.",
  keywords: "window gate tukey isolate wavelet mute",
  guide: {
    formula: String.raw`w(t)=C\!\left(\frac{t-t_\text{from}}{T}\right)C\!\left(\frac{t_\text{to}-t}{T}\right)`,
    symbols:
      "C(u) rises as half a cosine from 0 at u = 0 to 1 at u = 1, and T is half a period of the taper's frequency.",
    use: "To cut one arrival out of a trace, for a reference pulse or a spectrum.",
    risk: "An edge that falls on the pulse changes its shape and its spectrum. The taper's frequency is not a filter's.",
    example: { fromNs: 10, toNs: 30 },
  },
  inputs: { section: port.section({ domain: "time" }) },
  outputs: { section: port.section() },
  params: taperParams,
  run({ section }, params, context) {
    const times = timesOf(section);
    const taper = resolveTaper(params, times, { antennaMhz: () => centreMhz(section, context) }, context);
    if (taper.toNs - taper.fromNs < 1000 / taper.taperMhz)
      context.warn("The two edges overlap, so the window never reaches 1. Widen it, or raise taperMhz.");
    const gains = new Float64Array(times.count).map((_, i) =>
      taperAt(taper, times.startNs + i * times.stepNs),
    );
    return {
      section: mapSignals(section, context, ({ values }) => values.map((value, i) => value * gains[i])),
    };
  },
});
