// Where something that was drawn on a plan lies on the plan as it is now.
import { least } from "d3-array";
import { type Corner, cornersOf, type Drawing, placesOf } from "../../data/planMarks.ts";
import type { FrameName } from "../../data/surveyTracks.ts";
import type { Track } from "../../data/track.ts";
import { type Bounds, boundsOf, type Place, type Volume } from "../../data/volume.ts";
import { anchorsFor, follow, type Move, movesBetween, movesOf, nearestTraces } from "./anchors.ts";
import { boundsOfTracks } from "./linePattern.ts";

export type Located =
  | {
      readonly places: readonly Place[];
      /** How much later its echo shows, since time zero has moved. */
      readonly laterNs: number;
      /** It has no anchors, and its coordinates fit the survey only in a frame from before the corners or `crs`. */
      readonly reframed?: boolean;
      readonly lost?: undefined;
    }
  /** The reason follows "It was drawn". */
  | { readonly places?: undefined; readonly lost: string };

export function drawingOn({ survey }: Volume, places: readonly Place[]): Required<Drawing> {
  const { tracks = [], ties } = survey;
  const drawnOn = nearestTraces(tracks, places[0])[0]?.track.tie ?? ties[0];
  return { places, drawnOn, anchors: anchorsFor(tracks, places) };
}

/** How far places lie from some bounds, in diagonals of those. 0 if they overlap. */
function gapTo({ west, east, south, north }: Bounds, places: readonly Place[]): number {
  const [x, y] = [0, 1].map((axis) => Float64Array.from(places, (place) => place[axis]));
  const own = boundsOfTracks([{ x, y }]);
  const gapM = Math.hypot(
    Math.max(0, west - own.east, own.west - east),
    Math.max(0, south - own.north, own.south - north),
  );
  return gapM && gapM / Math.hypot(east - west, north - south);
}

/** The lines in another frame, each with the same traces on the plan. */
function tracksIn({ survey, crs }: Volume, frame: FrameName): (Track & { to: Track })[] {
  return (survey.tracks ?? []).flatMap(({ laid, x, y, sourceTrace }) => {
    const from = laid?.frames[frame];
    if (!laid || !from) return [];
    // What later nodes did to the lines, they had done when the mark was drawn.
    if (laid.crs === crs) return { ...from, to: laid };
    const rows = new Map(Array.from(laid.sourceTrace, (trace, row) => [trace, row]));
    const pick = (column: Float64Array): Float64Array =>
      Float64Array.from(sourceTrace, (trace) => column[rows.get(trace) ?? 0]);
    return { x: pick(from.x), y: pick(from.y), to: { x, y } };
  });
}

/** Plain coordinates are read in the first frame in which they lie at the survey. */
function locateUnanchored(volume: Volume, places: readonly Place[], wasDrawn: boolean): Located {
  const { tracks } = volume.survey;
  const present = { gap: gapTo(tracks ? boundsOfTracks(tracks) : boundsOf(volume), places), from: [] };
  const inFrame = (frame: FrameName): { gap: number; from: (Track & { to: Track })[]; frame?: FrameName } => {
    const from = tracksIn(volume, frame);
    return { gap: from.length > 0 ? gapTo(boundsOfTracks(from), places) : Infinity, from, frame };
  };
  const [saved, savedLocal] = wasDrawn ? [[inFrame("saved")], [inFrame("savedLocal")]] : [[], []];
  const frames = [
    ...saved,
    ...savedLocal,
    { ...present, frame: undefined },
    inFrame("local"),
    inFrame("own"),
  ];
  // What was written by hand means the plan's own coordinates wherever it can.
  const best = !wasDrawn && present.gap <= 1 ? frames[0] : least(frames, ({ gap }) => Math.max(gap, 0.1));
  if (!best || best.gap > 1)
    return wasDrawn
      ? { lost: "in coordinates that the survey does not have any more" }
      : { places, laterNs: 0 };
  if (!best.frame) return { places, laterNs: 0 };
  const moves: Move[] = movesBetween(best.from, places);
  return { places: places.map((place) => follow(moves, place)), laterNs: 0, reframed: !wasDrawn };
}

export function locate(volume: Volume, { places, anchors = [], drawnOn = "" }: Drawing): Located {
  const { tracks = [], ties } = volume.survey;
  if (places.length === 0) return { places, laterNs: 0 };
  const moves = movesOf(tracks, anchors);
  if (moves.length > 0)
    return { places: places.map((place) => follow(moves, place)), laterNs: moves[0].laterNs };
  if (anchors.length > 0 && ties.includes(drawnOn)) return { lost: "on traces that are left out" };
  if (anchors.length > 0 || (drawnOn !== "" && !ties.includes(drawnOn))) return { lost: "on another survey" };
  return locateUnanchored(volume, places, drawnOn !== "");
}

/** A polygon or a path as a node saves it: rows that can be typed over, and the drawing that they came from. */
export interface DrawnRows {
  readonly rows: readonly Corner[];
  readonly drawing: readonly Drawing[];
  readonly drawnOn: string;
}

export function rowsOn(volume: Volume, places: readonly Place[]): DrawnRows {
  const drawing = drawingOn(volume, places);
  return { rows: cornersOf(places), drawing: [drawing], drawnOn: drawing.drawnOn };
}

/** Rows that are as they were drawn follow their anchors. Those typed since are in the plan's own coordinates. */
export function locateRows(volume: Volume, { rows, drawing: [drawing], drawnOn }: DrawnRows): Located {
  const places = placesOf(rows);
  if (!drawing) return locate(volume, { places, drawnOn });
  const indices = places.map((place) => drawing.places.findIndex((each) => each.join() === place.join()));
  if (indices.every((index) => index < 0)) return locate(volume, { places });
  const drawn = locate(volume, drawing);
  if (!drawn.places) return drawn;
  const typed = (place: Place): Place => locate(volume, { places: [place] }).places?.[0] ?? place;
  return { ...drawn, places: places.map((place, i) => drawn.places[indices[i]] ?? typed(place)) };
}
