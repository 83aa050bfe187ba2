import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { createSurvey } from "../../../src/data/value.ts";
import { runNode } from "../../../src/graph/execute.ts";
import { commonArea } from "../../../src/io/crs/common.ts";
import { loadEpsgIndex } from "../../../src/io/crs/epsgIndex.ts";
import { searchSystems } from "../../../src/io/crs/search.ts";
import { converter, isGeographic, linearUnitM, parseCrs } from "../../../src/io/position/projection.ts";
import { positionShift } from "../../../src/nodes/geometry/positionShift.ts";
import { project } from "../../../src/nodes/geometry/project.ts";
import { importTable } from "../../../src/nodes/sources/importTable.ts";
import { readText, textFile } from "../../support/positionFiles.ts";
import { pyproj, skipPyproj } from "../../support/pyproj.ts";
import { rowWith } from "../../support/sections.ts";

const DEGREES = "EPSG:4326";
const lineAt = (x, y, crs) =>
  rowWith([...x.keys()], { crs, columns: { x: Float64Array.from(x), y: Float64Array.from(y) } });
async function projected(line, params, inputs = {}) {
  const { outputs, warnings } = await runNode(project, { section: createSurvey([line]), ...inputs }, params);
  const [section] = outputs.section.sections;
  return { section, place: [section.columns.x[0], section.columns.y[0]], warnings };
}
const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

beforeAll(loadEpsgIndex, 60_000);

/** Code, longitude, latitude, and the metres allowed: more where EPSG has several shifts for a datum, or PROJ a grid. */
const SAMPLE = {
  Africa: [
    [2048, 18.42, -33.92],
    [2053, 28.9, -26.2],
    [22287, 27.5, -26.1],
    [21037, 36.8, -1.3, 10],
    [26191, -6.8, 34],
    [22992, 31.2, 30, 1],
    [29371, 17.1, -22.6],
  ],
  Antarctica: [
    [3032, 77.9, -68.6],
    [5482, 166.7, -88],
    [3976, 0, -71],
  ],
  Asia: [
    [6677, 139.7, 35.7],
    [30169, 139.7, 35.7, 5],
    [4548, 116.4, 39.9],
    [4490, 116.4, 39.9],
    [2326, 114.2, 22.3],
    [3414, 103.8, 1.35],
    [2039, 35.2, 31.8, 10],
    [5186, 127, 37.5],
    [3375, 101.7, 3.1],
    [9358, 46.7, 24.7],
  ],
  Europe: [
    [31467, 9.2, 48.8, 5],
    [31370, 4.35, 50.85, 1],
    [3021, 18.06, 59.33, 1],
    [2393, 25, 60.2, 1],
    [5513, 14.42, 50.08, 10],
    [5514, 14.42, 50.08, 10],
    [27572, 2.35, 48.85, 3],
    [31256, 16.37, 48.2, 2],
    [31251, 11.4, 47.27, 3],
    [23030, -3.7, 40.4, 10],
    [3003, 9.19, 45.46, 5],
    [28407, 37.6, 55.75, 5],
    [4289, 5.4, 52.15, 1],
    [2100, 23.7, 38],
  ],
  "North America": [
    [2263, -73.98, 40.75, 2],
    [2230, -117.16, 32.72, 2],
    [6539, -73.98, 40.75],
    [2222, -110.97, 32.2, 2],
    [2952, -79.38, 43.65, 2],
    [3005, -123.1, 49.3, 2],
    [26931, -134.4, 58.3, 2],
    [26714, -97.7, 30.3, 10],
    [6372, -99.1, 19.4],
  ],
  Oceania: [
    [7899, 144.96, -37.8],
    [2105, 174.76, -36.85],
    [27200, 174.76, -36.85, 5],
    [20255, 147.3, -37, 10],
    [3460, 178.4, -18.1, 3],
  ],
  "South America": [
    [5347, -58.4, -34.6],
    [3116, -74.08, 4.6],
    [6247, -74.08, 4.6],
    [29193, -46.6, -23.5, 10],
    [5361, -70.6, -33.4],
  ],
};
const ROWS = Object.values(SAMPLE).flat();

