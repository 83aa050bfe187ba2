import { InputError } from "../../data/errors.ts";
import { formatNumber, nyquistMhz, periodNs, roundTo } from "../../data/units.ts";
import { createWaveform } from "../../data/waveform.ts";
import { largestSize } from "../../dsp/signals/signal.ts";
import { bellNoise } from "../../dsp/statistics/random.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { WAVELETS } from "../../physics/forward/recording.ts";
import { seedParam } from "../shared/seed.ts";
import { AUTO_TIME_NS, CATEGORY, requireCount, TIME_NS } from "./traces.ts";

/** By periods from the pulse's time. `step` is the sample interval, in periods too. */
const SHAPES = {
  ricker: WAVELETS.ricker.at,
  gaussian: (t: number) => Math.exp(-2 * (Math.PI * t) ** 2),
  monocycle: WAVELETS.monocycle.at,
  ringing: (t: number) => (t > 0 ? 2 * t * Math.exp(1 - 2 * t) * Math.sin(2 * Math.PI * t) : 0),
  sine: (t: number) => Math.sin(2 * Math.PI * t),
  step: (t: number) => Number(t > -1e-9),
  spike: (t: number, step: number) => Number(Math.round(t / step) === 0),
};

const SPAN = { unit: "ns", default: "auto", auto: true, min: 1e-6, max: 1e9, log: true } as const;

export const generateWaveform = defineNode({
  type: "generate-waveform",
  version: 1,
  title: "Generate waveform",
  category: CATEGORY,
  summary: "Makes a pulse, or a train of its echoes, with noise if you like.",
  keywords: "synthetic source wavelet ricker gaussian monocycle sine spike step signal generator a-scan",
  guide: {
    formula: String.raw`x(t)=\sum_k a_k\,w(t-t_0-\tau_k)+n(t)`,
    symbols:
      "w is the pulse, t₀ its time, aₖ and τₖ are each echo's amplitude and delay, and n is white noise.",
    use: "For a reference pulse, or to try a step on a waveform whose answer is known.",
    risk: "A real antenna's pulse is longer and less even than these, so one of them is a poor reference for field data.",
    example: "deconvolve",
  },
  inputs: {},
  outputs: { section: port.section({ label: "Waveform" }) },
  face: ["shape", "frequencyMhz"],
  params: {
    shape: param.choice({
      label: "Shape",
      default: "ricker",
      options: {
        ricker: "Ricker",
        gaussian: "Gaussian",
        monocycle: "Monocycle",
        ringing: "Ringing pulse",
        sine: "Sine",
        step: "Step",
        spike: "Spike",
      },
      help: "The monocycle is the Gaussian's derivative. The ringing pulse is a sine that swells and dies over three periods.",
    }),
    frequencyMhz: param.number({
      label: "Frequency",
      unit: "MHz",
      default: 100,
      min: 1e-3,
      max: 1e6,
      slider: [10, 3000],
      log: true,
      help: "Where the spectrum of a Ricker or a monocycle peaks. The automatic times scale with it.",
    }),
    timeNs: param.number({
      ...AUTO_TIME_NS,
      label: "Pulse at",
      help: "Its middle, or the start of a ringing pulse. Automatic is a period and a half into the record.",
    }),
    echoes: param.list({
      label: "Echoes",
      default: [{ delayNs: 0, amplitude: 1 }],
      columns: {
        delayNs: { label: "Delay", unit: "ns", min: -1e9, max: 1e9, default: 10 },
        amplitude: { label: "Amplitude", min: -1e12, max: 1e12, default: 0.5 },
      },
      help: "Copies of the pulse, added together.",
    }),
    startNs: param.number({ ...TIME_NS, label: "Start", default: 0, help: "The time of the first sample." }),
    lengthNs: param.number({
      ...SPAN,
      label: "Length",
      slider: [1, 2000],
      help: "Automatic is ten periods.",
    }),
    intervalNs: param.number({
      ...SPAN,
      label: "Interval",
      slider: [0.005, 5],
      help: "Automatic is twenty samples a period.",
    }),
    compression: param.number({
      label: "Compression",
      default: 0,
      min: 0,
      max: 1e9,
      slider: [0, 100],
      help: "Passes it through a logarithmic amplifier, ln(1 + k|x|) / ln(1 + k), with this k. 0 is linear.",
    }),
    noise: param.number({
      label: "Noise",
      default: 0,
      min: 0,
      max: 100,
      slider: [0, 0.2],
      help: "Its RMS, as a share of the waveform's peak.",
    }),
    seed: seedParam,
  },
  run(_, params, { derive, warn }) {
    const { shape, frequencyMhz, startNs, compression } = params;
    const period = periodNs(frequencyMhz);
    const taken = (name: "timeNs" | "lengthNs" | "intervalNs", usual: number): number =>
      params[name] === "auto" ? derive(name, roundTo(usual, 6)) : params[name];
    const stepNs = taken("intervalNs", period / 20);
    const timeNs = taken("timeNs", startNs + 1.5 * period);
    const count = Math.round(taken("lengthNs", 10 * period) / stepNs);
    if (count < 2) throw new InputError("lengthNs holds under two samples. Raise it, or lower intervalNs.");
    requireCount(count, "Shorten lengthNs, or raise intervalNs.");
    const highestMhz = { sine: 1, step: 0, spike: 0 }[shape as string] ?? 2.5;
    if (highestMhz * frequencyMhz >= nyquistMhz(stepNs))
      warn(`${formatNumber(stepNs)} ns is too coarse for this waveform, which is aliased. Lower intervalNs.`);

    const clean = new Float64Array(count).map((_, i) => {
      let sum = 0;
      for (const { delayNs, amplitude } of params.echoes)
        sum += amplitude * SHAPES[shape]((startNs + i * stepNs - timeNs - delayNs) / period, stepNs / period);
      if (compression === 0) return sum;
      return (Math.sign(sum) * Math.log1p(compression * Math.abs(sum))) / Math.log1p(compression);
    });
    const [bell, spread] = [bellNoise(params.seed), params.noise * largestSize(clean)];
    const samples = spread > 0 ? clean.map((value) => value + spread * bell()) : clean;
    const waveform = createWaveform(samples, stepNs, startNs, `${shape} ${formatNumber(frequencyMhz)} MHz`);
    const acquisition = { ...waveform.acquisition, antennaMhz: frequencyMhz };
    return { section: { ...waveform, acquisition, quantity: { label: "Amplitude" } } };
  },
});
