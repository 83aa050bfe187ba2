import { InputError } from "../../data/errors.ts";
import { withTimesMoved } from "../../data/fileAxes.ts";
import type { Pulse } from "../../data/ground.ts";
import { tieHolds } from "../../data/marks.ts";
import { axisValue, type Section } from "../../data/section.ts";
import { formatNumber, LIGHT_M_PER_NS, roundTo } from "../../data/units.ts";
import { cropSamples } from "../../dsp/parallel/traceMath.ts";
import { defineNode, param, port, type RunContext } from "../../graph/index.ts";
import { clickedTimeParam, fileTieParam } from "../shared/fileTie.ts";
import { findDirectWave, type TimedWave } from "./findDirectWave.ts";

const FEATURES = {
  onset: ["onsetNs", "First break"],
  "first-peak": ["firstPeakNs", "Direct wave's first peak"],
  peak: ["peakNs", "Direct wave's peak"],
} as const;

interface Zero {
  readonly zeroNs: number;
  readonly pulse: Pulse;
}

const AT_ZERO: Pulse = { delayNs: 0, directNs: null };

/** The moment of firing: a feature of the direct wave, less its time in the air between the antennas. */
function foundZero(
  { axis, acquisition: { antennaSeparationM } }: Section,
  wave: TimedWave | null,
  feature: keyof typeof FEATURES,
  { warn, note }: RunContext,
): Zero {
  if (!wave) {
    warn(
      "No direct wave stands out from the noise, so time zero is left where it was. Set timeZeroNs if you know it.",
    );
    return { zeroNs: 0, pulse: AT_ZERO };
  }
  if (wave.onsetNs === axis.start && feature === "onset")
    warn(
      "The record starts after the direct wave began, so time zero may be late. Set timeZeroNs if you know it.",
    );
  if (wave.driftNs === null)
    warn(
      "The direct wave is unlike that of the survey's first lines, so time zero may be on another swing here. Look at this line, and click its time zero if it is off.",
    );
  const [field, arrival] = FEATURES[feature];
  if (antennaSeparationM === null)
    warn(
      `The file gives no antenna separation, so 0 m is assumed: time zero is the ${arrival.toLowerCase()}.${wave.directNs > 0 ? " Depths count from the first break, to allow for the wave's time between the antennas." : ""}`,
    );
  note(arrival, `${formatNumber(wave[field])} ns`);
  const airNs = (antennaSeparationM ?? 0) / LIGHT_M_PER_NS;
  const delayNs = roundTo(wave.firstPeakNs - wave[field] - (wave.directNs - airNs), 6);
  return {
    zeroNs: roundTo(wave[field] - airNs, 6),
    pulse: { delayNs: Math.abs(delayNs) < 1e-9 ? 0 : delayNs, directNs: wave.directNs },
  };
}

/** A time zero that the user gave is where the pulse peaks, unless they say otherwise. */
function checkGiven(
  zeroNs: number,
  wave: TimedWave,
  forAllLines: boolean,
  delayGiven: boolean,
  warn: RunContext["warn"],
): void {
  const earlyNs = wave.firstPeakNs - wave.directNs - zeroNs;
  if (!delayGiven && earlyNs > wave.periodNs / 3 && earlyNs < wave.periodNs)
    warn(
      `Depths count from this time zero, but the pulse peaks ${formatNumber(earlyNs, 3)} ns later, so echoes come out too deep. If you meant its onset, set pulseDelayNs to that.`,
    );
  if (forAllLines && wave.driftNs && Math.abs(wave.driftNs) > wave.periodNs / 4)
    warn(
      `The direct wave is ${formatNumber(Math.abs(wave.driftNs), 3)} ns ${wave.driftNs > 0 ? "later" : "earlier"} than on the survey's first lines, and one time zero is set for all. Automatic follows the drift.`,
    );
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
    risk: "At 0.1 m/ns, each nanosecond of error moves everything by 5 cm, and it biases fitted velocities. A time zero that you type or click is taken as the moment at which the pulse peaks.",
    example: "standard-2d",
  },
  keywords: "time zero first break t0 start static move starttime position correction surface",
  inputs: { section: port.section({ domain: "time" }) },
  outputs: { section: port.section() },
  peers: { input: "section", count: 3 },
  params: {
    timeZeroNs: param.number({
      label: "Time zero",
      unit: "ns",
      default: "auto",
      auto: true,
      min: -1e6,
      max: 1e6,
      slider: [0, 50],
      pick: { tie: "pickedOn", rows: "clicks" },
      help: "On the input's time axis. Automatic is the median first break, less the air wave's time between the antennas.",
    }),
    feature: param.choice({
      label: "On the direct wave's",
      default: "onset",
      options: { onset: "Onset", "first-peak": "First peak", peak: "Strongest peak" },
      when: { timeZeroNs: ["auto"] },
      help: "It sets where times count from. Depths are the same for all three. Every line of a survey takes the same swing.",
    }),
    threshold: param.number({
      label: "First-break threshold",
      default: 0.1,
      min: 0.01,
      max: 1,
      when: { timeZeroNs: ["auto"] },
      help: "The share of a trace's peak that counts as the arrival.",
    }),
    pulseDelayNs: param.number({
      label: "Pulse delay",
      unit: "ns",
      default: "auto",
      auto: true,
      min: -1e6,
      max: 1e6,
      slider: [0, 10],
      help: "From time zero to the pulse's peak, where depths count from. Automatic measures it to the direct wave's first peak, and is 0 for a time zero that you give.",
    }),
    crop: param.boolean({
      label: "Drop earlier samples",
      default: true,
      help: "Removes what was recorded before time zero.",
    }),
    pickedOn: fileTieParam,
    clicks: clickedTimeParam,
  },
  async run({ section }, { timeZeroNs, feature, threshold, pulseDelayNs, crop, pickedOn }, context) {
    const skipped = timeZeroNs !== "auto" && !tieHolds(pickedOn, section);
    if (skipped)
      context.warn(
        "Time zero was picked on another file, so it is found automatically here. Type a value to use it on all files.",
      );
    const wave = findDirectWave(section, threshold, context);
    const automatic = timeZeroNs === "auto" || skipped;
    const { zeroNs, pulse: measured } = automatic
      ? foundZero(section, wave, feature, context)
      : { zeroNs: timeZeroNs, pulse: AT_ZERO };
    if (automatic) context.derive("timeZeroNs", zeroNs);
    else if (wave && !context.wired.timeZeroNs)
      checkGiven(zeroNs, wave, pickedOn === "", pulseDelayNs !== "auto", context.warn);
    const pulse = pulseDelayNs === "auto" ? measured : { delayNs: pulseDelayNs, directNs: null };
    if (pulseDelayNs === "auto") context.derive("pulseDelayNs", pulse.delayNs);

    const { axis, samplesPerTrace } = section;
    const first = Math.ceil((zeroNs - axis.start) / axis.step - 1e-6);
    if (first >= samplesPerTrace) {
      const endNs = formatNumber(axisValue(axis, samplesPerTrace - 1));
      throw new InputError(
        `Time zero (${zeroNs} ns) lies after the end of the record (${endNs} ns). Lower timeZeroNs, or set it to auto.`,
      );
    }
    const moved = withTimesMoved({ ...section, axis: { ...axis, start: axis.start - zeroNs } }, -zeroNs);
    const shifted = {
      ...moved,
      pulse,
      ...(moved.ground && { ground: { ...moved.ground, delayNs: undefined } }),
    };
    return {
      section: crop
        ? await cropSamples(context.split, shifted, Math.max(0, first), samplesPerTrace)
        : shifted,
    };
  },
});
