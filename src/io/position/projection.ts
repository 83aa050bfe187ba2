import proj4 from "proj4";
import { InputError } from "../../data/errors.ts";
import { GEOGRAPHIC_CRS, metresPerDegree, nearestTurn, type Track, unwrap } from "../../data/track.ts";
import { epsgDefinition } from "./epsg.ts";

type Convert = (x: number, y: number) => [number, number];

/** A grid whose unit is within this share of a metre on the ground is taken at its word, as UTM is. */
const SCALE_TOLERANCE = 0.005;

function projectionOf(crs: string): InstanceType<typeof proj4.Proj> {
  const code = /^EPSG:(\d+)$/.exec(crs);
  try {
    return new proj4.Proj((code && epsgDefinition(Number(code[1]))) ?? crs);
  } catch {
    throw new InputError(
      `The coordinate system "${crs.slice(0, 80)}" is not ${code ? "built in" : "understood"}. ` +
        'Give a common EPSG code, or a proj string such as "+proj=utm +zone=33 +datum=WGS84".',
    );
  }
}

/** "32633" and "epsg: 32633" become "EPSG:32633". What cannot be used is refused. */
export function parseCrs(text: string): string {
  const code = /^(?:epsg\s*:?\s*)?(\d+)$/i.exec(text.trim());
  const crs = code ? `EPSG:${Number(code[1])}` : text.trim();
  // proj4 would take zone 0 without a word.
  if (/\+proj=utm/.test(crs) && !/\+zone=([1-9]|[1-5]\d|60)\b/.test(crs))
    throw new InputError(
      `The coordinate system "${crs.slice(0, 80)}" is not understood: add +zone, from 1 to 60.`,
    );
  projectionOf(crs);
  return crs;
}

export function isGeographic(crs: string | null): boolean {
  return crs !== null && projectionOf(crs).names.includes("longlat");
}

function converter(from: string, to: string): Convert {
  const { forward } = proj4(projectionOf(from), projectionOf(to));
  return (x, y) => {
    try {
      const point = forward<[number, number]>([x, y]);
      if (point.every(Number.isFinite) && (to !== GEOGRAPHIC_CRS || Math.abs(point[1]) <= 90)) return point;
    } catch {
      // proj4 throws for some such points, and returns NaN for others.
    }
    throw new InputError(
      `The point ${x}, ${y} of ${from} has no place in ${to}. Check both coordinate systems.`,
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
