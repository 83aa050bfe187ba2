// The attribute sets of GP Wave Utilities: a few numbers that stand for a waveform.
import type { SoilProcessing } from "../../data/soilModel.ts";
import { formatNumber } from "../../data/units.ts";
import { bandPassTaps, tapsNeeded } from "../../dsp/filters/fir.ts";
import {
  envelopeOf,
  envelopesOf,
  largestSize,
  refinedPeak,
  type Signal,
  spectrumAt,
  type Times,
} from "../../dsp/signals/signal.ts";
import { centredFilter, tapered } from "../../dsp/signals/signalOps.ts";
import { resampled } from "../../dsp/signals/signalResample.ts";

const POINTS = 20;
const PEAKS = 4;
/** Of the largest sample. Lower peaks are not counted. */
const PEAK_LEVEL = 0.1;

export interface Attribute {
  readonly label: string;
  readonly isTime: boolean;
}

export function modelTimes({ startNs, stepNs, samples }: SoilProcessing): Times {
  return { startNs, stepNs, count: samples };
}

function pointTimes({ fromNs, toNs }: SoilProcessing): Times {
  const stepNs = (toNs - fromNs) / POINTS;
  return { startNs: fromNs + stepNs / 2, stepNs, count: POINTS };
}

function centresMhz({ firstMhz, lastMhz }: SoilProcessing): number[] {
  return Array.from({ length: POINTS }, (_, j) => firstMhz + (j * (lastMhz - firstMhz)) / (POINTS - 1));
}

/** What each attribute is, in the order of their values. */
export function attributesIn(processing: SoilProcessing): Attribute[] {
  const { startNs, stepNs } = pointTimes(processing);
  const places = {
    ns: Array.from({ length: POINTS }, (_, j) => `at ${formatNumber(startNs + j * stepNs)} ns`),
    mhz: centresMhz(processing).map((mhz) => `at ${formatNumber(mhz)} MHz`),
    peak: Array.from({ length: PEAKS }, (_, j) => `of peak ${j + 1}`),
  };
  const named = (what: string, where: keyof typeof places): Attribute[] =>
    places[where].map((place) => ({ label: `${what} ${place}`, isTime: what === "Time" }));
  return {
    envelope: named("Envelope", "ns"),
    waveform: named("Amplitude", "ns"),
    "fd-amplitudes": named("Spectrum", "mhz"),
    "td-amplitudes": named("Peak", "mhz"),
    "td-times": named("Time", "mhz"),
    "td-both": [...named("Peak", "mhz"), ...named("Time", "mhz")],
    peaks: [...named("Height", "peak"), ...named("Time", "peak")],
  }[processing.attributes];
}

/** The heights, and then the times, of the envelope's peak in each band of a bank of Gaussian filters. */
function bankPeaks({ startNs, stepNs, values }: Signal, processing: SoilProcessing): number[] {
  const centres = centresMhz(processing);
  const widthMhz = centres[1] - centres[0];
  const through = envelopesOf(values);
  const peaks = centres.map((mhz) =>
    refinedPeak(
      through((cycles) => Math.exp(-4 * Math.LN2 * (((1000 * cycles) / stepNs - mhz) / widthMhz) ** 2)),
    ),
  );
  return [...peaks.map(({ height }) => height), ...peaks.map(({ at }) => startNs + at * stepNs)];
}

/** Signed heights, and then times. A peak that is lacking has height 0, at the time of the one before. */
function firstPeaks({ startNs, stepNs, values }: Signal): number[] {
  const sizes = values.map(Math.abs);
  const least = PEAK_LEVEL * largestSize(values);
  const peaks: { height: number; timeNs: number }[] = [];
  for (let i = 1; i < sizes.length - 1 && peaks.length < PEAKS; i++) {
    if (sizes[i] < least || sizes[i] <= sizes[i - 1] || sizes[i] < sizes[i + 1]) continue;
    const { at, height } = refinedPeak(sizes, i);
    peaks.push({ height: Math.sign(values[i]) * height, timeNs: startNs + at * stepNs });
  }
  while (peaks.length < PEAKS) peaks.push({ height: 0, timeNs: peaks.at(-1)?.timeNs ?? 0 });
  return [...peaks.map(({ height }) => height), ...peaks.map(({ timeNs }) => timeNs)];
}

/** Of a waveform that is already filtered and windowed. */
export function attributesOf(signal: Signal, processing: SoilProcessing): Float64Array {
  const atPoints = (values: Float64Array): Float64Array =>
    resampled({ ...signal, values }, pointTimes(processing), "linear").values;
  const sets = {
    envelope: () => atPoints(envelopeOf(signal.values)),
    waveform: () => atPoints(signal.values),
    "fd-amplitudes": () => centresMhz(processing).map((mhz) => Math.hypot(...spectrumAt(signal, mhz))),
    "td-amplitudes": () => bankPeaks(signal, processing).slice(0, POINTS),
    "td-times": () => bankPeaks(signal, processing).slice(POINTS),
    "td-both": () => bankPeaks(signal, processing),
    peaks: () => firstPeaks(signal),
  };
  return Float64Array.from(sets[processing.attributes]());
}

/** 0 without a filter. */
export function filterTapsOf({ lowCutMhz, highCutMhz, stepNs }: SoilProcessing): number {
  return lowCutMhz > 0 || highCutMhz > 0 ? tapsNeeded({ lowMhz: lowCutMhz, highMhz: highCutMhz }, stepNs) : 0;
}

/** Returns what brings any waveform to the model's times, filters it and windows it. */
export function windowerFor(processing: SoilProcessing): (signal: Signal) => Signal {
  const { lowCutMhz: lowMhz, highCutMhz: highMhz, stepNs, samples } = processing;
  const taps = filterTapsOf(processing);
  const filter = taps > 0 ? centredFilter(bandPassTaps({ lowMhz, highMhz }, stepNs, taps), samples) : null;
  return (signal) => {
    const moved = resampled(signal, modelTimes(processing));
    return tapered(filter ? { ...moved, values: filter(moved.values) } : moved, processing);
  };
}

/** The time of the first local maximum above a threshold, between samples. NaN if there is none. */
export function fiducialNs({ startNs, stepNs, values }: Signal, threshold: number): number {
  for (let i = 1; i < values.length - 1; i++) {
    if (values[i] <= threshold || values[i] <= values[i - 1]) continue;
    let end = i;
    while (values[end + 1] === values[i]) end++;
    if (!(values[end + 1] < values[i])) continue;
    // A clipped marker has a flat top, whose middle is taken.
    return startNs + stepNs * (end > i ? (i + end) / 2 : refinedPeak(values, i).at);
  }
  return NaN;
}
