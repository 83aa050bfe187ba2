import { InputError } from "../../data/errors.ts";
import type { Section } from "../../data/section.ts";
import { formatNumber, nyquistMhz, roundTo } from "../../data/units.ts";
import { butterworthGain, notchGain, sharpestPeak } from "../../dsp/filters/butterworth.ts";
import { filterTraces } from "../../dsp/filters/convolve.ts";
import { fastLength } from "../../dsp/transforms/fft.ts";
import { meanPower } from "../../dsp/transforms/spectrum.ts";
import { defineNode, param, port, type RunContext } from "../../graph/index.ts";
import type { ValuesOf } from "../../graph/node.ts";
import type { Response } from "../../graph/outlook.ts";
import { bandParams, cutOff, resolveBand } from "../shared/band.ts";
import { withSettings } from "../shared/display.ts";

/** A peak with this many times the power around it is taken for interference. */
const TONE_FACTOR = 10;

const params = {
  mode: param.choice({
    label: "Shape",
    default: "band-pass",
    options: { "band-pass": "Band-pass", notch: "Notch" },
    help: "A notch removes one narrow band, such as a radio transmitter's.",
  }),
  ...withSettings(bandParams, { when: { mode: ["band-pass"] } }),
  notchMhz: param.number({
    ...cutOff,
    label: "Notch at",
    min: 0.001,
    when: { mode: ["notch"] },
    help: "Automatic is the sharpest peak of the spectrum.",
  }),
  notchWidthMhz: param.number({
    ...cutOff,
    label: "Notch width",
    min: 0.001,
    slider: [1, 1000],
    when: { mode: ["notch"] },
    help: "Between the two frequencies of half gain. Automatic is four cycles per record; a narrower notch rings for longer.",
  }),
  order: param.number({
    label: "Order",
    default: 4,
    integer: true,
    min: 1,
    max: 16,
    help: "A higher order has steeper edges, and rings more.",
  }),
};

function findToneMhz(section: Section, { warn, derive }: RunContext): number {
  const power = meanPower(section);
  const { bin, factor } = sharpestPeak(power);
  const mhz = roundTo(
    (Math.min(bin, power.length - 1.5) * nyquistMhz(section.axis.step)) / (power.length - 1),
    4,
  );
  if (factor < TONE_FACTOR)
    warn(
      `No tone stands out of the spectrum, so the notch at ${mhz} MHz is a guess. Set notchMhz, or bypass this node.`,
    );
  return derive("notchMhz", mhz);
}

function designButterworth(section: Section, values: ValuesOf<typeof params>, context: RunContext): Response {
  const { order } = values;
  if (values.mode === "band-pass") {
    const band = resolveBand(section, values, context);
    return {
      cuts: { lowCutMhz: band.lowMhz, highCutMhz: band.highMhz },
      gainAt: (mhz) => butterworthGain(band, order, mhz),
    };
  }
  const limitMhz = nyquistMhz(section.axis.step);
  const notchMhz = values.notchMhz === "auto" ? findToneMhz(section, context) : values.notchMhz;
  if (notchMhz >= limitMhz) {
    throw new InputError(
      `notchMhz (${notchMhz} MHz) must be below this line's Nyquist frequency of ${formatNumber(limitMhz)} MHz. Lower it.`,
    );
  }
  const widthMhz =
    values.notchWidthMhz === "auto"
      ? context.derive("notchWidthMhz", roundTo((8 * limitMhz) / section.samplesPerTrace, 3))
      : values.notchWidthMhz;
  return { cuts: { notchMhz }, gainAt: (mhz) => notchGain(notchMhz, widthMhz, order, mhz) };
}

export const butterworth = defineNode({
  type: "butterworth",
  version: 1,
  title: "Butterworth, notch",
  category: "Filters",
  summary:
    "Keeps or removes a band of frequencies, with a flat pass band and without moving any echo in time.",
  guide: {
    formula: String.raw`G_\text{band} = \frac{1}{1 + (f_1/f)^{2n}} \cdot \frac{1}{1 + (f/f_2)^{2n}}, \qquad G_\text{notch} = \frac{1}{1 + \left(\frac{w f}{f^2 - f_0^2}\right)^{2n}}`,
    symbols:
      "G multiplies each trace's spectrum at frequency f. f₁ and f₂ are the cut-offs, n is the order, f₀ the notch and w its width.",
    use: "To remove noise outside the antenna's band, or the steady tone of a radio transmitter.",
    risk: "A narrow band or a high order makes every echo ring, before it as well as after, and the rings look like layers.",
    example: "examples/processing",
  },
  keywords: "frequency filter band-pass bandpass low-pass high-pass band-stop zero-phase interference iir",
  inputs: { section: port.section({ domain: "time" }) },
  outputs: { section: port.section() },
  params,
  outlook: ({ section }, values, context) => ({ response: designButterworth(section, values, context) }),
  async run({ section }, values, context) {
    const { gainAt } = designButterworth(section, values, context);
    const size = fastLength(3 * section.samplesPerTrace);
    const data = await filterTraces(context.split, section, {
      size,
      padding: "mirror",
      at: (bin) => [gainAt((1000 * bin) / (size * section.axis.step)), 0],
    });
    return { section: { ...section, data } };
  },
});
