// What is drawn on a plan, as it is saved.
import type { Place, PlanFeature, Volume } from "./volume.ts";

export type Corner = Readonly<Record<"x" | "y", number>>;

/** Two traces of a recording, and where they lay when a mark was drawn. */
export interface Anchor {
  readonly line: string;
  readonly channel: string;
  /** The start of the file's hash, or "synthetic". */
  readonly file: string;
  readonly traces: readonly [number, number];
  readonly places: readonly [Place, Place];
  /** The recording's time at the plan's time zero. */
  readonly zeroNs: number;
}

/** Places as they were drawn. They move with their anchors; without any, they are plain coordinates. */
export type Drawing = {
  readonly places: readonly Place[];
  readonly anchors?: readonly Anchor[];
  /** The hash of one file of the survey. Empty, or absent, for what was written by hand. */
  readonly drawnOn?: string;
};

export type DrawnFeature = Drawing &
  Pick<PlanFeature, "shape"> &
  Partial<PlanFeature> &
  Record<string, unknown>;

export const LEAST_PLACES = { point: 1, line: 2, area: 3 };

const MOST_CUT_TRACES = 100_000;

export const placesOf = (corners: readonly Corner[]): Place[] => corners.map(({ x, y }) => [x, y]);

export const cornersOf = (places: readonly Place[]): Corner[] => places.map(([x, y]) => ({ x, y }));

export function pathLengthM(path: readonly Place[]): number {
  return path.slice(1).reduce((sum, [x, y], i) => sum + Math.hypot(x - path[i][0], y - path[i][1]), 0);
}

/** Why a path gives no section of a volume; null if it gives one. */
export function pathFault(volume: Volume, path: readonly Place[]): string | null {
  const lengthM = pathLengthM(path);
  if (lengthM < volume.cellM) return "The path is shorter than one cell. Give it two corners further apart.";
  if (lengthM > MOST_CUT_TRACES * volume.cellM)
    return "The path runs far beyond the volume. Check its coordinates.";
  return null;
}

const isPair = (pair: unknown): boolean =>
  Array.isArray(pair) && pair.length === 2 && pair.every(Number.isFinite);
const arePlaces = (places: unknown): places is Place[] => Array.isArray(places) && places.every(isPair);

function isAnchor(entry: unknown): boolean {
  const { line, channel, file, traces, places, zeroNs } = Object(entry) as Anchor;
  const named = [line, channel, file].every((text) => typeof text === "string");
  return named && isPair(traces) && arePlaces(places) && places.length === 2 && Number.isFinite(zeroNs);
}

/** Why something saved is no drawing; null if it is one. */
export function drawingFault(entry: unknown): string | null {
  const { places, anchors = [], drawnOn = "" } = Object(entry) as Drawing;
  if (!arePlaces(places)) return "needs places, as a list of [x, y]";
  if (typeof drawnOn !== "string") return "needs text for drawnOn";
  return Array.isArray(anchors) && anchors.every(isAnchor)
    ? null
    : "has damaged anchors. Remove them, and its places are plain coordinates";
}
