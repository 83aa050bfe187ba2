import type { Section } from "../../data/section.ts";
import { convolveTraces } from "../../dsp/filters/convolve.ts";
import { bandPassTaps, firGain, tapsNeeded } from "../../dsp/filters/fir.ts";
import { defineNode, param, port, type RunContext } from "../../graph/index.ts";
import type { ValuesOf } from "../../graph/node.ts";
import type { Response } from "../../graph/outlook.ts";
import { bandParams, resolveBand } from "../shared/band.ts";

const MAX_TAPS = 16385;

function designFir(
  section: Section,
  params: ValuesOf<typeof bandParams> & { taps: number | "auto" },
  context: RunContext,
): Response & { taps: Float64Array } {
  const band = resolveBand(section, params, context);
  const cuts = { lowCutMhz: band.lowMhz, highCutMhz: band.highMhz };
  if (band.lowMhz === 0 && band.highMhz === 0) return { cuts, taps: Float64Array.of(1), gainAt: () => 1 };
  const needed = tapsNeeded(band, section.axis.step);
  // An even count would delay the trace by half a sample.
  const count = params.taps === "auto" ? Math.min(needed, MAX_TAPS) : params.taps | 1;
  if (count !== params.taps) context.derive("taps", count);
  if (count < needed) {
    context.warn(
      `${count} taps blur the cut-offs, which need ${needed} at this sampling. ${needed > MAX_TAPS ? "Raise the low cut or widen the band." : "Set taps to auto."}`,
    );
  }
  const taps = bandPassTaps(band, section.axis.step, count);
  return { cuts, taps, gainAt: (mhz) => firGain(taps, section.axis.step, mhz) };
}

export const firBandPass = defineNode({
  type: "fir-band-pass",
  version: 1,
  title: "FIR band-pass",
  category: "Filters",
  summary: "Keeps the frequencies between two cut-offs, without moving any echo in time.",
  guide: {
    formula: String.raw`y = (h_{f_2} - h_{f_1}) * x, \qquad h_f[n] \propto \frac{\sin(2\pi f n \Delta t)}{n} \left(0.54 + 0.46 \cos\frac{\pi n}{m}\right)`,
    symbols:
      "x is the trace, f₁ and f₂ are the cut-offs and Δt is the sample interval. Each low-pass h has 2m + 1 taps, centred on n = 0, that sum to 1.",
    use: "To remove hiss above the antenna's band and drift below it. Look at the spectrum, and keep all of its main hump.",
    risk: "A narrow band lengthens the pulse, so one echo rings like several layers. Too few taps blur the cut-offs and weaken the band itself.",
    example: "examples/processing",
  },
  keywords: "frequency filter low-pass high-pass bandpass noise vertical trapezoid",
  inputs: { section: port.section({ domain: "time" }) },
  outputs: { section: port.section() },
  params: {
    ...bandParams,
    taps: param.number({
      label: "Taps",
      default: "auto",
      auto: true,
      integer: true,
      min: 3,
      max: MAX_TAPS,
      slider: [11, 2001],
      log: true,
      help: "More give sharper edges. Automatic is the fewest that keep the band whole; GP Workbench's 100-point filter is 101.",
    }),
  },
  outlook: ({ section }, values, context) => ({ response: designFir(section, values, context) }),
  async run({ section }, params, context) {
    const { taps } = designFir(section, params, context);
    return {
      section:
        taps.length === 1
          ? section
          : { ...section, data: await convolveTraces(context.split, section, taps) },
    };
  },
});
