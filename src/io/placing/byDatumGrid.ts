import { InputError } from "../../data/errors.ts";
import { GEOGRAPHIC_CRS, type Track, unwrap } from "../../data/track.ts";
import type { DatumGrid } from "../crs/ntv2.ts";
import { BARE_DEGREES, shortName, systemOf } from "../crs/system.ts";
import { converter } from "../position/projection.ts";

export type GridDirection = "forward" | "inverse";

/** Each step gains about four digits, since the shift changes slowly from place to place. */
const INVERSE_STEPS = 4;

/** The ways in which the grid's two ellipsoids fit the two systems: none, one, or both. */
export function directionsOf({ radiiM }: DatumGrid, from: string, to: string): GridDirection[] {
  const fits = (crs: string, side: number): boolean => Math.abs(systemOf(crs).a - radiiM[side]) < 1;
  return (["forward", "inverse"] as const).filter((_, side) => fits(from, side) && fits(to, 1 - side));
}

/** Converts a track with a grid in place of the systems' own datum shifts. */
export function projectByGrid(
  track: Track,
  from: string,
  to: string,
  grid: DatumGrid,
  direction: GridDirection,
): Track {
  const [unproject, project] = [converter(from, BARE_DEGREES, false), converter(BARE_DEGREES, to, false)];
  const [x, y] = [track.x.slice(), track.y.slice()];
  const sign = direction === "forward" ? 1 : -1;
  for (let i = 0; i < x.length; i++) {
    const given = unproject(x[i], y[i]);
    let place = given;
    for (let step = sign > 0 ? 1 : INVERSE_STEPS; step > 0; step--) {
      const shift = grid.shiftAt(...place);
      if (!shift?.every(Number.isFinite))
        throw new InputError(
          `The point ${x[i]}, ${y[i]} of ${shortName(from)} is outside the datum grid from ${grid.datums.join(" to ")}. Give the grid of this region, or unwire it.`,
        );
      place = [given[0] + sign * shift[0], given[1] + sign * shift[1]];
    }
    [x[i], y[i]] = project(...place);
  }
  return { x: to === GEOGRAPHIC_CRS ? unwrap(x, 360) : x, y };
}
