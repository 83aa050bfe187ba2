// Between a place in a section and a mark, which is kept in the recording's own trace and time.
import { columnAt, fromFileTrace, toFileTrace } from "../../data/fileAxes.ts";
import { axisValue, type Section } from "../../data/section.ts";
import { roundTo } from "../../data/units.ts";
import { fileTimeAt, levelAtFileTime } from "./sectionGround.ts";

/** For a recording that is itself in depth, `timeNs` is a depth in metres. */
export type FilePlace = { readonly trace: number; readonly timeNs: number };

/** Both are fractional. */
export interface SectionPlace {
  readonly trace: number;
  readonly sample: number;
}

export const inMetres = ({ axis }: Section): boolean =>
  axis.domain === "depth" || axis.domain === "elevation";

/** No velocity made its axis, so it has no times. */
export const isRecordedInDepth = (section: Section): boolean => inMetres(section) && !section.ground;

/** From a depth to a value of the axis, or back. */
function flipped({ axis, columns: { z } }: Section, trace: number, metres: number): number {
  return axis.domain === "elevation" && z ? columnAt(z, trace) - metres : metres;
}

/** What the recording has at a value of the vertical axis. Null above the ground. */
export function recordedAt(section: Section, trace: number, level: number): number | null {
  return isRecordedInDepth(section) ? flipped(section, trace, level) : fileTimeAt(section, trace, level);
}

/** The mark for a place. Null where nothing was recorded, as in the air over a section in elevation. */
export function markAt(section: Section, { trace, sample }: SectionPlace): FilePlace | null {
  // The top half of the first sample lies above a depth of 0.
  const level = axisValue(section.axis, inMetres(section) ? Math.max(0, sample) : sample);
  const timeNs = recordedAt(section, trace, level);
  if (timeNs === null) return null;
  return { trace: Number(toFileTrace(section, trace).toFixed(1)), timeNs: roundTo(timeNs, 7) };
}

/** The place of a mark, which may lie above or below the record. Null if the section has no such trace or depth. */
export function placeNear(section: Section, mark: FilePlace): SectionPlace | null {
  const trace = fromFileTrace(section, mark.trace);
  if (trace === null) return null;
  const level = isRecordedInDepth(section)
    ? flipped(section, trace, mark.timeNs)
    : levelAtFileTime(section, trace, mark.timeNs);
  const sample = ((level ?? NaN) - section.axis.start) / section.axis.step;
  return Number.isFinite(sample) ? { trace, sample } : null;
}

/** Where a mark lies in a section; null if it is outside. */
export function placeOf(section: Section, mark: FilePlace): SectionPlace | null {
  const place = placeNear(section, mark);
  return place && place.sample >= -0.5 && place.sample <= section.samplesPerTrace - 0.5 ? place : null;
}

/** The section's trace for one of the recording's, or the end that is nearer to it. */
export function nearestTrace(section: Section, fileTrace: number): number {
  const [first, last] = [0, section.traces - 1].map((end) => Math.abs(toFileTrace(section, end) - fileTrace));
  return fromFileTrace(section, fileTrace) ?? (first <= last ? 0 : section.traces - 1);
}
