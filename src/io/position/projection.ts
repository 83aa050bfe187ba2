import proj4 from "proj4";
import { InputError } from "../../data/errors.ts";
import { GEOGRAPHIC_CRS, metresPerDegree, nearestTurn, type Track, unwrap } from "../../data/track.ts";
import { axesOf } from "../crs/axes.ts";
import { definitionOf } from "../crs/definitions.ts";
import { epsgIndex, LAST_EPSG_CODE } from "../crs/epsgIndex.ts";
import { identified, isWkt } from "../crs/prj.ts";
import {
  codeOf,
  isDisputed,
  lacksShift,
  nameOfCode,
  roughShiftM,
  shortName,
  systemOf,
  withoutShift,
} from "../crs/system.ts";

type Convert = (x: number, y: number) => [number, number];

/** A grid whose unit is within this share of a metre on the ground is taken at its word, as UTM is. */
const SCALE_TOLERANCE = 0.005;
/** Unofficial codes of EPSG:3857. */
const WEB_MERCATORS = ["900913", "102113"];

/** Says that a system's places cannot be tied to the GPS, if that is so. */
export function warnOfDatum(crs: string, warn: (message: string) => void): void {
  if (isDisputed(systemOf(crs)))
    warn(
      `${shortName(crs)} is computed on the ellipsoid here, and kilometres away by programs that take a sphere. Give a proj string with +R to agree with those.`,
    );
  if (lacksShift(crs))
    warn(
      `No shift is known from the datum of ${shortName(crs)} to WGS 84, so places converted to or from it are likely to be 50 to 500 m off. ` +
        "Give a proj string with +towgs84, or wire an NTv2 grid to Project.",
    );
  else if (roughShiftM(crs))
    warn(
      `The shift from the datum of ${shortName(crs)} to WGS 84 is good only to about ${roughShiftM(crs)} m. For better, wire an NTv2 grid to Project.`,
    );
}

/** "32633", "epsg: 32633" and the text of that system's .prj file become "EPSG:32633". What cannot be used is refused. */
export function parseCrs(text: string, warn?: (message: string) => void): string {
  const named = isWkt(text) ? identified(text) : text.trim();
  const code = /^(?:(?:epsg|esri)\s*:?\s*)?(\d+)$/i.exec(named)?.[1];
  const crs = code ? nameOfCode(String(Number(code))) : named;
  // proj4 would take zone 0 without a word.
  if (/\+proj=utm/.test(crs) && !/\+zone=([1-9]|[1-5]\d|60)\b/.test(crs))
    throw new InputError(
      `The coordinate system "${shortName(crs)}" is not understood: add +zone, from 1 to 60.`,
    );
  systemOf(crs);
  if (warn) warnOfDatum(crs, warn);
  return crs;
}

export function isGeographic(crs: string | null): boolean {
  return crs !== null && systemOf(crs).names.includes("longlat");
}

