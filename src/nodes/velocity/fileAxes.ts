// Picks are saved on the file's own traces and times, so that they stay on their echo when an earlier step changes.
import type { Section } from "../../data/section.ts";
import { interpolate } from "../../dsp/resampling/interpolate.ts";
import type { RunContext } from "../../graph/index.ts";
import { tieHolds } from "../shared/fileTie.ts";

export const FILE_TRACE = { label: "Trace", default: 0, min: 0, max: 1e9 };
export const FILE_TIME = { label: "Time", unit: "ns", default: 10, min: -1e7, max: 1e7 };

export { columnAt, fromFileTrace, toFileTrace } from "../../data/fileAxes.ts";

/** Add it to a value of the section's vertical axis to get the file's. */
export function zeroShift({ axis, fileTime }: Section): number {
  return axis.domain === "time" ? (fileTime?.offsetNs ?? 0) : 0;
}

/** The fractional trace at a position, among positions that never fall. */
export function traceAtPosition(positionsM: Float64Array): (atM: number) => number {
  const indices = positionsM.map((_, trace) => trace);
  return (atM) => interpolate(positionsM, indices, atM);
}

/** The rows of a gesture, or none if it was made on another file. */
export function rowsFor<Row>(
  section: Section,
  rows: readonly Row[],
  tie: string,
  { warn }: RunContext,
): readonly Row[] {
  if (rows.length === 0 || tieHolds(tie, section)) return rows;
  warn("The picks were made on another file, so they are skipped here.");
  return [];
}
