import { expect, test } from "vitest";
import { distanceAlong } from "../../../src/data/track.ts";
import { loadEpsgIndex } from "../../../src/io/crs/epsgIndex.ts";
import {
  inMetres,
  metresPerUnit,
  parseCrs,
  projectTrack,
  toLongitudeLatitude,
  utmCrs,
} from "../../../src/io/position/projection.ts";

/** Code, longitude, latitude, x and y, by PROJ 9.5.1. */
const BY_PROJ = [
  [25828, -13.6, 55.6, 588211.44, 6162451.429],
  [25837, 37.2, 76.3, 452418.879, 8469386.969],
  [26901, -176.4, 56.3, 537130.037, 6239631.336],
  [26923, -44.4, 47.9, 544843.647, 5305359.956],
  [6330, -176.4, 56.3, 537130.037, 6239631.336],
  [6348, -68.4, 41.2, 550308.201, 4561132.856],
  [28348, 105.7, -20.5, 572991.064, 7733030.964],
  [28358, 165.6, -41.0, 550461.049, 5461069.595],
  [7846, 95.0, -11.7, 717996.873, 8705847.635],
  [7859, 171.2, -28.7, 519535.989, 6825234.698],
  [31977, -80.4, -25.4, 560349.039, 7190624.085],
  [31985, -32.4, -8.4, 566054.627, 9071430.57],
  [2056, 8.7, 46.9, 2696109.986, 1195093.076],
  [2154, 2.3, 46.9, 646711.69, 6644660.31],
  [2157, -7.4, 53.6, 639714.319, 761295.032],
  [2180, 20.1, 52.8, 574138.603, 548833.748],
  [2193, 173.7, -40.1, 1659664.792, 5560908.892],
  [3006, 18.5, 62.7, 679036.211, 6957026.23],
  [3031, 36.0, -73.5, 1060810.088, 1460079.826],
  [3035, 12.7, 57.7, 4482163.854, 3847274.257],
  [3067, 26.6, 65.0, 481137.434, 7208514.256],
  [3413, 36.0, 76.5, 1450863.597, -229794.219],
  [21781, 8.7, 46.9, 696109.986, 195093.076],
  [27700, -2.4, 55.9, 375086.264, 667503.467],
  [28992, 5.6, 52.4, 169482.519, 490261.532],
  [32633, 15.6, 46.2, 546291.678, 5116444.2],
  [32756, 153.6, -36.0, 554076.882, 6015885.114],
  [3857, 36.0, 8.5, 4007501.669, 949705.707],
  [5041, 36.0, 76.5, 2884918.937, 782013.574],
];
const track = (x, y) => ({ x: Float64Array.from(x), y: Float64Array.from(y) });

test.each(BY_PROJ)("EPSG:%i agrees with PROJ, there and back", (code, longitude, latitude, x, y) => {
  const made = projectTrack(track([longitude], [latitude]), "EPSG:4326", `EPSG:${code}`);
  expect(Math.hypot(made.x[0] - x, made.y[0] - y)).toBeLessThan(0.005);
  const back = toLongitudeLatitude(`EPSG:${code}`)(x, y);
  expect(Math.hypot(back[0] - longitude, back[1] - latitude)).toBeLessThan(1e-7);
});

test.each([
  [9.7, 46.4, 32632],
  [-122.3, 47.7, 32610],
  [151.2, -33.9, 32756],
  [180.5, -17, 32701],
  [5.3, 60.4, 32632],
  [20, 78.5, 32633],
  [0, -85, 5042],
])("the zone of %f, %f", (longitude, latitude, code) => {
  expect(utmCrs(longitude, latitude)).toBe(`EPSG:${code}`);
});

test.each([
  [[9.73359215, 9.73306138], [46.4149281, 46.41508705], 44.467682],
  [[179.999, -179.998], [-70, -70.002], 250.812685],
])("steps in degrees have the geodesic's length", (longitudes, latitudes, lengthM) => {
  const { x, y } = inMetres(track(longitudes, latitudes), "EPSG:4326");
  expect(distanceAlong(x, y)[1]).toBeCloseTo(lengthM, 4);
});

test("feet and Web Mercator are not taken for metres, and UTM is", () => {
  expect(metresPerUnit("+proj=tmerc +lon_0=9 +datum=WGS84 +units=ft", 0, 1e6)[0]).toBeCloseTo(0.3048, 5);
  expect(metresPerUnit("EPSG:3857", 0, 8399737.89)[0]).toBeCloseTo(0.5, 2);
  expect(metresPerUnit("EPSG:32632", 500000, 5e6)).toEqual([1, 1]);
});

test("a system is read as people type it, or refused by name", async () => {
  await loadEpsgIndex();
  expect(["32633", " epsg: 32633"].map((text) => parseCrs(text))).toEqual(["EPSG:32633", "EPSG:32633"]);
  expect(() => parseCrs("EPSG:99999")).toThrow(/"EPSG:99999" is not in the EPSG list.*proj string/);
  for (const text of ["", "constructor", "+proj=nonsense", "+proj=utm"])
    expect(() => parseCrs(text)).toThrow(/not understood/);
});