/** Metres in the unit that a system declares, such as 0.3048 for feet. Null for degrees, and for a system that is not known. */
export function linearUnitM(crs: string | null): number | null {
  try {
    return crs === null ? 1 : isGeographic(crs) ? null : (systemOf(crs).to_meter ?? 1);
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

/** A system spelt out for other programs, in whichever forms are at hand. */
export function definitionText(crs: string): { wkt: string | null; proj: string | null } {
  if (isWkt(crs)) return { wkt: crs, proj: null };
  const code = codeOf(crs);
  if (!code) return { wkt: null, proj: crs };
  const index = epsgIndex() ?? {};
  const entry = index[WEB_MERCATORS.includes(code) ? "3857" : code];
  // Without the list's own shifts, which cannot be trusted. A reader finds the right one by the code.
  const wkt = entry?.wkt?.replace(/,(TOWGS84|EXTENSION)\[[^\]]*\]/g, "") ?? null;
  // Some of ESRI's projections are told only by the extension.
  const whole = !(Number(code) > LAST_EPSG_CODE && entry?.wkt?.includes("EXTENSION"));
  return { wkt: whole ? wkt : null, proj: entry ? definitionOf(entry, index) : null };
}

/** Turns a step to grid east and north into one in x and y, which in some systems count west and south. */
export function alongAxes(crs: string | null): Convert {
  const [first, second] = crs === null ? "en" : axesOf(systemOf(crs));
  const part = (axis: string, east: number, north: number): number =>
    axis === "e" ? east : axis === "n" ? north : axis === "w" ? -east : -north;
  return (east, north) => [part(first, east, north), part(second, east, north)];
}

/** Without `shifts`, the datums are taken to be the same. */
export function converter(from: string, to: string, shifts = true): Convert {
  const [source, target] = [from, to].map((crs) => (shifts ? systemOf(crs) : withoutShift(systemOf(crs))));
  const { forward } = proj4(source, target);
  const [inward, outward] = [source.degreesPerUnit ?? 1, target.degreesPerUnit ?? 1];
  const [read, write] = [alongAxes(from), alongAxes(to)];
  const [east, north] = [read(inward, 0), read(0, inward)];
  return (x, y) => {
    try {
      const point = forward<[number, number]>([x * east[0] + y * east[1], x * north[0] + y * north[1]]);
      if (point.every(Number.isFinite) && (to !== GEOGRAPHIC_CRS || Math.abs(point[1]) <= 90))
        return write(point[0] / outward, point[1] / outward);
    } catch {
      // proj4 throws for some such points, and returns NaN for others.
    }
    throw new InputError(
      `The point ${x}, ${y} of ${shortName(from)} has no place in ${shortName(to)}. Check both coordinate systems.`,
    );
  };
}

/** Returns a function from coordinates in `crs` to WGS 84 longitude and latitude. */
export function toLongitudeLatitude(crs: string): Convert {
  const convert = converter(crs, GEOGRAPHIC_CRS);
  return (x, y) => {
    const [longitude, latitude] = convert(x, y);
    return [nearestTurn(longitude, 0, 360), latitude];
  };
}

export function projectTrack(track: Track, from: string, to: string): Track {
  if (from === to) return track;
  const convert = converter(from, to);
  const [x, y] = [track.x.slice(), track.y.slice()];
  for (let i = 0; i < x.length; i++) [x[i], y[i]] = convert(x[i], y[i]);
  return { x: to === GEOGRAPHIC_CRS ? unwrap(x, 360) : x, y };
}

/** The UTM zone of a place, with the wide zones of Norway and Svalbard; near the poles, UPS. */
export function utmCrs(anyLongitude: number, latitude: number): string {
  if (latitude > 84 || latitude < -80) return latitude > 0 ? "EPSG:5041" : "EPSG:5042";
  const longitude = nearestTurn(anyLongitude, 0, 360);
  let zone = (Math.floor((longitude + 180) / 6) % 60) + 1;
  if (latitude >= 56 && latitude < 64 && longitude >= 3 && longitude < 12) zone = 32;
  if (latitude >= 72 && longitude >= 0 && longitude < 42) zone = 31 + 2 * Math.floor((longitude + 3) / 12);
  return `EPSG:${(latitude < 0 ? 32700 : 32600) + zone}`;
}

/** Metres on the ground to a unit of x and of y at a place. They are not 1 in degrees, in feet or in Web Mercator. */
export function metresPerUnit(crs: string | null, x: number, y: number): [number, number] {
  if (crs === null) return [1, 1];
  if (crs === GEOGRAPHIC_CRS) return metresPerDegree(y);
  const convert = converter(crs, GEOGRAPHIC_CRS);
  const here = convert(x, y);
  const [east, north] = metresPerDegree(here[1]);
  const [alongX, alongY] = [convert(x + 1, y), convert(x, y + 1)].map(([longitude, latitude]) =>
    Math.hypot(east * nearestTurn(longitude - here[0], 0, 360), north * (latitude - here[1])),
  );
  return [alongX, alongY].every((scale) => Math.abs(scale - 1) < SCALE_TOLERANCE) ? [1, 1] : [alongX, alongY];
}

/** Ground length over map length along x, which is far from 1 in Web Mercator. It is 1 where it is slight or unknown. */
export function groundScale(crs: string | null, x: number, y: number): number {
  try {
    const scale = metresPerUnit(crs, x, y)[0] / (linearUnitM(crs) ?? NaN);
    return Math.abs(scale - 1) >= SCALE_TOLERANCE ? scale : 1;
  } catch (error) {
    if (error instanceof InputError) return 1;
    throw error;
  }
}

/** A track in metres from its first point, with the length and heading of every step kept. */
export function inMetres(track: Track, crs: string | null): Track {
  const [x, y] = [new Float64Array(track.x.length), new Float64Array(track.x.length)];
  const inDegrees = crs === GEOGRAPHIC_CRS;
  const fixed = metresPerUnit(crs, track.x[0], track.y[0]);
  for (let i = 1; i < x.length; i++) {
    const [east, north] = inDegrees ? metresPerDegree((track.y[i - 1] + track.y[i]) / 2) : fixed;
    const dx = track.x[i] - track.x[i - 1];
    x[i] = x[i - 1] + east * (inDegrees ? nearestTurn(dx, 0, 360) : dx);
    y[i] = y[i - 1] + north * (track.y[i] - track.y[i - 1]);
  }
  return { x, y };
}
