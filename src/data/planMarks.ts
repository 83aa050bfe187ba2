// What is drawn on a plan, as it is saved.
import type { Place, PlanFeature, Volume } from "./volume.ts";

export type Corner = Readonly<Record<"x" | "y", number>>;

export type DrawnFeature = Pick<PlanFeature, "shape" | "places"> &
  Partial<PlanFeature> & { drawnOn?: string } & Record<string, unknown>;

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

export function belongsTo({ survey }: Volume, drawnOn: string): boolean {
  return drawnOn === "" || survey.ties.includes(drawnOn);
}
