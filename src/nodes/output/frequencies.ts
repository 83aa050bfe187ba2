import { InputError } from "../../data/errors.ts";
import type { Section } from "../../data/section.ts";
import { roundTo } from "../../data/units.ts";
import { nextPowerOfTwo } from "../../dsp/transforms/fft.ts";
import { centreFrequency } from "../../dsp/transforms/spectrum.ts";
import { param } from "../../graph/index.ts";
import type { RunContext } from "../../graph/node.ts";

/** In centre frequencies. */
const AUTO_REACH = 5;

export const maxFrequencyParam = param.number({
  label: "Highest frequency",
  unit: "MHz",
  default: "auto",
  auto: true,
  min: 0.001,
  max: 1e6,
  slider: [50, 20000],
  log: true,
  help: `Auto goes to ${AUTO_REACH} times the centre of the signal's band. A section that is not in time always uses Auto.`,
});

const SPATIAL = { name: "wavenumberPerM", label: "Vertical wavenumber", unit: "1/m", scale: 1 };
const KINDS = {
  time: { name: "frequencyMhz", label: "Frequency", unit: "MHz", scale: 1000 },
  depth: SPATIAL,
  elevation: SPATIAL,
  sample: { name: "cyclesPerSample", label: "Frequency", unit: "1/sample", scale: 1 },
};

/** The first `count` bins, `step` apart, of the spectra in dsp/spectrum.ts. */
export function frequencyBins(
  section: Section,
  maxFrequencyMhz: number | "auto",
  { derive, warn }: RunContext,
): { name: string; label: string; unit: string; step: number; count: number } {
  if (section.panel) throw new InputError("This is a panel, and not a line of traces. Wire a section to it.");
  const { domain } = section.axis;
  const { scale, ...kind } = KINDS[domain];
  const rate = scale / Math.abs(section.axis.step);
  const size = nextPowerOfTwo(2 * section.samplesPerTrace);
  let top = rate * Math.min(0.5, AUTO_REACH * (centreFrequency(section) ?? 1));
  if (domain === "time" && maxFrequencyMhz === "auto") derive("maxFrequencyMhz", roundTo(top, 4));
  else if (domain === "time" && maxFrequencyMhz !== "auto") {
    if (maxFrequencyMhz > rate / 2)
      warn(`The spectrum ends at the Nyquist frequency, ${roundTo(rate / 2, 5)} MHz.`);
    top = Math.min(maxFrequencyMhz, rate / 2);
  }
  return { ...kind, step: rate / size, count: Math.max(1, Math.round((top / rate) * size)) + 1 };
}

/** Power in dB below its peak, and no lower than `-rangeDb`. */
export function belowPeak(power: Float64Array, rangeDb: number): Float64Array {
  const peak = power.reduce((top, value) => Math.max(top, value), 0);
  return power.map((value) => (value > 0 ? Math.max(-rangeDb, 10 * Math.log10(value / peak)) : -rangeDb));
}