describe.skipIf(skipPyproj)("against PROJ", () => {
  test("codes from every continent agree, there and back", () => {
    const truths = pyproj(
      "answer = [Transformer.from_crs(4326, r[0], always_xy=True).transform(r[1], r[2]) for r in given]",
      ROWS,
    );
    const faults = ROWS.flatMap(([code, longitude, latitude, withinM = 0.01], row) => {
      const crs = `EPSG:${code}`;
      const made = converter(DEGREES, crs)(longitude, latitude);
      const offM = apart(made, truths[row]) * (isGeographic(crs) ? 111e3 : linearUnitM(crs));
      const backM = 111e3 * apart(converter(crs, DEGREES)(...made), [longitude, latitude]);
      return offM < withinM && backM < 0.02 ? [] : `${crs}: ${offM} m there, ${backM} m back`;
    });
    expect(faults).toEqual([]);
  }, 60_000);

  test("a .prj is known by its code in ESRI's form, OGC's and WKT 2", () => {
    const codes = [2263, 2771, 4326, 21781, 23030, 25832, 26714, 27700, 28992, 31467, 32633];
    const texts = pyproj(
      'answer = [[CRS(c).to_wkt(f, pretty=True) for f in ("WKT1_ESRI", "WKT1_GDAL", "WKT2_2019")] for c in given]',
      codes,
    );
    expect(texts.map((forms) => forms.map((text) => parseCrs(text)))).toEqual(
      codes.map((code) => Array(3).fill(`EPSG:${code}`)),
    );
  }, 60_000);

  test.each([true, false])(
    "an NTv2 grid shifts as PROJ does, both ways (little-endian: %s)",
    async (little) => {
      const folder = mkdtempSync(join(tmpdir(), "ntv2-"));
      const bytes = gridFile(little);
      writeFileSync(join(folder, "test.gsb"), bytes);
      // One in the fine grid, and one outside it.
      const places = [
        [3510123, 5420456],
        [3560789, 5480321],
      ];
      const truths = pyproj(
        't = Transformer.from_crs("+proj=tmerc +lon_0=9 +x_0=3500000 +ellps=bessel +nadgrids=" + given[0], 4326, always_xy=True)\nanswer = [t.transform(*p) for p in given[1]]',
        [join(folder, "test.gsb"), places],
      );
      rmSync(folder, { recursive: true });
      const datumGrid = readText(bytes, {}, "test.gsb").table;
      for (const [index, [x, y]] of places.entries()) {
        const there = await projected(lineAt([x], [y], "EPSG:31467"), { crs: DEGREES }, { datumGrid });
        expect(111e3 * apart(there.place, truths[index])).toBeLessThan(0.001);
        expect(
          apart((await projected(there.section, { crs: "31467" }, { datumGrid })).place, [x, y]),
        ).toBeLessThan(0.001);
      }
    },
    60_000,
  );
});

/** From Bessel's ellipsoid to GRS 80, over 8–11° E and 48–50° N, with a finer grid inside that shifts otherwise. */
function gridFile(little = true, fromRadiusM = 6377397.155) {
  const record = (key, write) => {
    const bytes = Buffer.alloc(16);
    bytes.write(key.padEnd(8));
    write(new DataView(bytes.buffer, bytes.byteOffset, 16), bytes);
    return bytes;
  };
  const int = (key, value) => record(key, (view) => view.setInt32(8, value, little));
  const real = (key, value) => record(key, (view) => view.setFloat64(8, value, little));
  const text = (key, value) => record(key, (_, bytes) => bytes.write(value.padEnd(8), 8));
  const grid = (name, parent, south, north, east, west, step, extra) => {
    const [rows, columns] = [(north - south) / step + 1, (east - west) / step + 1];
    const nodes = Array.from({ length: rows * columns }, (_, node) =>
      record("", (view) => {
        view.setFloat32(0, -3.5 + extra + 0.1 * Math.sin(node), little);
        view.setFloat32(4, 3.7 + extra + 0.1 * Math.cos(2 * node), little);
        view.setFloat64(8, 0);
      }),
    );
    const frame = { S_LAT: south, N_LAT: north, E_LONG: -east, W_LONG: -west, LAT_INC: step, LONG_INC: step };
    return [
      ...Object.entries({ SUB_NAME: name, PARENT: parent, CREATED: "", UPDATED: "" }).map(([key, value]) =>
        text(key, value),
      ),
      ...Object.entries(frame).map(([key, degrees]) => real(key, 3600 * degrees)),
      int("GS_COUNT", nodes.length),
      ...nodes,
    ];
  };
  return Buffer.concat([
    ...Object.entries({ NUM_OREC: 11, NUM_SREC: 11, NUM_FILE: 2 }).map(([key, value]) => int(key, value)),
    ...Object.entries({ GS_TYPE: "SECONDS", VERSION: "NTv2.0", SYSTEM_F: "OLD", SYSTEM_T: "NEW" }).map(
      ([key, value]) => text(key, value),
    ),
    ...Object.entries({
      MAJOR_F: fromRadiusM,
      MINOR_F: 6356078.963,
      MAJOR_T: 6378137,
      MINOR_T: 6356752.314,
    }).map(([key, value]) => real(key, value)),
    ...grid("ALL", "NONE", 48, 50, 11, 8, 0.5, 0),
    ...grid("FINE", "ALL", 48.5, 49, 9.5, 9, 0.125, 0.2),
    text("END", ""),
  ]);
}

