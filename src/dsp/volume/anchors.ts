// Ties places on a plan to the traces beside them, and finds them again when the traces have moved.
import { least, range, sort } from "d3-array";
import type { Anchor } from "../../data/planMarks.ts";
import type { SurveyTrack } from "../../data/surveyTracks.ts";
import type { Track } from "../../data/track.ts";
import type { Place } from "../../data/volume.ts";

type Chord = readonly [Place, Place];

/** A stretch of a line, as it lay and as it lies. */
export interface Move {
  readonly from: Chord;
  readonly to: Chord;
}

/** Lines nearer than this are channels or repeats of one line, and a place that moves less has not moved. */
const SAME_PLACE_M = 1e-3;
const HASH_DIGITS = 12;

const apart = (a: Place, b: Place): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
const placeAt = ({ x, y }: Track, trace: number): Place => [x[trace], y[trace]];
/** To a tenth of a millimetre, which keeps the pipeline file readable. */
export const tidy = (value: number): number => Number(value.toFixed(4)) + 0;
const tidyPlace = ([x, y]: Place): Place => [tidy(x), tidy(y)];

export interface Nearest<Line> {
  readonly track: Line;
  readonly trace: number;
  readonly awayM: number;
}

/** Each track's trace that is nearest to a place, the nearest first. */
export function nearestTraces<Line extends Track>(tracks: readonly Line[], [x, y]: Place): Nearest<Line>[] {
  const found = tracks.map((track) => {
    let [trace, squared] = [0, Infinity];
    for (let i = 0; i < track.x.length; i++) {
      const own = (track.x[i] - x) ** 2 + (track.y[i] - y) ** 2;
      if (own < squared) [trace, squared] = [i, own];
    }
    return { track, trace, awayM: Math.sqrt(squared) };
  });
  return sort(found, ({ awayM }) => awayM);
}

/** The traces to tie places to: the two lines nearest to each, then three across the survey in case those are left out. */
function holds<Line extends Track>(
  tracks: readonly Line[],
  places: readonly Place[],
): [Line, number, number][] {
  const near = places.flatMap((place) => nearestTraces(tracks, place).slice(0, 2));
  const spread = [...new Set([0, tracks.length >> 1, tracks.length - 1])].flatMap((index) =>
    tracks[index] ? { track: tracks[index], trace: tracks[index].x.length >> 1 } : [],
  );
  return [...near, ...spread].map(({ track, trace }) => {
    // A quarter of the line towards its middle passes over GPS jitter, and outlasts a trimmed end.
    const count = track.x.length;
    const other = trace + (2 * trace < count ? 1 : -1) * Math.ceil(count / 4);
    return [track, trace, Math.min(count - 1, Math.max(0, other))];
  });
}

/** A column's value at one of the recording's traces; NaN if the line does not reach that far. */
function atFileTrace({ sourceTrace }: SurveyTrack, column: Float64Array, wanted: number): number {
  const same = range(sourceTrace.length).filter((i) => sourceTrace[i] === wanted);
  if (same.length > 0) return (column[same[0]] + column[same[same.length - 1]]) / 2;
  for (let i = 0; i + 1 < sourceTrace.length; i++) {
    const share = (wanted - sourceTrace[i]) / (sourceTrace[i + 1] - sourceTrace[i]);
    if (share > 0 && share < 1) return column[i] + share * (column[i + 1] - column[i]);
  }
  return NaN;
}

/** Where two of a recording's traces lie now. */
function stateOf(track: SurveyTrack, traces: Anchor["traces"]): Pick<Anchor, "places" | "zeroNs"> {
  const [a, b] = traces.map((trace) =>
    tidyPlace([atFileTrace(track, track.x, trace), atFileTrace(track, track.y, trace)]),
  );
  return { places: [a, b], zeroNs: tidy(atFileTrace(track, track.zeroNs, traces[0])) };
}

