import { InputError } from "../../data/errors.ts";
import { formatNumber } from "../../data/units.ts";
import { endNsOf, indexOfMax, type Signal, signalOf, spectrumAt, timesOf } from "../../dsp/signals/signal.ts";
import { unitImpulse } from "../../dsp/signals/signalOps.ts";
import { halfSpectrum, powerOf } from "../../dsp/transforms/dft.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { CATEGORY, mapSignals } from "./traces.ts";

const IMPEDANCE = { unit: "Ω", min: 1e-3, max: 1e6, slider: [20, 377], log: true } as const;

/** |R|² + |1 + R|²·Z₁/Z₂ where the reflection is strongest. */
function balanceOf(reflection: Signal, ratio: number): string {
  const { values, stepNs } = reflection;
  const mhz = (1000 * indexOfMax(powerOf(halfSpectrum(values)))) / (values.length * stepNs);
  const [re, im] = spectrumAt(reflection, mhz);
  return `${formatNumber(re ** 2 + im ** 2 + ((1 + re) ** 2 + im ** 2) * ratio)} at ${formatNumber(mhz)} MHz`;
}

export const reflectTransmit = defineNode({
  type: "reflect-transmit",
  version: 1,
  title: "R ↔ T",
  category: CATEGORY,
  summary:
    "Turns an interface's reflection coefficient into its transmission coefficient, or back, at every frequency.",
  keywords: "reflection transmission coefficient impedance fresnel normal incidence",
  guide: {
    formula: String.raw`T=1+R\qquad T_\text{power}=(1+R)\sqrt{Z_1/Z_2}`,
    symbols:
      "R and T are the spectra of the two impulse responses, and Z₁ and Z₂ the impedances above and below the interface.",
    use: "On an impulse response in 1/ns from Deconvolve, with the interface at time zero. It holds at normal incidence.",
    risk: "On a raw trace it means nothing. The 1 is a spike at time zero, so outside the band where R was measured, T is just 1.",
    example: "examples/waveforms",
  },
  inputs: { section: port.section({ domain: "time" }) },
  outputs: { section: port.section() },
  params: {
    direction: param.choice({
      label: "Convert",
      default: "to-transmission",
      options: { "to-transmission": "R to T", "to-reflection": "T to R" },
      help: "The input is the coefficient's impulse response, in 1/ns.",
    }),
    normalised: param.boolean({
      label: "Power-normalised T",
      default: false,
      help: "Makes |T|² the share of the power that passes. Otherwise T is the ratio of the electric fields.",
    }),
    upperOhm: param.number({
      ...IMPEDANCE,
      label: "Impedance above",
      default: 376.73,
      help: "Of the side that the wave comes from: 376.73 Ω over the root of the permittivity.",
    }),
    lowerOhm: param.number({
      ...IMPEDANCE,
      label: "Impedance below",
      default: 125.577,
      help: "The default is for a permittivity of 9. The power balance is 1 if both fit a lossless interface.",
    }),
  },
  run({ section }, { direction, normalised, upperOhm, lowerOhm }, context) {
    const times = timesOf(section);
    if (times.startNs > 0 || endNsOf(times) < 0)
      throw new InputError(
        "The record does not hold time zero, where the interface must be. Move it with Linear operator.",
      );
    const one = unitImpulse(times);
    const scale = normalised ? Math.sqrt(upperOhm / lowerOhm) : 1;
    const forward = direction === "to-transmission";
    const result = mapSignals(section, context, ({ values }) =>
      values.map((value, i) => (forward ? (value + one[i]) * scale : value / scale - one[i])),
    );
    context.note("Power balance", balanceOf(signalOf(forward ? section : result), upperOhm / lowerOhm));
    return { section: result };
  },
});
