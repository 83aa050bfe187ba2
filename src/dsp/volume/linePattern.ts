import type { Track } from "../../data/track.ts";
import type { Bounds } from "../../data/volume.ts";
import { median, spreadIndices } from "../statistics/statistics.ts";

interface Chord {
  readonly x: number;
  readonly y: number;
  readonly dx: number;
  readonly dy: number;
  readonly length: number;
}

const PROBES = 200;
/** Lines nearer than this are channels or repeats of one line. */
const SAME_PLACE_M = 1e-3;

export function boundsOfTracks(tracks: readonly Track[]): Bounds {
  let [west, east, south, north] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const { x, y } of tracks) {
    for (let i = 0; i < x.length; i++) {
      west = Math.min(west, x[i]);
      east = Math.max(east, x[i]);
      south = Math.min(south, y[i]);
      north = Math.max(north, y[i]);
    }
  }
  return { west, east, south, north };
}

function diagonalOf(tracks: readonly Track[]): number {
  const { west, east, south, north } = boundsOfTracks(tracks);
  return Math.hypot(east - west, north - south);
}

function chordsOf({ x, y }: Track, leastM: number): Chord[] {
  const chords: Chord[] = [];
  for (let from = 0, to = 1; to < x.length; to++) {
    const [dx, dy] = [x[to] - x[from], y[to] - y[from]];
    const length = Math.hypot(dx, dy);
    if (length <= leastM) continue;
    chords.push({ x: x[from], y: y[from], dx: dx / length, dy: dy / length, length });
    from = to;
  }
  return chords;
}

/** From the middle of a chord, square to it, to the next roughly parallel chord on the left and on the right. */
function gapsBeside(own: Chord, chords: readonly Chord[]): number[] {
  const [x, y] = [own.x + (own.dx * own.length) / 2, own.y + (own.dy * own.length) / 2];
  const gaps = [Infinity, Infinity];
  for (const other of chords) {
    const cosine = own.dx * other.dx + own.dy * other.dy;
    const along = ((x - other.x) * own.dx + (y - other.y) * own.dy) / cosine;
    if (Math.abs(cosine) < 0.8 || along < -1e-9 || along > other.length + 1e-9) continue;
    const aside = (other.y + along * other.dy - y) * own.dx - (other.x + along * other.dx - x) * own.dy;
    const side = Number(aside > 0);
    if (Math.abs(aside) > SAME_PLACE_M) gaps[side] = Math.min(gaps[side], Math.abs(aside));
  }
  return gaps.filter(Number.isFinite);
}

/** How far apart lines lie and which way they run. One track that snakes over a site counts as many lines. */
export function linePattern(tracks: readonly Track[]): {
  spacingM: number | null;
  azimuthDeg: number | null;
} {
  // Long enough to pass over GPS jitter, and not stretched by one stray line.
  const chordM = Math.min(diagonalOf(tracks) / 50, median(tracks.map((track) => diagonalOf([track]))) / 10);
  const chords = tracks.flatMap((track) => chordsOf(track, chordM));
  const gaps = spreadIndices(chords.length, PROBES).flatMap((index) => gapsBeside(chords[index], chords));
  // Doubling the angles makes a line and its return agree.
  let [sine, cosine, total] = [0, 0, 0];
  for (const { dx, dy, length } of chords) {
    sine += 2 * dx * dy * length;
    cosine += (dy * dy - dx * dx) * length;
    total += length;
  }
  const azimuthDeg = ((Math.atan2(sine, cosine) * 90) / Math.PI + 180) % 180;
  return {
    spacingM: gaps.length > 0 ? median(gaps) : null,
    azimuthDeg: Math.hypot(sine, cosine) > 0.7 * total ? azimuthDeg : null,
  };
}
