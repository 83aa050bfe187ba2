import { InputError } from "../../data/errors.ts";
import { formatNumber, nyquistMhz, periodNs, roundTo } from "../../data/units.ts";
import { resampleTraces } from "../../dsp/resampling/sinc.ts";
import { countIn, defineNode, param, port } from "../../graph/index.ts";
import { centreMhz } from "../shared/sampling.ts";

/** The share of the new Nyquist frequency that thinning leaves whole. */
const KEPT_BAND = 0.6;

export const resample = defineNode({
  type: "resample",
  version: 1,
  title: "Resample to an interval",
  category: "Time",
  summary:
    "Changes the time between samples, first removing the frequencies that a coarser step cannot hold.",
  guide: {
    formula: String.raw`y(t) = \sum_n x_n\,\operatorname{sinc}\!\big(2 f_c (t - t_n)\big)\,2 f_c \Delta t\;w(t - t_n)`,
    symbols:
      "xₙ is the sample at time tₙ, Δt the old interval and w a Kaiser window. The cut-off fc is the old Nyquist frequency, or 0.8 of the new one when thinning.",
    use: "To thin finely sampled data so that it runs faster, or to give two lines the same interval.",
    risk: "What a coarse step cannot hold is gone for good. A finer step draws smoother traces but resolves nothing more.",
    example: { intervalNs: 0.4 },
  },
  keywords: "decimate interpolate upsample downsample interval",
  inputs: { section: port.section({ domain: "time" }) },
  outputs: { section: port.section() },
  params: {
    intervalNs: param.number({
      label: "Interval",
      unit: "ns",
      default: "auto",
      auto: true,
      counts: "samples",
      min: 1e-5,
      max: 1e6,
      slider: [0.01, 10],
      log: true,
      help: "A count is the samples in a trace. Automatic thins to ten samples a period. Grid resamples along the line.",
    }),
  },
  async run({ section }, params, context) {
    const { axis, samplesPerTrace } = section;
    const centre = centreMhz(section, context);
    const spanNs = (samplesPerTrace - 1) * axis.step;
    const given =
      params.intervalNs === "auto"
        ? context.derive("intervalNs", Math.max(axis.step, roundTo(periodNs(centre) / 10, 3)))
        : params.intervalNs;
    const intervalNs = typeof given === "number" ? given : spanNs / ((countIn(given) as number) - 1);
    if (intervalNs === axis.step) return { section };
    const count = Math.floor(spanNs / intervalNs + 1e-9) + 1 || 0;
    if (count < 2)
      throw new InputError(
        `intervalNs (${given}) leaves under two samples in a record of ${formatNumber(spanNs)} ns. Make the step finer.`,
      );
    const keptMhz = KEPT_BAND * nyquistMhz(intervalNs);
    if (intervalNs > axis.step && keptMhz < 1.5 * centre)
      context.warn(
        `This step cuts into the signal, from ${formatNumber(keptMhz, 3)} MHz up. Make it finer to keep the pulse's shape.`,
      );
    const data = await resampleTraces(context.split, section, intervalNs / axis.step, count);
    return {
      section: {
        ...section,
        data,
        samplesPerTrace: count,
        axis: { ...axis, step: intervalNs },
        resampled: true,
      },
    };
  },
});