test("a grid that is damaged, of another place or datum, or that fits both ways is refused", async () => {
  const grid = (...settings) => ({ datumGrid: readText(gridFile(...settings), {}, "a.gsb").table });
  const gps = lineAt([9.2], [48.8], DEGREES);
  for (const length of [100, 400, 1000])
    expect(() => readText(gridFile().subarray(0, length), {}, "a.gsb")).toThrow(
      /a.gsb is no usable NTv2 grid: it is cut short/,
    );
  await expect(projected(lineAt([9], [52], DEGREES), { crs: "31467" }, grid())).rejects.toThrow(
    /outside the datum grid from OLD to NEW/,
  );
  await expect(projected(gps, { crs: "23032" }, grid())).rejects.toThrow(/ellipsoids are not those/);
  await expect(projected(gps, { crs: "25832" }, grid(true, 6378137))).rejects.toThrow(
    /gridDirection to forward or inverse/,
  );
});

test("a node loads the list by itself, and only for a code that is not built in", async () => {
  vi.resetModules();
  const fresh = {
    ...(await import("../../../src/graph/execute.ts")),
    ...(await import("../../../src/nodes/geometry/project.ts")),
    ...(await import("../../../src/io/position/projection.ts")),
  };
  const section = createSurvey([lineAt([-73.98], [40.75], DEGREES)]);
  await fresh.runNode(fresh.project, { section }, {});
  expect(fresh.linearUnitM("EPSG:2263")).toBe(null);
  expect((await fresh.runNode(fresh.project, { section }, { crs: "2263" })).notes.System).toMatch(
    /Long Island/,
  );
  expect(fresh.linearUnitM("EPSG:2263")).toBe(1200 / 3937);
});

test("Cape Town has a westing and a southing, by code or by proj string", () => {
  for (const crs of ["EPSG:2048", "+proj=tmerc +axis=wsu +lon_0=19 +datum=WGS84"]) {
    const [longitude, latitude] = converter(crs, DEGREES)(53600, 3755000);
    expect([longitude.toFixed(2), latitude.toFixed(2)]).toEqual(["18.42", "-33.92"]);
  }
});

test.each([
  ["EPSG:2048", 19, -33.9],
  ["EPSG:5513", 24.83, 49],
])("east and right are still east and right in %s", async (crs, longitude, latitude) => {
  const { section } = await projected(lineAt([longitude, longitude], [latitude, latitude + 1e-4], DEGREES), {
    crs,
  });
  for (const shift of [{ xM: 2 }, { rightM: 2 }]) {
    const { x, y } = (await runNode(positionShift, { section }, shift)).outputs.section.columns;
    const moved = converter(crs, DEGREES)(x[0], y[0]);
    expect((moved[0] - longitude) * 111.4e3 * Math.cos((latitude * Math.PI) / 180)).toBeCloseTo(2, 1);
  }
});

test.each([
  ["+proj=utm +zone=32 +ellps=intl", 9, 48, /No shift is known.*50 to 500 m/],
  ["EPSG:5174", 127, 37.5, /No shift is known/],
  ["EPSG:26714", -97.7, 30.3, /good only to about 10 m/],
  ["EPSG:24047", 100.5, 13.7, /good only to about 200 m/],
  ["EPSG:6677", 130, 33, /outside the area/],
  ["EPSG:27700", 9, 48, /outside the area that EPSG:27700/],
  ["EPSG:32633", -3, 48, /outside the area/],
  ["EPSG:32733", 15, 48, /outside the area/],
  ["+proj=eqc +datum=WGS84", 9, 48, /programs that take a sphere/],
])("%s comes with a warning", async (crs, longitude, latitude, message) => {
  expect((await projected(lineAt([longitude], [latitude], DEGREES), { crs })).warnings.join()).toMatch(
    message,
  );
});

test.each([
  ["EPSG:31467", 9, 48],
  ["EPSG:4548", 116.4, 39.9],
  ["EPSG:25832", 13.4, 52.5],
  ["auto", 9.1, 79],
  ["auto", 179.9, -17],
])("%s needs none", async (crs, longitude, latitude) => {
  expect((await projected(lineAt([longitude], [latitude], DEGREES), { crs })).warnings).toEqual([]);
});

const OWN_PRJ =
  'PROJCS["Quarry",GEOGCS["GCS_European_1950",DATUM["D_European_1950",SPHEROID["International_1924",6378388.0,297.0]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",1000.0],PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",9.0],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]';

