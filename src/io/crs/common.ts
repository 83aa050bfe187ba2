// The commonest systems, which work without loading the EPSG list.
import type { EpsgEntry } from "./epsgIndex.ts";

const GRS80 = "+ellps=GRS80 +towgs84=0,0,0";
const SWISS =
  "+proj=somerc +lat_0=46.9524055555556 +lon_0=7.43958333333333 +k_0=1 +ellps=bessel +towgs84=674.374,15.056,405.346";

/** Runs of UTM zones: the first code, its zone, the last zone, and the latitudes between which they are used. */
const UTM_FAMILIES: readonly (readonly [
  code: number,
  first: number,
  last: number,
  south: number,
  north: number,
])[] = [
  [32601, 1, 60, 0, 84], // WGS 84
  [32701, 1, 60, -80, 0],
  [25828, 28, 37, 34, 85], // ETRS89
  [26901, 1, 23, 14, 84], // NAD83
  [6330, 1, 19, 14, 75], // NAD83(2011)
  [28348, 48, 58, -61, -8], // GDA94
  [7846, 46, 59, -61, -8], // GDA2020
  [31977, 17, 25, -60, 8], // SIRGAS 2000
];

const NAMED: Readonly<Record<number, string | undefined>> = {
  2056: `${SWISS} +x_0=2600000 +y_0=1200000`,
  2154: `+proj=lcc +lat_0=46.5 +lon_0=3 +lat_1=49 +lat_2=44 +x_0=700000 +y_0=6600000 ${GRS80}`,
  2157: `+proj=tmerc +lat_0=53.5 +lon_0=-8 +k=0.99982 +x_0=600000 +y_0=750000 ${GRS80}`,
  2180: `+proj=tmerc +lat_0=0 +lon_0=19 +k=0.9993 +x_0=500000 +y_0=-5300000 ${GRS80}`,
  2193: `+proj=tmerc +lat_0=0 +lon_0=173 +k=0.9996 +x_0=1600000 +y_0=10000000 ${GRS80}`,
  3006: `+proj=utm +zone=33 ${GRS80}`,
  3031: "+proj=stere +lat_0=-90 +lat_ts=-71 +lon_0=0 +x_0=0 +y_0=0 +datum=WGS84",
  3035: `+proj=laea +lat_0=52 +lon_0=10 +x_0=4321000 +y_0=3210000 ${GRS80}`,
  3067: `+proj=utm +zone=35 ${GRS80}`,
  3413: "+proj=stere +lat_0=90 +lat_ts=70 +lon_0=-45 +x_0=0 +y_0=0 +datum=WGS84",
  4258: `+proj=longlat ${GRS80}`,
  21781: `${SWISS} +x_0=600000 +y_0=200000`,
  27700:
    "+proj=tmerc +lat_0=49 +lon_0=-2 +k=0.9996012717 +x_0=400000 +y_0=-100000 +ellps=airy +towgs84=446.448,-125.157,542.06,0.15,0.247,0.842,-20.489",
  28992:
    "+proj=sterea +lat_0=52.1561605555556 +lon_0=5.38763888888889 +k=0.9999079 +x_0=155000 +y_0=463000 +ellps=bessel +towgs84=565.4171,50.3319,465.5524,-0.398957,0.343988,-1.8774,4.0725",
};

/** WGS 84 with its UTM and UPS zones, NAD83 and Web Mercator. */
const inProj4 = (code: number): boolean =>
  [4326, 4269, 3857, 3785, 900913, 102113, 5041, 5042].includes(code) ||
  [32600, 32700].some((base) => code > base && code <= base + 60);

/** North, west, south and east. */
const AREAS: Readonly<Record<number, EpsgEntry["bbox"] | undefined>> = {
  2056: [47.81, 5.96, 45.82, 10.49],
  2154: [51.56, -9.86, 41.15, 10.38],
  2157: [55.43, -10.56, 51.39, -5.34],
  2180: [55.93, 14.14, 49, 24.15],
  2193: [-34.1, 166.37, -47.33, 178.63],
  3006: [69.07, 10.03, 54.96, 24.17],
  3031: [-60, -180, -90, 180],
  3035: [84.73, -35.58, 24.6, 44.83],
  3067: [70.09, 19.08, 58.84, 31.59],
  3413: [90, -180, 60, 180],
  5041: [90, -180, 60, 180],
  5042: [-60, -180, -90, 180],
  21781: [47.81, 5.96, 45.82, 10.49],
  27700: [61.01, -9, 49.75, 2.01],
  28992: [53.7, 3.2, 50.75, 7.22],
};
/** From a zone's meridian. Germany, Norway and Svalbard use a zone over twice its width. */
const ZONE_REACH_DEG = 6;

function zoneOf(code: number): { zone: number; north: number; south: number } | undefined {
  for (const [base, first, last, south, north] of UTM_FAMILIES) {
    const zone = first + code - base;
    if (zone >= first && zone <= last) return { zone, north, south };
  }
  return undefined;
}

/** What to hand to proj4 for a common EPSG code. */
export function commonDefinition(code: number): string | undefined {
  if (inProj4(code)) return `EPSG:${code}`;
  const utm = zoneOf(code);
  return utm ? `+proj=utm +zone=${utm.zone} ${utm.south < 0 ? "+south" : ""} ${GRS80}` : NAMED[code];
}

/** The area of use of a common projection that is not for the whole world. */
export function commonArea(code: number): EpsgEntry["bbox"] | undefined {
  const utm = zoneOf(code);
  if (!utm) return AREAS[code];
  const meridian = 6 * utm.zone - 183;
  return [utm.north, meridian - ZONE_REACH_DEG, utm.south, meridian + ZONE_REACH_DEG];
}
