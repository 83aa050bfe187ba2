import { InputError } from "../../data/errors.ts";
import { withTimesMoved } from "../../data/fileAxes.ts";
import { formatNumber } from "../../data/units.ts";
import { type Signal, timesOf } from "../../dsp/signals/signal.ts";
import { rotated } from "../../dsp/signals/signalOps.ts";
import { resampled } from "../../dsp/signals/signalResample.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { CATEGORY, mapSignals, TIME_NS } from "./traces.ts";

export const shift = defineNode({
  type: "shift",
  version: 1,
  title: "Shift or rotate",
  category: CATEGORY,
  summary: "Moves every trace later or earlier within its record.",
  keywords: "delay advance circular wrap roll time shift static",
  guide: {
    formula: String.raw`y(t)=x(t-\tau)`,
    symbols: "τ is the delay.",
    use: "To line a waveform up with another. Rotate brings the wrapped part of a periodic result back to the front.",
    risk: "A shift loses what leaves the record, and a rotation puts it at the other end. To move the time axis and lose nothing, use Linear operator. After Zero-time it changes no depth, since the direct wave moves too.",
    example: { delayNs: 10 },
  },
  inputs: { section: port.section({ domain: "time" }) },
  outputs: { section: port.section() },
  params: {
    delayNs: param.number({
      ...TIME_NS,
      label: "Delay",
      default: 0,
      slider: [-50, 50],
      wire: true,
      help: "Positive is later.",
    }),
    mode: param.choice({
      label: "Method",
      default: "shift",
      options: { shift: "Shift", rotate: "Rotate" },
      help: "A shift fills the gap with the end sample, and interpolates between samples. A rotation moves by whole samples.",
    }),
  },
  run({ section }, { delayNs, mode }, context) {
    const times = timesOf(section);
    const { stepNs, count } = times;
    if (mode === "rotate") {
      const later = Math.round(delayNs / stepNs);
      context.note("Rotated by", `${formatNumber(later * stepNs)} ns`);
      const placeOf = (i: number): number => (((i + later) % count) + count) % count;
      const turned = mapSignals(section, context, ({ values }) => rotated(values, later), { placeOf });
      return { section: withTimesMoved(turned, later * stepNs) };
    }
    if (Math.abs(delayNs) >= count * stepNs)
      throw new InputError(
        `delayNs moves everything out of this record of ${formatNumber(count * stepNs)} ns. Make it smaller.`,
      );
    const delayed = (signal: Signal): Float64Array =>
      resampled({ ...signal, startNs: signal.startNs + delayNs }, times).values;
    const moved = mapSignals(section, context, delayed, { placeOf: (i) => i + delayNs / stepNs });
    return { section: withTimesMoved(moved, delayNs) };
  },
});
