// Grid's five ways to position traces.
import { InputError } from "../../data/errors.ts";
import { requireTrack, trackOf, withColumns } from "../../data/placement.ts";
import { markedTraces, type Section } from "../../data/section.ts";
import { evenDistances, typicalSpacingM } from "../../data/spacing.ts";
import type { Table } from "../../data/table.ts";
import {
  GEOGRAPHIC_CRS,
  GPS_SMOOTHING_M,
  smoothDistanceAlong,
  type Track,
  unwrap,
} from "../../data/track.ts";
import { countOf, formatNumber } from "../../data/units.ts";
import { interpolate } from "../../dsp/resampling/interpolate.ts";
import { type GridMode, positionsOf, tableName } from "../position/positions.ts";
import { inMetres } from "../position/projection.ts";
import { onOwnTrack } from "./arrays.ts";
import { type Beyond, type MATCHES, matchRows } from "./matching.ts";
import type { Report } from "./report.ts";
import { withFixFacts } from "./soundFixes.ts";

/** A track and a wheel that differ by more than this share cannot both be right. */
const LENGTH_TOLERANCE = 0.1;

/** `byTrack` says that the distances were measured along the coordinates. */
interface Placed {
  readonly section: Section;
  readonly byTrack?: boolean;
}

/** Grid's parameters of the same names. */
interface GridSettings {
  readonly mode: GridMode;
  readonly traceSpacingM: number | "auto";
  readonly markSpacingM: number;
  readonly beyondMarks: Beyond;
  readonly match: keyof typeof MATCHES;
  readonly startTime: string;
  readonly smoothingM: number | "auto";
  readonly arrayOffsets: boolean;
  readonly xM: number;
  readonly yM: number;
  readonly zM: number;
}

type Mode = (section: Section, table: Table | undefined, settings: GridSettings, report: Report) => Placed;

function distancesFromMarks(
  section: Section,
  spacingM: number,
  beyond: Beyond,
  report: Report,
): Float64Array {
  const marks = markedTraces(section);
  if (marks.length < 2) {
    throw new InputError(
      `Positions from marks need at least 2 marks, and this line has ${marks.length}. Use mode HR with traceSpacingM.`,
    );
  }
  const outside = marks[0] + section.traces - 1 - marks[marks.length - 1];
  if (outside > 0 && beyond === "hold") {
    report.warn(
      `${countOf(outside, "trace")} outside the marks were given the end marks' positions. Set beyondMarks to spread them.`,
    );
  }
  const atMarks = evenDistances(marks.length, spacingM);
  return new Float64Array(section.traces).map((_, trace) => interpolate(marks, atMarks, trace, beyond));
}

function measured(
  section: Section,
  track: Track,
  byGps: boolean,
  { smoothingM }: GridSettings,
  report: Report,
): Placed {
  const usualM = byGps ? GPS_SMOOTHING_M : 0;
  const chordM = smoothingM === "auto" ? usualM : smoothingM;
  if (smoothingM === "auto") report.derive?.("smoothingM", chordM);
  const distanceM = smoothDistanceAlong(inMetres(track, section.crs), chordM);
  if (!distanceM && chordM > 0)
    report.warn(
      `The track stays within ${chordM} m of its start, which counts as standing still. If it moved, lower smoothingM.`,
    );
  const wheel = section.columns.distanceM;
  const [ownM, wheelM] = [distanceM, wheel].map((along) =>
    along ? Math.abs(along[along.length - 1] - along[0]) : 0,
  );
  if (ownM > 0 && wheelM > 0 && Math.abs(ownM / wheelM - 1) > LENGTH_TOLERANCE)
    report.warn(
      `The track is ${formatNumber(ownM)} m long, and replaces distances that ran ${formatNumber(wheelM)} m. Check both on a map.`,
    );
  return { section: withColumns(section, { ...track, distanceM }), byTrack: true };
}

