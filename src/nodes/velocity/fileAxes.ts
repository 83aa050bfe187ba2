// Picks are saved on the file's own traces and times, so that they stay on their echo when an earlier step changes.
import type { Section } from "../../data/section.ts";
import { interpolate } from "../../dsp/resampling/interpolate.ts";
import type { RunContext } from "../../graph/index.ts";
import { tieHolds } from "../shared/fileTie.ts";

export const FILE_TRACE = { label: "Trace", default: 0, min: 0, max: 1e9 };
export const FILE_TIME = { label: "Time", unit: "ns", default: 10, min: -1e7, max: 1e7 };

/** Add it to a value of the section's vertical axis to get the file's. */
export function zeroShift({ axis, history }: Section): number {
  if (axis.domain !== "time") return 0;
  return history.reduce(
    (sum, { type, params }) => sum + (type === "zero-time" ? Number(params.timeZeroNs) : 0),
    0,
  );
}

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
  return Math.abs(fileTrace - sourceTrace[0]) <= 0.5 ? 0 : null;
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
