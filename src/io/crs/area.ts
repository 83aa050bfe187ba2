// Where a system is meant to be used.
import { commonArea } from "./common.ts";
import { codeOf, listed } from "./system.ts";

/** Surveys just over the edge of a zone are usual. */
const MARGIN_DEG = 1;

/** False for a system that states no area, as a proj string does. */
export function liesOutside(crs: string, longitude: number, latitude: number): boolean {
  const area = listed(crs)?.bbox ?? commonArea(Number(codeOf(crs)));
  if (!area) return false;
  const [north, west, south, east] = area;
  const eastOf = (from: number, to: number): number => (((to - from) % 360) + 360) % 360;
  const width = (eastOf(west, east) || 360) + 2 * MARGIN_DEG;
  return (
    latitude < south - MARGIN_DEG ||
    latitude > north + MARGIN_DEG ||
    eastOf(west - MARGIN_DEG, longitude) > width
  );
}
