import { max } from "d3-array";
import type { TraceColumns } from "../../data/section.ts";
import { medianStep } from "../../data/spacing.ts";
import { distanceAlong, GEOGRAPHIC_CRS } from "../../data/track.ts";
import { formatNumber, roundTo, tidyFloat32 } from "../../data/units.ts";
import { AT, type TraceHeaders } from "./traceHeader.ts";

export interface Coordinates extends Pick<TraceColumns, "distanceM" | "x" | "y" | "z"> {
  readonly crs: string | null;
  readonly separationM: number | null;
}

export interface CoordinateQuirks {
  /** RGPR writes +1000 where it means ÷1000. */
  readonly positiveDivides?: boolean;
  readonly metresPerUnit?: number;
  readonly keepsPlanUnit?: boolean;
  /** Where the midpoint is, for a file without source and receiver. */
  readonly midpointAt?: number;
  /** The coordinates are known to be a place, even if y is 0 throughout. */
  readonly isPlace?: boolean;
}

const HIGHEST_M = 1e5;

const isBlank = (...columns: Float64Array[]): boolean =>
  columns.every((column) => column.every((at) => at === 0));

function packedDegrees(value: number): number {
  const size = Math.abs(value);
  return (
    Math.sign(value) * (Math.floor(size / 1e4) + Math.floor((size % 1e4) / 100) / 60 + (size % 100) / 3600)
  );
}

const TO_DEGREES: Record<number, ((value: number) => number) | undefined> = {
  2: (seconds) => seconds / 3600,
  3: (degrees) => degrees,
  4: packedDegrees,
};

/** Trace positions: midway between source and receiver, or at whichever of them is filled in. */
export function readCoordinates(
  name: string,
  headers: TraceHeaders,
  { positiveDivides = false, metresPerUnit = 1, keepsPlanUnit, midpointAt, isPlace }: CoordinateQuirks,
  warn: (message: string) => void,
): Coordinates {
  const toDegrees = TO_DEGREES[headers.value("Int16", AT.counit)];
  const toMetres = (value: number): number => value * metresPerUnit;
  const scaled = (at: number, scalarAt: number, convert: (value: number) => number): Float64Array =>
    headers.column("Int32", at).map((value, trace) => {
      const scalar = headers.value("Int16", scalarAt, trace) || 1;
      return convert(scalar < 0 || positiveDivides ? value / Math.abs(scalar) : value * scalar);
    });
  const middle = (source: Float64Array, receiver: Float64Array, share: number): Float64Array =>
    source.map((at, trace) => at + share * (receiver[trace] - at));

  const plan = (at: number): Float64Array =>
    scaled(at, AT.scalco, toDegrees ?? (keepsPlanUnit ? Number : toMetres));
  const ends = [AT.sx, AT.sy, AT.gx, AT.gy].map(plan);
  const [sx, sy, gx, gy] =
    midpointAt && isBlank(...ends) ? [0, 4, 0, 4].map((at) => plan(midpointAt + at)) : ends;
  const [sz, gz] = [AT.selev, AT.gelev].map((at) => {
    const integers = scaled(at, AT.scalel, toMetres);
    const floats = headers.column("Float32", at).map((value) => toMetres(tidyFloat32(value)));
    // Some radar programs keep a float here. The bits of any real height's integer make a float that is next to nothing.
    if (
      floats.every((value) => value === 0 || (Math.abs(value) > 1e-3 && Math.abs(value) < HIGHEST_M)) &&
      integers.some((value) => Math.abs(value) > HIGHEST_M)
    )
      return floats;
    if (integers.every((value) => Math.abs(value) < HIGHEST_M)) return integers;
    warn(
      `${name} has elevations of up to ${formatNumber(max(integers, Math.abs) ?? 0)} m, which cannot be. They are left out.`,
    );
    return integers.fill(0);
  });
  const z = isBlank(sz, gz) ? null : middle(sz, gz, isBlank(sz) ? 1 : isBlank(gz) ? 0 : 0.5);
  const nowhere = { distanceM: null, x: null, y: null, z, crs: null, separationM: null };
  if (isBlank(sx, sy, gx, gy)) return nowhere;

  const scalar = headers.value("Int16", AT.scalco);
  if (scalar !== 0 && !Number.isInteger(Math.log10(Math.abs(scalar)))) {
    warn(`${name} has a coordinate scalar of ${scalar}, which is not a power of ten. Check its coordinates.`);
  }
  const share = isBlank(sx, sy) ? 1 : isBlank(gx, gy) ? 0 : 0.5;
  const [x, y] = [middle(sx, gx, share), middle(sy, gy, share)];
  if (toDegrees) return { ...nowhere, x, y, crs: GEOGRAPHIC_CRS };

  const gaps = sx.map((_, trace) => Math.hypot(gx[trace] - sx[trace], gy[trace] - sy[trace]));
  const meanGap = gaps.reduce((sum, gap) => sum + gap) / gaps.length;
  const fixedGap = share === 0.5 && gaps.every((gap) => Math.abs(gap - meanGap) < 0.05 * meanGap + 0.015);
  // With no y at all, x is the distance along the line and not a place.
  const alongOnly = !isPlace && isBlank(y);
  const distanceM = alongOnly ? x : distanceAlong(x, y);
  return {
    ...nowhere,
    ...(alongOnly ? {} : { x, y }),
    distanceM: medianStep(distanceM) === null ? null : distanceM,
    separationM: fixedGap && meanGap > 0 ? roundTo(meanGap, 3) : null,
  };
}
