import { extent } from "d3-array";
import { countOf } from "../../data/units.ts";
import { CURVE_COLOURS } from "../chartFrame.ts";
import { MARK_COLOUR, type Shape, segment, square, textWidth } from "../drawing.ts";
import { groundScene } from "./groundMap.ts";
import { arrowHead, type MapLayer, type MapScene, ring } from "./mapFrame.ts";
import { nameLayer } from "./nameLayer.ts";
import type { MapTrack, TrackMap } from "./tracks.ts";

/** A track that stands still is shown in this much ground. */
const LEAST_SPAN = 1;
const [ON_SHOW, OPPOSED, REJECTED, NO_RTK, OTHERS] = CURVE_COLOURS;

/** All the tracks with their names. `current` is the line on show. */
export function trackScene({ tracks, crs, unit, groundScale }: TrackMap, current?: MapTrack): MapScene {
  const [[west = 0, east = 0], [south = 0, north = 0]] = (["x", "y"] as const).map((axis) =>
    extent(tracks.flatMap((track) => track[axis])),
  );
  const more = Math.max(0, LEAST_SPAN - (north - south)) / 2;
  const scene = groundScene({
    bounds: { west, east, south: south - more, north: north + more },
    crs,
    unit,
    groundScale,
    keys: [
      ...(tracks.some(({ lostRtk }) => lostRtk.length > 0) ? [{ label: "RTK lost", colour: NO_RTK }] : []),
      ...(tracks.some(({ rejectedFixes }) => rejectedFixes.length > 0)
        ? [{ label: "× GPS fix left out", colour: REJECTED }]
        : []),
    ],
    layers: [trackLayer(tracks, current), fixLayer(tracks), nameLayer(tracks, current)],
    padding: (size) =>
      size ? [Math.max(...tracks.map(({ line }) => textWidth(line, size))) + 14, 2.2 * size] : [6, 6],
  });
  const lines = countOf(new Set(tracks.map(({ line }) => line)).size, "line");
  return { ...scene, title: `${lines} in ${crs ?? "local coordinates"}, north up` };
}

/** Which tracks run against the first, or for a crossing set against the first of those. */
function opposedTracks(tracks: readonly MapTrack[]): Set<MapTrack> {
  const headings = tracks.map(({ x, y }) => Math.atan2(y[y.length - 1] - y[0], x[x.length - 1] - x[0]));
  const isAlong = (heading: number): boolean => Math.abs(Math.cos(heading - headings[0])) > Math.SQRT1_2;
  const across = headings.find((heading) => !isAlong(heading)) ?? 0;
  return new Set(
    tracks.filter((_, i) => Math.cos(headings[i] - (isAlong(headings[i]) ? headings[0] : across)) < 0),
  );
}

/** A ring is where a line starts, and an arrow where it ends. The line on show is bold, and is drawn last. */
function trackLayer(tracks: readonly MapTrack[], current?: MapTrack): MapLayer {
  const opposed = opposedTracks(tracks);
  return ({ toPixel, plot }, { fontSize }) => {
    // Close lines need small marks.
    const size = Math.min(4.5, Math.max(1, (0.35 * Math.min(plot.width, plot.height)) / tracks.length));
    return [...tracks.filter((track) => track !== current), ...(current ? [current] : [])].flatMap(
      (track): Shape[] => {
        const colour = opposed.has(track) ? OPPOSED : !current || track === current ? ON_SHOW : OTHERS;
        const points = track.x.map((x, i) => toPixel([x, track.y[i]]));
        const end = points[points.length - 1];
        const before = points.findLast(([x, y]) => Math.hypot(x - end[0], y - end[1]) > 8);
        return [
          { kind: "line", points, colour, width: track === current ? 3 : Math.min(1.5, size / 2) },
          ring(points[0], size, colour, Math.min(1.5, size)),
          ...(before && fontSize ? [arrowHead(before, end, 4 + 1.4 * size, colour)] : []),
          ...track.marks.map((place) => ring(toPixel(place), 1.5, MARK_COLOUR, 3)),
        ];
      },
    );
  };
}

/** Where the GPS was in doubt. */
function fixLayer(tracks: readonly MapTrack[]): MapLayer {
  return ({ toPixel }) =>
    tracks.flatMap(({ lostRtk, rejectedFixes }) => [
      ...lostRtk.flatMap((stretch): Shape[] => {
        const points = stretch.map(toPixel);
        return [{ kind: "line", points, colour: NO_RTK, width: 4 }, square(points[0], 4, NO_RTK)];
      }),
      ...rejectedFixes
        .map(toPixel)
        .flatMap(([x, y]) => [-4, 4].map((side) => segment(x - 4, y - side, x + 4, y + side, REJECTED, 2))),
    ]);
}
