// How a section's traces and times map back to its recording's. Marks are saved on those, so they stay on their echo.
import { bisectRight } from "d3-array";
import type { Section } from "./section.ts";

/** The recording's time is offsetNs + scale × the section's, plus the trace's own shift. */
export interface FileTime {
  readonly offsetNs: number;
  readonly scale: number;
  /** By the recording's trace, which rises. */
  readonly shifts?: { readonly sourceTrace: Float64Array; readonly ns: Float64Array };
}

const UNMOVED: FileTime = { offsetNs: 0, scale: 1 };

/** A per-trace column at a fractional trace. */
export function columnAt(column: ArrayLike<number>, trace: number): number {
  const below = Math.min(column.length - 1, Math.max(0, Math.floor(trace)));
  const share = Math.max(0, trace - below);
  return share > 0 && below + 1 < column.length
    ? column[below] + share * (column[below + 1] - column[below])
    : column[below];
}

export const toFileTrace = (section: Section, trace: number): number =>
  columnAt(section.columns.sourceTrace, trace);

/** The fractional trace that holds a trace of the file; null if the section does not reach it. */
export function fromFileTrace(
  { columns: { sourceTrace }, traces }: Section,
  fileTrace: number,
): number | null {
  for (let trace = 0; trace + 1 < traces; trace++) {
    const share = (fileTrace - sourceTrace[trace]) / (sourceTrace[trace + 1] - sourceTrace[trace]);
    if (share >= 0 && share <= 1) return trace + share;
  }
  return [0, traces - 1].find((end) => Math.abs(fileTrace - sourceTrace[end]) <= 0.5) ?? null;
}

function shiftNs(section: Section, trace: number): number {
  const shifts = section.fileTime?.shifts;
  if (!shifts) return 0;
  return shifts.ns[Math.max(0, bisectRight(shifts.sourceTrace, toFileTrace(section, trace) + 0.5) - 1)];
}

/** How much later a trace is drawn for lying below the section's datum. */
export function datumDelayNs({ datum, columns: { z } }: Section, trace: number): number {
  return datum && z ? (2 * (datum.elevationM - columnAt(z, trace))) / datum.velocityMPerNs : 0;
}

/** A time on the section's axis, as the recording counts it. */
export function toFileTimeNs(section: Section, trace: number, timeNs: number): number {
  const { offsetNs, scale } = section.fileTime ?? UNMOVED;
  return offsetNs + scale * (timeNs - datumDelayNs(section, trace)) + shiftNs(section, trace);
}

export function fromFileTimeNs(section: Section, trace: number, fileTimeNs: number): number {
  const { offsetNs, scale } = section.fileTime ?? UNMOVED;
  return (fileTimeNs - shiftNs(section, trace) - offsetNs) / scale + datumDelayNs(section, trace);
}

/**
 * For a node that has moved what lay at time t to factor × t + laterNs. The way back to the recording, the pulse and
 * the gains move with it.
 */
export function withTimesMoved(section: Section, laterNs: number, factor = 1): Section {
  const moved = (ns: number): number => factor * ns + laterNs;
  const { fileTime = UNMOVED, pulse, ground, gain, acquisition } = section;
  const { rangeGain } = acquisition;
  const scale = fileTime.scale / factor;
  const [startNs, endNs] = rangeGain
    ? [rangeGain.startNs, rangeGain.endNs].map(moved).sort((a, b) => a - b)
    : [];
  return {
    ...section,
    fileTime: { ...fileTime, offsetNs: fileTime.offsetNs - scale * laterNs, scale },
    ...(pulse && {
      pulse: { delayNs: moved(pulse.delayNs), directNs: pulse.directNs && factor * pulse.directNs },
    }),
    ...(ground?.delayNs !== undefined && { ground: { ...ground, delayNs: moved(ground.delayNs) } }),
    ...(gain?.curve && {
      gain: {
        ...gain,
        curve: { ...gain.curve, startNs: moved(gain.curve.startNs), stepNs: factor * gain.curve.stepNs },
      },
    }),
    acquisition: {
      ...acquisition,
      rangeGain: rangeGain && {
        ...rangeGain,
        db: factor > 0 ? rangeGain.db : rangeGain.db.toReversed(),
        startNs,
        endNs,
      },
    },
  };
}

/** For a node that has moved each trace earlier by a time of its own. */
export function withTracesAdvanced(section: Section, earlierNs: ArrayLike<number>): Section {
  const { fileTime = UNMOVED } = section;
  const { sourceTrace } = section.columns;
  const order = [...sourceTrace.keys()].sort((a, b) => sourceTrace[a] - sourceTrace[b]);
  const shifts = {
    sourceTrace: Float64Array.from(order, (trace) => sourceTrace[trace]),
    ns: Float64Array.from(order, (trace) => shiftNs(section, trace) + fileTime.scale * earlierNs[trace]),
  };
  return { ...section, fileTime: { ...fileTime, shifts } };
}
