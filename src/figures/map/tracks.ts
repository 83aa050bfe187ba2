import { group } from "d3-array";
import { type Cell, columnTitle, type Table } from "../../data/table.ts";
import { interpolate } from "../../dsp/resampling/interpolate.ts";
import { runsOf } from "../curveShapes.ts";
import type { Point } from "../drawing.ts";

export interface MapTrack {
  /** Its place in the survey. */
  readonly member: number;
  readonly line: string;
  readonly channel: string;
  /** The traces at which the track is known. */
  readonly traces: readonly number[];
  readonly x: readonly number[];
  readonly y: readonly number[];
  readonly marks: readonly Point[];
  /** Where a GPS fix that jumped was left out, and the stretches that were walked without RTK. */
  readonly rejectedFixes: readonly Point[];
  readonly lostRtk: readonly (readonly Point[])[];
}

export interface TrackMap {
  readonly tracks: readonly MapTrack[];
  readonly xTitle: string;
  readonly yTitle: string;
  readonly crs: string | null;
  readonly unit: string;
  readonly groundScale: number;
}

const COLUMNS = ["member", "line", "trace", "x", "y"];

/** Undefined unless the table has rows with the columns of the Map viewer's. */
export function trackMapOf({ columns, crs = null, summary }: Table): TrackMap | undefined {
  const named = new Map(columns.map((column) => [column.name, column]));
  const cells = (name: string): readonly Cell[] => named.get(name)?.values ?? [];
  if (COLUMNS.some((name) => cells(name).length === 0)) return undefined;
  const byMember = group(cells("member").keys(), (row) => Number(cells("member")[row]));
  const tracks = [...byMember].map(([member, rows]): MapTrack => {
    const [traces, x, y, mark, rejected, lost] = ["trace", "x", "y", "mark", "rejectedFix", "lostRtk"].map(
      (name) => rows.map((row) => Number(cells(name)[row])),
    );
    const [line, channel] = ["line", "channel"].map((name) => String(cells(name)[rows[0]]));
    const where = (flags: number[]): Point[][] =>
      runsOf(rows.length, (i) => flags[i] > 0).map((run) => run.map((i) => [x[i], y[i]]));
    return {
      member,
      line,
      channel,
      traces,
      x,
      y,
      marks: where(mark).flat(),
      rejectedFixes: where(rejected).flat(),
      lostRtk: where(lost),
    };
  });
  const [xTitle, yTitle] = ["x", "y"].map((name) => columnTitle(named.get(name) ?? { name, values: [] }));
  const groundScale = Number(summary?.groundScale ?? 1);
  return { tracks, xTitle, yTitle, crs, groundScale, unit: named.get("x")?.unit ?? "m" };
}

export function placeOf({ traces, x, y }: MapTrack, trace: number): Point {
  return [interpolate(traces, x, trace), interpolate(traces, y, trace)];
}

/** The trace of a track that is nearest to a place, and how far off it is. */
export function nearestTrace({ traces, x, y }: MapTrack, [atX, atY]: Point): { trace: number; away: number } {
  let best = { trace: 0, away: Infinity };
  for (let i = 0; i < traces.length; i++) {
    const next = Math.min(i + 1, traces.length - 1);
    const [dx, dy, px, py] = [x[next] - x[i], y[next] - y[i], atX - x[i], atY - y[i]];
    const share = Math.min(1, Math.max(0, (px * dx + py * dy) / (dx * dx + dy * dy) || 0));
    const away = Math.hypot(px - share * dx, py - share * dy);
    if (away < best.away) best = { trace: Math.round(traces[i] + share * (traces[next] - traces[i])), away };
  }
  return best;
}
