import { group } from "d3-array";
import { InputError } from "../../../data/errors.ts";
import { type Section, traceOf } from "../../../data/section.ts";
import { formatNumber } from "../../../data/units.ts";
import { ALLTEM, type Calibration, type CoilSet } from "../../../data/uxo.ts";
import type { Survey } from "../../../data/value.ts";
import { mean } from "../../../dsp/statistics/statistics.ts";
import type { RunContext } from "../../../graph/index.ts";
import { splitStem } from "../../../io/uxo/recording.ts";
import { decayOf, GATE_SHARE, gateOf, type Timing, timingOf } from "../../../physics/uxo/waveform.ts";

export interface Channels {
  readonly coilSet: CoilSet;
  /** Each has a coil's name as its channel. */
  readonly sections: readonly Section[];
  readonly timing: Timing;
  readonly intervalUs: number;
}

/** A survey as ALLTEM waveforms. Those from a plain Import are known by their names, such as a.h1m. */
export function channelsOf(survey: Survey, warn: RunContext["warn"]): Channels {
  const [first] = survey.sections;
  const coilSet = first.acquisition.coils ?? ALLTEM;
  const names = coilSet.coils.map(({ name }) => name);
  const sections = survey.sections.map((given) => {
    const section = given.acquisition.coils ? given : { ...given, ...splitStem(given.line) };
    if (!names.includes(section.channel) || section.axis.domain !== "time")
      throw new InputError(
        `${given.line} is not an ALLTEM channel in time. Read the files with Import ALLTEM.`,
      );
    if (
      section.axis.start !== 0 ||
      section.samplesPerTrace !== first.samplesPerTrace ||
      section.axis.step !== first.axis.step
    ) {
      throw new InputError(
        `${section.line}.${section.channel} has been cut or shifted in time, or differs from the others, so the coil definition's sample numbers do not fit it. Keep the waveforms whole.`,
      );
    }
    return section;
  });
  if (sections.some(({ resampled, fileTime }) => resampled || fileTime))
    warn(
      "The waveforms have been resampled or shifted, so the coil definition's sample numbers may no longer fit.",
    );
  if (!first.acquisition.coils)
    warn(
      "These waveforms did not come through Import ALLTEM, so the standard coils are assumed, and the gate's time may be in the wrong unit.",
    );
  return {
    coilSet,
    sections,
    timing: timingOf(coilSet, first.samplesPerTrace),
    intervalUs: first.axis.step / 1000,
  };
}

const tracesOf = (section: Section): Float32Array[] =>
  Array.from({ length: section.traces }, (_, trace) => traceOf(section, trace));

export function meanWaveforms({ sections, timing }: Channels): Map<string, Float64Array> {
  const means = Array.from(
    group(sections, ({ channel }) => channel),
    ([channel, parts]) => {
      const traces = parts.flatMap(tracesOf);
      return [
        channel,
        new Float64Array(timing.samples).map((_, i) => mean(traces.map((trace) => trace[i]))),
      ] as const;
    },
  );
  return new Map(means);
}

/** The gate in samples after the peak, and the RMS decay that it was read from. Null if there is no usable transient. */
export function chooseGate(
  waveforms: Iterable<ArrayLike<number>>,
  { timing, intervalUs }: Channels,
  gateUs: number | "auto",
  { warn, derive }: RunContext,
): { lag: number | null; decay: Float64Array } {
  const decay = decayOf(waveforms, timing);
  if (gateUs !== "auto") {
    const lag = Math.round(gateUs / intervalUs);
    if (lag < timing.decaySamples - 1) return { lag, decay };
    throw new InputError(
      `A gate of ${gateUs} µs is not before the static sample, at ${formatNumber((timing.decaySamples - 1) * intervalUs)} µs. Set an earlier one.`,
    );
  }
  const lag = gateOf(decay);
  if (lag !== null) derive("gateUs", lag * intervalUs);
  else
    warn(
      `There is no usable transient: its RMS is zero, or never sinks to ${100 * GATE_SHARE} % of the peak. Only static values are given. To read it anyway, set gateUs.`,
    );
  return { lag, decay };
}

/** Kmu and Ksig in the coils' order. Without any they are 1 and −1, since eddy currents oppose the magnetisation. */
export function gainsFor(
  { coils }: CoilSet,
  calibration: Calibration | undefined,
): Pick<Calibration, "static" | "transient"> {
  if (!calibration || calibration.static.length === 0)
    return { static: coils.map(() => 1), transient: coils.map(() => -1) };
  const names = coils.map(({ name }) => name).join(", ");
  const theirs = calibration.channels?.join(", ");
  if (calibration.static.length === coils.length && (theirs ?? names) === names) return calibration;
  throw new InputError(
    `The calibration is of ${theirs ?? `${calibration.static.length} channels`}, but the coils are ${names}. Use the one made with this ALLTEM.def.`,
  );
}
