import { formatNumber, nyquistMhz, roundTo } from "../../data/units.ts";
import { designDeconvolver, HIGHEST_PASS } from "../../dsp/signals/benniaRiad.ts";
import { envelopeOf, indexOfMax, largestSize, type Signal, signalOf } from "../../dsp/signals/signal.ts";
import { mean, spreadIndices } from "../../dsp/statistics/statistics.ts";
import { defineNode, param, port, type RunContext } from "../../graph/index.ts";
import { CATEGORY, companionOf, mapSignals } from "./traces.ts";

/** The traces of a section from which its one filter is designed. */
const DESIGN_TRACES = 64;
const AUTO = { default: "auto", auto: true, log: true } as const;
const EDGE = { ...AUTO, unit: "MHz", min: 1e-6, max: 1e6, slider: [10, 6000] } as const;

export const benniaRiadParams = {
  gamma: param.number({
    ...AUTO,
    label: "Peak reduction γ",
    min: 0,
    max: 1e3,
    slider: [1e-8, 1],
    help: "More gives less noise and wider echoes. Automatic is the noise in the stop band, as a share of the reference's peak power.",
  }),
  lambda: param.number({
    ...AUTO,
    label: "Smoothing λ",
    min: 0,
    max: 1e6,
    slider: [1e-8, 100],
    help: "More takes away more of the high frequencies. Automatic is the least that quietens the stop band, and is often 0.",
  }),
  passMhz: param.number({
    ...EDGE,
    label: "Pass band up to",
    help: "The signal lies below this. Automatic is where the reference has fallen by 20 dB, or into its noise; GP Wave Utilities uses 200.",
  }),
  stopMhz: param.number({
    ...EDGE,
    label: "Stop band from",
    help: "Above this there is only noise. Automatic is twice the pass band's edge; GP Wave Utilities uses 400.",
  }),
};

function checkEnds({ values }: Signal, role: string, { warn }: RunContext): void {
  const few = Math.ceil(values.length / 50);
  const offRest = Math.max(
    ...[values.subarray(0, few), values.subarray(-few)].map((end) => Math.abs(mean(end))),
  );
  if (values.length > 16 && offRest > 0.1 * largestSize(values))
    warn(
      `${role} does not start and end at rest, which makes the result ring. Put Subtract ramp or Cosine taper before it.`,
    );
}

export const deconvolve = defineNode({
  type: "deconvolve",
  version: 1,
  title: "Deconvolve to an impulse response",
  category: CATEGORY,
  summary:
    "Divides a known pulse out of a waveform or a section, so that each echo becomes a narrow peak at its delay.",
  keywords:
    "bennia riad deterministic deconvolution impulse response inverse filter wiener wavelet reference",
  guide: {
    formula: String.raw`H=\frac{Y\,X^*}{|X|^2+P\,\bigl(\gamma+\lambda\,(f/f_\text{stop})^4\bigr)}`,
    symbols:
      "Y and X are the spectra of the signal and the reference, P is the reference's peak power, and H is the spectrum of the result.",
    use: "When the pulse is known, from a metal plate, an air shot or a simulation, and echoes overlap. Without a known pulse, use the spiking Deconvolution.",
    risk: "Too little γ magnifies noise and too much merges echoes. Every peak has side lobes, which are not echoes. A pulse that the ground has changed no longer matches the reference.",
    example: "deconvolve",
  },
  inputs: {
    section: port.section({ label: "Signal", domain: "time" }),
    reference: port.section({ label: "Reference", domain: "time" }),
  },
  outputs: { section: port.section() },
  face: ["gamma", "lambda"],
  params: {
    ...benniaRiadParams,
    delays: param.choice({
      label: "Keep",
      default: "record",
      options: { record: "Delays inside the record", all: "Every delay" },
      help: "The first has as many samples as the signal: the delays that put the reference's peak inside its record.",
    }),
    scale: param.choice({
      label: "Scale",
      default: "impulse",
      options: { impulse: "Impulse response (1/ns)", echo: "Echo strength" },
      help: "The impulse response, convolved with the reference, gives the signal. As echo strength, a copy of the reference peaks at 1.",
    }),
  },
  run({ section, reference }, { delays, scale, ...options }, context) {
    const stepNs = section.axis.step;
    const pulse = companionOf(reference, stepNs, "The reference", context);
    const signals = spreadIndices(section.traces, DESIGN_TRACES).map((trace) => signalOf(section, trace));
    const filter = designDeconvolver(signals, pulse, options);
    checkEnds(pulse, "The reference", context);
    if (section.traces === 1) checkEnds(signals[0], "The signal", context);
    for (const name of ["gamma", "lambda", "passMhz", "stopMhz"] as const)
      if (options[name] === "auto") context.derive(name, roundTo(filter[name], 5));
    if (options.passMhz === "auto" && filter.passMhz >= HIGHEST_PASS * nyquistMhz(stepNs))
      context.warn(
        `The reference is still strong at ${formatNumber(filter.passMhz)} MHz, so it is noisy or the sampling is coarse. Check passMhz and stopMhz against its spectrum.`,
      );
    context.note("Stop-band leak", formatNumber(filter.leak, 2));
    context.note("Pass-band loss", `${formatNumber(100 * filter.loss, 2)} %`);

    const { lead } = filter;
    const peak = Math.min(lead, Math.round((indexOfMax(envelopeOf(pulse.values)) * pulse.stepNs) / stepNs));
    const first = delays === "all" ? 0 : lead - peak;
    const count = section.samplesPerTrace + (delays === "all" ? lead : 0);
    const times = { startNs: section.axis.start - pulse.startNs + (first - lead) * stepNs, stepNs, count };
    const factor = scale === "echo" ? 1 / filter.unitPeak : 1;
    const respond = (signal: Signal): Float64Array =>
      filter
        .apply(signal)
        .values.subarray(first, first + count)
        .map((value) => factor * value);
    const result = mapSignals(section, context, respond, { times, placeOf: (i) => i + lead - peak - first });
    const quantity = { label: "Amplitude", unit: scale === "echo" ? undefined : "1/ns" };
    return { section: { ...result, quantity, acquisition: { ...section.acquisition, rangeGain: null } } };
  },
});