export function anchorsFor(tracks: readonly SurveyTrack[], places: readonly Place[]): Anchor[] {
  const anchors = holds(tracks, places).map(([track, a, b]): Anchor => {
    const { line, channel, tie, sourceTrace } = track;
    const traces = [sourceTrace[a], sourceTrace[b]] as const;
    return { line, channel, file: tie.slice(0, HASH_DIGITS), traces, ...stateOf(track, traces) };
  });
  return [...new Map(anchors.map((anchor) => [JSON.stringify(anchor), anchor])).values()];
}

/** The same line, else the same file under another name, else another channel of it. */
const SAMENESS: ((anchor: Anchor, track: SurveyTrack) => boolean)[] = [
  (anchor, { line, channel }) => anchor.line === line && anchor.channel === channel,
  (anchor, { tie, channel }) => tie !== "synthetic" && anchor.channel === channel,
  (anchor, { line }) => anchor.line === line,
];

/** How the anchors that are still in the survey have moved, and how much later their echoes show. */
export function movesOf(
  tracks: readonly SurveyTrack[],
  anchors: readonly Anchor[],
): (Move & { laterNs: number })[] {
  for (const isSame of SAMENESS) {
    const moves = anchors.flatMap((anchor) => {
      const now = tracks
        .filter((track) => track.tie.startsWith(anchor.file) && isSame(anchor, track))
        .map((track) => stateOf(track, anchor.traces))
        .find(({ places }) => places.flat().every(Number.isFinite));
      return now ? { from: anchor.places, to: now.places, laterNs: anchor.zeroNs - now.zeroNs } : [];
    });
    if (moves.length > 0) return moves;
  }
  return [];
}

/** The moves round some places, from tracks that each know where the same traces went. */
export function movesBetween(tracks: readonly (Track & { to: Track })[], places: readonly Place[]): Move[] {
  return holds(tracks, places).map(([track, a, b]) => ({
    from: [placeAt(track, a), placeAt(track, b)],
    to: [placeAt(track.to, a), placeAt(track.to, b)],
  }));
}

/** How far a place lies along a chord and to its left, in lengths of the chord. */
function inFrameOf([a, b]: Chord, [x, y]: Place): [along: number, aside: number] {
  const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
  const squared = dx ** 2 + dy ** 2;
  return [((x - a[0]) * dx + (y - a[1]) * dy) / squared, ((y - a[1]) * dx - (x - a[0]) * dy) / squared];
}

/**
 * A place keeps its trace on the nearest line, and its share of the way to a line beside that one. So it follows a new
 * spacing, a mirrored or turned grid, and its own line when that is reversed.
 */
export function follow(moves: readonly Move[], place: Place): Place {
  const nearest = sort(moves, ({ from }) => apart(from[0], place));
  const own = nearest.find(({ from, to }) => Math.min(apart(...from), apart(...to)) > SAME_PLACE_M);
  if (!own) {
    // Lines of one trace have no direction.
    const [[from], [to]] = [nearest[0].from, nearest[0].to];
    return tidyPlace([place[0] + to[0] - from[0], place[1] + to[1] - from[1]]);
  }
  const [along, aside] = inFrameOf(own.from, place);
  const gapOf = ({ from }: Move): number => Math.abs(inFrameOf(own.from, from[0])[1]);
  const beside = nearest.filter((move) => {
    const [a, b] = move.from.map((end) => inFrameOf(own.from, end));
    const isParallel = Math.abs(b[1] - a[1]) <= Math.abs(b[0] - a[0]);
    return isParallel && gapOf(move) * apart(...own.from) > SAME_PLACE_M;
  });
  // A gap much smaller than the place's own distance would magnify its errors.
  const other =
    beside.find((move) => gapOf(move) >= Math.abs(aside) / 2) ?? least(beside, (move) => -gapOf(move));
  const spread = other ? inFrameOf(own.to, other.to[0])[1] / inFrameOf(own.from, other.from[0])[1] : 1;
  const [[x, y], [toX, toY]] = own.to;
  const [dx, dy, left] = [toX - x, toY - y, aside * spread];
  const moved: Place = [x + along * dx - left * dy, y + along * dy + left * dx];
  return apart(moved, place) < SAME_PLACE_M ? place : tidyPlace(moved);
}
