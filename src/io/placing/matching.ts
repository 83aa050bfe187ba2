// Ties the rows of a table of positions to the traces of a line.
import { InputError } from "../../data/errors.ts";
import { requireTrack, trackOf } from "../../data/placement.ts";
import { markedTraces, type Section } from "../../data/section.ts";
import type { Table } from "../../data/table.ts";
import { distanceAlong, GEOGRAPHIC_CRS, metresPerDegree, nearestTurn } from "../../data/track.ts";
import { countOf, formatNumber } from "../../data/units.ts";
import { interpolate, segmentAt } from "../../dsp/resampling/interpolate.ts";
import { DAY_S } from "../position/nmea.ts";
import { type Positions, positionsOf, tableName, timeOfDayS } from "../position/positions.ts";
import { inMetres, projectTrack } from "../position/projection.ts";
import { interpolateKnown } from "./known.ts";
import type { Report } from "./report.ts";
import { elapsedS } from "./traceTimes.ts";

export const MATCHES = {
  auto: "Automatic",
  trace: "Trace number",
  time: "Time of day",
  distance: "Distance",
  stretch: "Stretching end to end",
  marks: "A row per mark",
  rows: "A row per trace",
  nearest: "Nearest place",
};
type Match = Exclude<keyof typeof MATCHES, "auto">;
export type Beyond = "hold" | "extrapolate";

/** Where the rows and the traces lie on a scale that they share. */
type Scale = { rows: Float64Array; traces: Float64Array };

interface Job {
  readonly section: Section;
  readonly table: Table;
  readonly positions: Positions;
  readonly count: number;
  readonly startTime: string;
  readonly report: Report;
}

const indices = (count: number): Float64Array => new Float64Array(count).map((_, index) => index);

function lacking(owner: string, what: string): never {
  throw new InputError(`${owner} has no ${what} to match by. Choose another way in match.`);
}

function alongTable({ positions: { distanceM, x, y }, table }: Job): Float64Array {
  if (distanceM) return distanceM;
  if (!x || !y) return lacking(tableName(table), "distances or coordinates");
  const metres = inMetres({ x, y }, table.crs ?? null);
  return distanceAlong(metres.x, metres.y);
}

function startOf({ section, startTime, report }: Job): number {
  if (startTime !== "auto") return timeOfDayS(startTime);
  const { gpsClock, recordedAt } = section.acquisition;
  if (gpsClock) return interpolate(gpsClock.sourceTrace, gpsClock.timeS, 0, "extrapolate");
  const stated = timeOfDayS(recordedAt ?? "");
  if (Number.isNaN(stated))
    throw new InputError(`${section.line} does not say when it was recorded. Set startTime.`);
  report.warn(
    `The radar's clock (${recordedAt}) is assumed to agree with the table's. If not, set startTime.`,
  );
  return stated;
}

function sameCount({ table, count, section }: Job, wanted: number, noun: string): void {
  if (count === wanted) return;
  throw new InputError(
    `${section.line} has ${countOf(wanted, noun)}, but ${tableName(table)} has ${countOf(count, "position")}. Give one for each ${noun}.`,
  );
}

/** The fractional row at the foot of each trace on the table's track. */
function nearestRows({ section, table, positions: { x, y }, count, report }: Job): Float64Array {
  if (!x || !y) return lacking(tableName(table), "coordinates");
  const [own, theirs] = [section.crs, table.crs ?? null];
  if ((own === null) !== (theirs === null))
    throw new InputError(
      `Only one of ${section.line} and ${tableName(table)} has a coordinate system. Set crs on the other.`,
    );
  const given = requireTrack(section, "Matching by place");
  const track = own && theirs ? projectTrack(given, own, theirs) : given;
  const [east, north] = theirs === GEOGRAPHIC_CRS ? metresPerDegree(y[0]) : [1, 1];
  let furthestM = 0;
  const rows = track.x.map((traceX, trace) => {
    if (trace % 256 === 0) report.progress?.(trace / section.traces);
    let [best, least] = [0, Infinity];
    for (let row = 0; row < count; row++) {
      const next = Math.min(row + 1, count - 1);
      const dx = east * (x[next] - x[row]);
      const dy = north * (y[next] - y[row]);
      const px = east * (traceX - x[row]);
      const py = north * (track.y[trace] - y[row]);
      const share = Math.min(1, Math.max(0, (px * dx + py * dy) / (dx * dx + dy * dy) || 0));
      const squared = (px - share * dx) ** 2 + (py - share * dy) ** 2;
      if (squared < least) [best, least] = [row + share, squared];
    }
    furthestM = Math.max(furthestM, Math.sqrt(least));
    return best;
  });
  const remark = `Traces lie up to ${formatNumber(furthestM, 3)} m from the track of ${tableName(table)}.`;
  if (furthestM > 5) report.warn(`${remark} Check that it is of this line.`);
  return rows;
}

