// What the waveform nodes share: one trace in, and every trace of a section through one operation.
import { InputError } from "../../data/errors.ts";
import { allocateSamples } from "../../data/samples.ts";
import { type Section, timeAxis, traceOf } from "../../data/section.ts";
import { formatNumber, roundTo } from "../../data/units.ts";
import { endNsOf, type Signal, signalOf, type Times, timesOf } from "../../dsp/signals/signal.ts";
import { resampled, sameStep } from "../../dsp/signals/signalResample.ts";
import type { RunContext } from "../../graph/index.ts";

export const CATEGORY = "Waveforms";
/** The most samples that resampling may give one waveform. */
const MOST_SAMPLES = 1 << 22;
export const TIME_NS = { unit: "ns", min: -1e9, max: 1e9, slider: [0, 200] } as const;
export const AUTO_TIME_NS = { ...TIME_NS, default: "auto", auto: true } as const;

export function requireCount(count: number, cure: string): void {
  if (count > MOST_SAMPLES)
    throw new InputError(`That makes ${count} samples in a trace, and the limit is ${MOST_SAMPLES}. ${cure}`);
}

/** The one trace of an input that must be a waveform. `role` names it, as in "The reference". */
export function waveformOf(section: Section, role: string, { warn }: RunContext): Signal {
  if (section.traces > 1) {
    throw new InputError(
      `${role} must be one waveform, but it has ${section.traces} traces. Put Take trace before it.`,
    );
  }
  if (section.data.some(Number.isNaN)) warn(`${role} has missing samples, which count as zero.`);
  return signalOf(section);
}

/** Notes that an input will be brought to another step. */
export function noteResampling(section: Section, stepNs: number, role: string, { note }: RunContext): void {
  const own = section.axis.step;
  if (sameStep(own, stepNs)) return;
  requireCount(Math.round((section.samplesPerTrace * own) / stepNs), "Check the time units of both inputs.");
  note(`${role} resampled`, `from ${formatNumber(own, 5)} to ${formatNumber(stepNs, 5)} ns`);
}

/** As `waveformOf`, for one that will be brought to another step. */
export function companionOf(section: Section, stepNs: number, role: string, context: RunContext): Signal {
  noteResampling(section, stepNs, role, context);
  return waveformOf(section, role, context);
}

interface Mapping {
  /** Of the result, if they differ from the section's. */
  readonly times?: Times;
  /** The index in the result at which a sample lands, so that a missing one stays missing. By default, at its time. */
  placeOf?(this: void, sample: number): number;
}

/** Gaps count as zero inside `change`, and are put back afterwards. */
export function mapSignals(
  section: Section,
  { progress }: Pick<RunContext, "progress">,
  change: (signal: Signal, trace: number) => ArrayLike<number>,
  { times = timesOf(section), placeOf }: Mapping = {},
): Section {
  const { start, step } = section.axis;
  const place =
    placeOf ?? ((sample: number): number => (start + sample * step - times.startNs) / times.stepNs);
  const reach = Math.max(0.5, step / times.stepNs / 2);
  const result = { data: allocateSamples(section.traces * times.count), samplesPerTrace: times.count };
  for (let trace = 0; trace < section.traces; trace++) {
    if (trace % 16 === 0) progress(trace / section.traces);
    const [from, to] = [traceOf(section, trace), traceOf(result, trace)];
    to.set(change(signalOf(section, trace), trace));
    for (let i = 0; i < from.length; i++) {
      if (!Number.isNaN(from[i])) continue;
      const [first, end] = [-reach, reach].map((side) => Math.max(0, Math.ceil(place(i) + side)));
      to.fill(NaN, first, end);
    }
  }
  const axis = {
    ...section.axis,
    start: times.startNs === start ? start : roundTo(times.startNs, 14),
    step: times.stepNs,
  };
  return { ...section, ...result, axis };
}

/** `section` at the sample times of `like`, missing where it has no record. It notes any change. */
export function onTimesOf(section: Section, like: Section, role: string, context: RunContext): Section {
  const [own, times] = [timesOf(section), timesOf(like)];
  if (sameStep(own.stepNs, times.stepNs) && own.startNs === times.startNs && own.count === times.count)
    return section;
  const [first, last] = [own.startNs, endNsOf(own)].map((ns) => (ns - times.startNs) / times.stepNs);
  if (last < 0 || first > times.count - 1)
    throw new InputError(`${role} shares no time with the other input. Move it with Linear operator.`);
  context.note(`${role} resampled`, `to ${times.count} samples ${formatNumber(times.stepNs, 5)} ns apart`);
  const within = (value: number, i: number): number => (i > first - 1e-6 && i < last + 1e-6 ? value : NaN);
  const moved = mapSignals(section, context, (signal) => resampled(signal, times).values.map(within), {
    times,
  });
  return { ...moved, axis: timeAxis(times.stepNs, times.startNs) };
}
