// The commonest systems, which work without loading the EPSG list.

const GRS80 = "+ellps=GRS80 +towgs84=0,0,0";
const SWISS =
  "+proj=somerc +lat_0=46.9524055555556 +lon_0=7.43958333333333 +k_0=1 +ellps=bessel +towgs84=674.374,15.056,405.346";

/** Runs of UTM zones: the first code, its zone, the last zone, and the hemisphere. */
const UTM_FAMILIES: readonly (readonly [code: number, first: number, last: number, south?: "+south"])[] = [
  [25828, 28, 37], // ETRS89
  [26901, 1, 23], // NAD83
  [6330, 1, 19], // NAD83(2011)
  [28348, 48, 58, "+south"], // GDA94
  [7846, 46, 59, "+south"], // GDA2020
  [31977, 17, 25, "+south"], // SIRGAS 2000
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

/** What to hand to proj4 for a common EPSG code. */
export function commonDefinition(code: number): string | undefined {
  if (inProj4(code)) return `EPSG:${code}`;
  for (const [base, first, last, south = ""] of UTM_FAMILIES) {
    const zone = first + code - base;
    if (zone >= first && zone <= last) return `+proj=utm +zone=${zone} ${south} ${GRS80}`;
  }
  return NAMED[code];
}