const SCALES: Record<Match, (job: Job) => Scale> = {
  trace: ({ positions, table, section }) => ({
    rows: positions.trace ?? lacking(tableName(table), "trace numbers"),
    traces: Float64Array.from(section.columns.sourceTrace),
  }),
  time(job) {
    const rows = job.positions.timeS ?? lacking(tableName(job.table), "times");
    const elapsed = elapsedS(job.section) ?? lacking(job.section.line, "trace times");
    const start = nearestTurn(startOf(job), (rows[0] + rows[rows.length - 1]) / 2, DAY_S);
    return { rows, traces: elapsed.map((seconds) => start + seconds) };
  },
  distance(job) {
    const along = job.section.columns.distanceM ?? lacking(job.section.line, "distances");
    return {
      rows: alongTable(job),
      traces: job.positions.distanceM ? along : along.map((at) => Math.abs(at - along[0])),
    };
  },
  stretch(job) {
    const { distanceM } = job.section.columns;
    const [rows, along] = [alongTable(job), distanceM ?? indices(job.section.traces)];
    const [span, own] = [rows, along].map((values) => values[values.length - 1] - values[0]);
    job.report.warn(
      `${tableName(job.table)} (${formatNumber(Math.abs(span))} m long) is assumed to run from the first trace to the last` +
        (distanceM ? ` of this ${formatNumber(Math.abs(own))} m line.` : ", at an even pace."),
    );
    return { rows, traces: along.map((at) => rows[0] + ((span * (at - along[0])) / own || 0)) };
  },
  marks(job) {
    const marks = markedTraces(job.section);
    sameCount(job, marks.length, "mark");
    return { rows: Float64Array.from(marks), traces: indices(job.section.traces) };
  },
  rows(job) {
    sameCount(job, job.section.traces, "trace");
    return { rows: indices(job.count), traces: indices(job.count) };
  },
  nearest: (job) => ({ rows: indices(job.count), traces: nearestRows(job) }),
};

function automatic({ section, table, positions, count }: Job, byPlace: boolean): Match {
  if (table.summary?.mode === "MR") return "marks";
  if (table.summary?.mode === "TR") return "rows";
  if (positions.trace) return "trace";
  if (positions.distanceM && section.columns.distanceM) return "distance";
  if (byPlace && positions.x && trackOf(section)) return "nearest";
  if (positions.timeS && elapsedS(section)) return "time";
  return count === section.traces ? "rows" : "stretch";
}

function spanOf(values: ArrayLike<number>, match: Match): string {
  const ends = [values[0], values[values.length - 1]];
  const clock = (seconds: number): string => new Date(1000 * (seconds % DAY_S)).toISOString().slice(11, 19);
  return ends.map((end) => (match === "time" ? clock(end) : formatNumber(end, 6))).join(" to ");
}

/** Puts a column in the order of rising `keys`. A table that is in order already is not copied. */
function orderedBy(keys: Float64Array): (column: Float64Array) => Float64Array {
  if (keys.every((key, row) => row === 0 || key >= keys[row - 1])) return (column) => column;
  const order = new Int32Array(keys.length).map((_, row) => row).sort((a, b) => keys[a] - keys[b] || a - b);
  return (column) => column.map((_, at) => column[order[at]]);
}

export interface Matched extends Pick<Positions, "x" | "y" | "z" | "distanceM"> {
  readonly match: Match;
  /** The table's own rows in the order matched, and where among them each trace lies. */
  readonly fixes: Pick<Positions, "quality" | "jumpM">;
  readonly rowAt: Float64Array;
}

/** The table's columns at every trace. With `byPlace`, the automatic choice may go by the line's own coordinates. */
export function matchRows(
  section: Section,
  table: Table,
  options: { match: keyof typeof MATCHES; startTime?: string; beyond?: Beyond; byPlace?: boolean },
  report: Report,
): Matched {
  const { startTime = "auto", beyond = "hold", byPlace = false } = options;
  const positions = positionsOf(table);
  const count = Object.values(positions)[0]?.length ?? 0;
  const name = tableName(table);
  if (count === 0) throw new InputError(`${name} holds no positions. Wire a table that has some.`);
  report.note?.("Table", name);
  const job = { section, table, positions, count, startTime, report };
  const match = options.match === "auto" ? automatic(job, byPlace) : options.match;
  if (options.match === "auto") report.derive?.("match", match);
  const scale = SCALES[match](job);
  const ordered = orderedBy(scale.rows);
  const knots = ordered(scale.rows);

  const outside = scale.traces.filter((at) => at < knots[0] - 1e-6 || at > knots[count - 1] + 1e-6).length;
  if (outside === section.traces) {
    throw new InputError(
      `By ${match}, ${name} covers ${spanOf(knots, match)}, but ${section.line} covers ${spanOf(scale.traces, match)}. ` +
        (match === "time" ? "Set startTime by the table's clock." : "Check that they belong together."),
    );
  }
  if (outside > 0 && beyond === "hold")
    report.warn(`${countOf(outside, "trace")} beyond the ends of ${name} took its end values.`);

  const atTraces = (values: Float64Array | undefined): Float64Array | undefined =>
    values && interpolateKnown(knots, ordered(values), scale.traces, beyond);
  const { x, y, z, distanceM, quality, jumpM } = positions;
  return {
    match,
    fixes: { quality: quality && ordered(quality), jumpM: jumpM && ordered(jumpM) },
    rowAt: scale.traces.map((at) => {
      const row = segmentAt(knots, at);
      return count > 1 ? interpolate(knots.subarray(row, row + 2), [row, row + 1], at) : 0;
    }),
    x: atTraces(x),
    y: atTraces(y),
    z: atTraces(z),
    distanceM: atTraces(distanceM),
  };
}