test("a client's own projection on a known datum is shifted, from a .prj beside a table or wired to Project", async () => {
  const files = [textFile("a.csv", "x,y\n1000,5300000"), textFile("A.PRJ", OWN_PRJ)];
  const read = async (some) =>
    (await runNode(importTable, {}, {}, { files: importTable.source.group(some)[0] })).outputs.table;
  const { crs } = await read(files);
  const truth = converter("EPSG:23032", DEGREES)(500000, 5300000);
  expect(111e3 * apart(converter(crs, DEGREES)(1000, 5300000), truth)).toBeLessThan(10);
  const wired = await projected(
    lineAt([truth[0]], [truth[1]], DEGREES),
    {},
    { site: await read(files.slice(1)) },
  );
  expect(apart(wired.place, [1000, 5300000])).toBeLessThan(10);
  await expect(read([textFile("b.prj", OWN_PRJ.slice(0, 80))])).rejects.toThrow(/b.prj: .*not understood/);
});

test("a system with heights is its map's, and one without a map is refused by name", () => {
  expect(converter(DEGREES, "EPSG:7405")(-2, 53)).toEqual(converter(DEGREES, "EPSG:27700")(-2, 53));
  expect(() => parseCrs("5701")).toThrow(/ODN height, which gives no place on a map/);
  expect(() => parseCrs("+proj=tmerc +ellps=bessel +nadgrids=a.gsb")).toThrow(/wire the grid to Project/);
});

test.each([
  ["state plane long island feet", "EPSG:2263"],
  ["DHDN Gauß-Krüger zone 3", "EPSG:31467"],
  ["jgd2011 tokyo", "EPSG:6677"],
  ["epsg:2048", "EPSG:2048"],
])("a search for %s finds %s", async (query, crs) => {
  expect((await searchSystems(query, 8)).map((found) => found.crs)).toContain(crs);
});

test.each([
  ["long island feet", "EPSG:2263"],
  ["swiss lv95", "EPSG:2056"],
  ["swiss grid", "EPSG:2056"],
  ["switzerland", "EPSG:2056"],
  ["lambert 93", "EPSG:2154"],
  ["dutch rd", "EPSG:28992"],
  ["gauss boaga", "EPSG:3003"],
  ["gauss-boaga est", "EPSG:3004"],
  ["102093", "ESRI:102093"],
])("a search for %s puts %s first", async (query, crs) => {
  expect((await searchSystems(query, 1))[0].crs).toBe(crs);
});

test("ESRI's codes are called so, with their unit and area", async () => {
  expect(await searchSystems("esri:102093")).toMatchObject([{ unit: "m", area: "Italy - east of 12°E" }]);
  const { wkt } = (await loadEpsgIndex())[102093];
  for (const text of ["102093", "EPSG:102093", "esri:102093", wkt])
    expect(parseCrs(text)).toBe("ESRI:102093");
});

test.each(["EPSG:2056", "auto"])(
  "coordinates outside their own system's area warn, on the way to %s",
  async (crs) => {
    const { warnings } = await projected(lineAt([345.9], [1256905], "EPSG:2056"), { crs });
    expect(warnings.join()).toMatch(/outside the area that EPSG:2056 .* which columns/);
  },
);

test("the built-in areas hold the list's", async () => {
  const built = Object.values(await loadEpsgIndex()).filter(
    ({ code, bbox }) => bbox && commonArea(Number(code)),
  );
  expect(built.length).toBeGreaterThan(200);
  const short = built.filter(({ code, bbox }) => {
    const [north, west, south, east] = commonArea(Number(code));
    return north < bbox[0] || west > bbox[1] || south > bbox[2] || east < bbox[3];
  });
  expect(short.map(({ code }) => code)).toEqual([]);
});

test("a code that programs compute differently is refused, and the way out is the sphere's closed form", () => {
  expect(() => parseCrs("4087")).toThrow(/kilometres apart.*\+proj=eqc \+R=6378137/);
  expect(converter(DEGREES, "+proj=eqc +R=6378137")(10, 50)[1]).toBeCloseTo(
    (6378137 * 50 * Math.PI) / 180,
    3,
  );
});

test("a section's axis names no unit until the list is loaded for it", async () => {
  vi.resetModules();
  const { acrossColumn, loadAcrossUnit } = await import("../../../src/figures/scales.ts");
  const section = lineAt([1e6], [2e5], "EPSG:2263");
  expect(loadAcrossUnit(section, "distance")).toBe(null);
  expect(acrossColumn(section, "northing").unit).toBe("");
  await loadAcrossUnit(section, "northing");
  expect(acrossColumn(section, "northing").unit).toBe("US ft");
});