function fromTable(
  input: Section,
  table: Table,
  match: GridSettings["match"],
  settings: GridSettings,
  report: Report,
): Placed {
  const { startTime, beyondMarks: beyond, mode } = settings;
  const found = matchRows(input, table, { match, startTime, beyond }, report);
  const { x, y, z = input.columns.z } = found;
  // Rows that were laid out by the wheel's distances cannot improve on them.
  const byWheel = ["distance", "stretch", "nearest"].includes(found.match) ? input.columns.distanceM : null;
  const distanceM = byWheel ?? found.distanceM;
  if (!x || !y) {
    if (distanceM) return { section: withColumns(input, { distanceM, z }) };
    throw new InputError(
      `${tableName(table)} has neither coordinates nor distances. For heights alone, use an Elevations node.`,
    );
  }
  const logged = withColumns(input, { x, y, z }, table.crs ?? null);
  let section = withFixFacts(logged, tableName(table), found.fixes, found.rowAt, report.warn);
  const offset = input.acquisition.arrayOffset;
  // The nearest place on the track is already abreast of the channel.
  if (offset && settings.arrayOffsets)
    section = onOwnTrack(section, report.warn, found.match === "nearest" ? { ...offset, aheadM: 0 } : offset);
  if (distanceM) return { section: withColumns(section, { distanceM }) };
  return measured(
    section,
    requireTrack(section, "Grid"),
    mode === "GR" || section.crs === GEOGRAPHIC_CRS,
    settings,
    report,
  );
}

/** A receiver slower than the radar repeats its fix. Each new one is an anchor, and the traces between are spread. */
function betweenFixes(section: Section, { beyondMarks }: GridSettings): Track {
  const { x, y } = requireTrack(section, "Mode GR");
  const anchors = Array.from(x.keys()).filter((i) => x[i] !== x[i - 1] || y[i] !== y[i - 1]);
  const spread = (column: Float64Array): Float64Array => {
    const values = anchors.map((trace) => column[trace]);
    return column.map((_, trace) => interpolate(anchors, values, trace, beyondMarks));
  };
  return { x: spread(section.crs === GEOGRAPHIC_CRS ? unwrap(x, 360) : x), y: spread(y) };
}

export const GRID_BY_MODE: Record<GridMode, Mode> = {
  HR(section, table, settings, report) {
    if (table && !table.summary?.mode)
      report.warn(`Mode HR does not use ${tableName(table)}. Choose MR, TR or GR.`);
    if (settings.traceSpacingM !== "auto")
      return {
        section: withColumns(section, { distanceM: evenDistances(section.traces, settings.traceSpacingM) }),
      };
    const track = trackOf(section);
    if (!track || typicalSpacingM(section) !== null) return { section };
    return measured(section, betweenFixes(section, settings), true, settings, report);
  },
  MR(section, table, settings, report) {
    if (table) return fromTable(section, table, "marks", settings, report);
    const distanceM = distancesFromMarks(section, settings.markSpacingM, settings.beyondMarks, report);
    return { section: withColumns(section, { distanceM }) };
  },
  TR(section, table, settings, report) {
    if (!table)
      throw new InputError("Mode TR needs a position for each trace. Wire an Import table to this node.");
    return fromTable(section, table, "rows", settings, report);
  },
  GR(section, table, settings, report) {
    if (table && table.summary?.mode !== "GR")
      return fromTable(section, table, settings.match, settings, report);
    return measured(section, betweenFixes(section, settings), true, settings, report);
  },
  FH(section, table, { xM, yM, zM }, { warn }) {
    const { x, y, z } = table ? positionsOf(table) : { x: [xM], y: [yM], z: [zM] };
    if (!x || !y || x.length !== 1)
      throw new InputError(
        `Mode FH takes one position, and the table has ${x?.length ?? 0}. Choose another mode, or unwire it.`,
      );
    const all = ([value]: Iterable<number>): Float64Array => new Float64Array(section.traces).fill(value);
    const columns = { x: all(x), y: all(y), z: z ? all(z) : null, distanceM: null };
    return { section: onOwnTrack(withColumns(section, columns, table?.crs ?? null), warn) };
  },
};
