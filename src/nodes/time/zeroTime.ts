import { InputError } from "../../data/errors.ts";
import { axisValue, type Section } from "../../data/section.ts";
import { formatNumber, LIGHT_M_PER_NS, periodNs, roundTo } from "../../data/units.ts";
import { cropSamples } from "../../dsp/parallel/traceMath.ts";
import { lineFirstBreak, lineFirstPeak } from "../../dsp/picking/firstBreak.ts";
import { defineNode, param, port, type RunContext } from "../../graph/index.ts";
import { fileTieParam, tieHolds } from "../shared/fileTie.ts";
import { withGainTimes } from "../shared/gainTimes.ts";
import { centreMhz } from "../shared/sampling.ts";

/** The moment of firing: the direct wave's onset or peak, less its time in the air between the antennas. */
function findTimeZeroNs(
  section: Section,
  threshold: number,
  context: RunContext,
  feature: "onset" | "peak",
): number {
  const sample = lineFirstBreak(section, threshold);
  if (Number.isNaN(sample)) {
    context.warn(
      "No direct wave stands out from the noise, so time zero is left where it was. Set timeZeroNs if you know it.",
    );
    return 0;
  }
  if (sample === 0 && feature === "onset")
    context.warn(
      "The record starts after the direct wave began, so time zero may be late. Set timeZeroNs if you know it.",
    );
  const reach = (): number => (1.5 * periodNs(centreMhz(section, context))) / section.axis.step;
  const arrivalNs = axisValue(
    section.axis,
    feature === "peak" ? lineFirstPeak(section, threshold, reach()) : sample,
  );
  const arrival = feature === "peak" ? "Direct wave's peak" : "First break";
  const separationM = section.acquisition.antennaSeparationM;
  if (separationM === null)
    context.warn(
      `The file gives no antenna separation, so 0 m is assumed: time zero is the ${arrival.toLowerCase()}.`,
    );
  context.note(arrival, `${formatNumber(arrivalNs)} ns`);
  return roundTo(arrivalNs - (separationM ?? 0) / LIGHT_M_PER_NS, 6);
}

export const zeroTime = defineNode({
  type: "zero-time",
  version: 1,
  title: "Zero-time",
  category: "Time",
  summary: "Moves the time axis so that 0 ns is the moment at which the pulse left the antenna.",
  guide: {
    formula: String.raw`t' = t - t_0, \qquad t_0 = \operatorname*{median}_j\, t_j - \frac{s}{c}`,
    symbols: "tⱼ is the first break of trace j, s the antennas' separation and c the speed of light.",
    use: "On every recorded line, before gain, a velocity fit, migration or any depth.",
    risk: "At 0.1 m/ns, each nanosecond of error moves everything by 5 cm, and it biases fitted velocities. If you read echoes at their peak, set time zero at the direct wave's peak too.",
    example: "standard-2d",
  },
  keywords: "time zero first break t0 start static",
  inputs: { section: port.section({ domain: "time" }) },
  outputs: { section: port.section() },
  params: {
    timeZeroNs: param.number({
      label: "Time zero",
      unit: "ns",
      default: "auto",
      auto: true,
      min: -1e6,
      max: 1e6,
      slider: [0, 50],
      pick: { tie: "pickedOn" },
      help: "On the input's time axis. Automatic is the median first break, less the air wave's time between the antennas.",
    }),
    feature: param.choice({
      label: "On the direct wave's",
      default: "onset",
      options: { onset: "Onset", peak: "Peak" },
      when: { timeZeroNs: ["auto"] },
      help: "Use the same feature as you read on echoes. The peak is the strongest swing within 1.5 periods of the onset.",
    }),
    threshold: param.number({
      label: "First-break threshold",
      default: 0.1,
      min: 0.01,
      max: 1,
      when: { timeZeroNs: ["auto"] },
      help: "The share of a trace's peak that counts as the arrival.",
    }),
    crop: param.boolean({
      label: "Drop earlier samples",
      default: true,
      help: "Removes what was recorded before time zero.",
    }),
    pickedOn: fileTieParam,
  },
  async run({ section }, { timeZeroNs, feature, threshold, crop, pickedOn }, context) {
    const skipped = timeZeroNs !== "auto" && !tieHolds(pickedOn, section);
    if (skipped)
      context.warn(
        "Time zero was picked on another file, so it is found automatically here. Type a value to use it on all files.",
      );
    const zeroNs =
      timeZeroNs === "auto" || skipped
        ? context.derive("timeZeroNs", findTimeZeroNs(section, threshold, context, feature))
        : timeZeroNs;

    const { axis, samplesPerTrace } = section;
    const first = Math.ceil((zeroNs - axis.start) / axis.step - 1e-6);
    if (first >= samplesPerTrace) {
      const endNs = formatNumber(axisValue(axis, samplesPerTrace - 1));
      throw new InputError(
        `Time zero (${zeroNs} ns) lies after the end of the record (${endNs} ns). Lower timeZeroNs, or set it to auto.`,
      );
    }
    const shifted = withGainTimes(
      { ...section, axis: { ...axis, start: axis.start - zeroNs } },
      (ns) => ns - zeroNs,
    );
    return {
      section: crop
        ? await cropSamples(context.split, shifted, Math.max(0, first), samplesPerTrace)
        : shifted,
    };
  },
});
